// A view's prose, figures and tables. Every figure arrives as finished text.

const STATUS = { holds: "✓ holds", fails: "✕ fails", unchecked: "? not established" };

function drawFigure({ text, aside, exact }) {
  const shown = exact && byId("exact").checked ? exact : text;
  return html("span", { class: "figure" }, shown, aside ? html("small", {}, ` (${aside})`) : "");
}

function definitions(list, pairs) {
  list.replaceChildren(...pairs.map(([term, text]) => html("div", {}, html("dt", {}, term), html("dd", {}, text))));
  return list;
}

const ITEMS = {
  heading: ({ text }) => html("h3", {}, text),
  text: ({ text }) => html("p", {}, text),
  warning: ({ text }) => html("p", { class: "warning" }, text),
  facts: ({ facts }) =>
    html(
      "dl",
      { class: "facts" },
      ...facts.map(([name, x]) => html("div", {}, html("dt", {}, name), html("dd", {}, drawFigure(x)))),
    ),
  program: ({ lines }) => definitions(html("dl", { class: "program" }), lines),
  check: ({ source, formula, left, relation, right, status, margin }) =>
    html(
      "div",
      { class: `check ${status}` },
      html(
        "p",
        { class: "source" },
        html("span", {}, source),
        html("span", { class: "status" }, STATUS[status], status === "holds" && margin ? ` ${margin}` : ""),
      ),
      html(
        "p",
        { class: "sides" },
        html("span", { class: "formula" }, formula),
        html("span", { class: "numbers" }, drawFigure(left), ` ${relation} `, drawFigure(right)),
      ),
    ),
};

function showPanel(view, verified) {
  const items = view.items.map((item) => ITEMS[item.type](item));
  if (!verified) {
    const text = "The certificate is rejected, so nothing here is established: these figures follow what it states.";
    items.unshift(ITEMS.warning({ text }));
  }
  if (view.atFault) items.unshift(html("p", { class: "warning fault" }, `✕ ${byId("claim").textContent}`));
  byId("panel").replaceChildren(...items);
  definitions(byId("terms"), view.terms);
  const figures = view.items.flatMap((item) => item.facts?.map((fact) => fact[1]) ?? [item.left, item.right]);
  byId("exact-switch").hidden = !figures.some((x) => x?.exact);
}

function drawTable({ title, head, rows }, open) {
  const row = (tag, cells) => html("tr", {}, ...cells.map((cell) => html(tag, {}, cell)));
  const details = html("details", {}, html("summary", {}, title));
  const build = () => {
    if (details.children.length > 1) return;
    const table = html("table", {}, row("th", head), ...rows.map((cells) => row("td", cells)));
    details.append(html("div", { class: "rows", tabindex: 0, role: "region", "aria-label": title }, table));
  };
  details.addEventListener("toggle", build);
  details.open = open;
  if (open) build();
  return details;
}

// A table that the reader has opened stays open from step to step.
function showTables(view) {
  const subject = (title) => title.split(" (")[0];
  const open = [...byId("tables").querySelectorAll("[open] > summary")].map((x) => subject(x.textContent));
  byId("tables").replaceChildren(
    ...view.tables.map((table) => drawTable(table, Boolean(table.open) || open.includes(subject(table.title)))),
  );
}
