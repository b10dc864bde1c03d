// Drawing a picture with its legend, and describing the vertex that is pointed at.

// Each mark has a shape or a letter of its own, so that none rests on colour.
const MARKS = {
  fault: { meaning: "at fault", badge: "✕" },
  centre: { meaning: "in D: centre of a star of K" },
  leaf: { meaning: "in D: leaf of a star" },
  D: { meaning: "in D, outside the stars" },
  Y: { meaning: "in Y: may be swapped in", badge: "Y" },
  M: { meaning: "in the transversal M" },
  light: { meaning: "not in W (not heaviest in its block)" },
  given: { meaning: "the given vertex", badge: "v" },
  avoid: { meaning: "in L, to be avoided", badge: "L" },
  pivot: { meaning: "pivot", badge: "p" },
  support: { meaning: "has y ≠ 0", badge: "y" },
  added: { meaning: "added, isolated", badge: "+" },
  forced: { meaning: "must be chosen", badge: "✓" },
  excluded: { meaning: "cannot be chosen", badge: "¬" },
  conflict: { meaning: "must and cannot be chosen", badge: "!" },
  deleted: { meaning: "deleted" },
};

function outline(marks, w, h, name) {
  const [x, y] = [w / 2, h / 2];
  if (marks.includes("D")) {
    const cut = x - h / 4;
    return svg("path", { class: name, d: `M${-x},0 L${-cut},${-y} H${cut} L${x},0 L${cut},${y} H${-cut} Z` });
  }
  return svg("rect", { class: name, x: -x, y: -y, width: w, height: h, rx: marks.includes("centre") ? 3 : y });
}

function badge(text, x, y, name) {
  const w = Math.max(13, textWidth(text, 9.5, 600) + 6);
  return svg(
    "g",
    { class: `badge ${name}`, transform: `translate(${x},${y})` },
    svg("rect", { x: -w / 2, y: -6.5, width: w, height: 13, rx: 6.5 }),
    svg("text", { y: 3.4 }, text),
  );
}

function drawVertex({ vertex, text, w, h, x, y }) {
  const { marks, label, change, hue } = vertex;
  const group = svg("g", { class: ["vertex", ...marks].join(" "), transform: `translate(${x},${y})` });
  group.append(outline(marks, w + 16, h + 16, "halo"), outline(marks, w, h, "body"));
  if (marks.includes("M")) group.append(outline(marks, w + 6, h + 6, "ring"));
  if (marks.includes("fault")) group.append(outline(["centre"], w + 10, h + 10, "frame"));
  const lines = Object.entries({ name: text, label, copies: times(vertex) }).filter(([name, x]) => x || name === "name");
  lines.forEach(([name, x], i) => group.append(svg("text", { class: name, y: 9 + 11 * i - 5.5 * lines.length }, x)));
  if (change) group.append(badge(change, 0, h / 2 + 3, "change"));
  marks
    .filter((mark) => MARKS[mark].badge)
    .forEach((mark, i) => group.append(badge(MARKS[mark].badge, w / 2 - 2 - 14 * i, 2 - h / 2, mark)));
  if (hue !== undefined) {
    group.classList.add("coloured");
    group.style.setProperty("--hue", hue);
  }
  return group;
}

function tinted(element, i) {
  element.style.setProperty("--hue", (200 + 137 * i) % 360);
  return element;
}

const band = (d, i) => tinted(svg("path", { class: "band", d }), i);

// A clique is a band from each member to the next, with its name on each member.
function drawClique({ name, members }, i, nodes, lines) {
  const chain = members.map((j) => nodes[j]).sort((a, b) => a.y - b.y || a.x - b.x);
  for (const node of chain) {
    node.clique = name;
    node.element.append(tinted(badge(name, 4 - node.w / 2, -2 - node.h / 2, "clique"), i));
  }
  return band(chain.slice(1).map((node, j) => edgePath(chain[j], node, lines)).join(" "), i);
}

function drawLegend(picture, nodes) {
  const entry = (sample, meaning) =>
    html("li", {}, svg("svg", { width: 28, height: 28, "aria-hidden": true }, sample), meaning);
  const used = new Set(nodes.flatMap((node) => node.vertex.marks));
  const entries = Object.entries(MARKS)
    .filter(([mark]) => used.has(mark))
    .map(([mark, { meaning }]) => {
      const text = mark === "deleted" ? "abc" : "";
      return entry(drawVertex({ vertex: { marks: [mark] }, text, w: 15, h: 15, x: 14, y: 14 }), meaning);
    });
  if (picture.edges.length) {
    entries.push(entry(svg("path", { class: "wire near", d: "M3,14 H25" }), "edge: its ends cannot both be chosen"));
  }
  if (picture.edges.some((edge) => edge[2] === "clash")) {
    entries.push(entry(svg("path", { class: "wire clash", d: "M3,14 H25" }), "edge between vertices at fault"));
  }
  if (picture.swaps.length) {
    entries.push(entry(svg("path", { class: "swap", d: "M3,20 C3,4 22,4 22,17", "marker-end": "url(#tip)" }), "swap into M"));
  }
  picture.cliques.forEach(({ meaning }, i) => entries.push(entry(band("M5,14 H23", i), meaning)));
  byId("legend").replaceChildren(...entries);
}

class Drawing {
  constructor() {
    this.host = byId("picture");
    this.host.addEventListener("keydown", (event) => this.onKey(event));
    this.host.addEventListener("focus", () => this.select(this.selected ?? this.firstOfInterest()));
    this.host.addEventListener("blur", () => this.select(null));
  }

  show(picture) {
    const room = this.host.parentElement.querySelector("h2").clientWidth || 640;
    const { boxes, nodes, lines, width, height } = layOut(picture, room);
    Object.assign(this, { picture, nodes });
    this.wires = picture.edges.map(([i, j, kind]) => ({
      ends: [nodes[i], nodes[j]],
      element: svg("path", { class: `wire ${kind}`, d: edgePath(nodes[i], nodes[j], lines) }),
    }));
    for (const node of nodes) {
      node.element = drawVertex(node);
      node.element.addEventListener("pointerenter", () => this.select(node));
      node.element.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.select(null));
    }
    const tip = { id: "tip", viewBox: "0 0 8 8", refX: 5, refY: 4, markerWidth: 4, markerHeight: 4, orient: "auto" };
    const frame = ({ block, x, y, w, h }) =>
      svg("g", { class: ["block", ...block.marks].join(" ") }, svg("rect", { x, y, width: w, height: h, rx: 11 }));
    const caption = ({ block, x, y }) =>
      svg("text", { class: ["caption", ...block.marks].join(" "), x: x + PAD.side, y: y + 14 }, blockCaption(block));
    const swap = ([i, j]) => svg("path", { class: "swap", d: swapPath(nodes[i], nodes[j]), "marker-end": "url(#tip)" });
    this.host.replaceChildren(
      svg(
        "svg",
        { viewBox: `0 0 ${width} ${height}`, "aria-hidden": true, class: picture.edges.length > 90 ? "crowded" : "" },
        svg("marker", tip, svg("path", { class: "arrowhead", d: "M0,0 L8,4 L0,8 Z" })),
        ...boxes.map(frame),
        ...this.wires.map((wire) => wire.element).reverse(),
        ...picture.cliques.map((clique, i) => drawClique(clique, i, nodes, lines)),
        ...picture.swaps.map(swap),
        ...boxes.map(caption),
        ...nodes.map((node) => node.element),
      ),
    );
    this.host.hidden = !nodes.length;
    drawLegend(picture, nodes);
    byId("note").textContent = picture.note;
    this.select(null);
  }

  firstOfInterest() {
    const marked = (mark) => this.nodes.find((node) => node.vertex.marks.includes(mark));
    return marked("fault") ?? marked("centre") ?? this.nodes[0];
  }

  select(node) {
    this.selected?.element.classList.remove("selected");
    this.selected = node;
    node?.element.classList.add("selected");
    this.host.classList.toggle("inspecting", Boolean(node));
    for (const { ends, element } of this.wires) element.classList.toggle("lit", ends.includes(node));
    const hint = this.nodes.length ? "Point at a vertex, or tab to the picture and use the arrow keys." : "";
    byId("inspector").classList.toggle("active", Boolean(node));
    byId("inspector").replaceChildren(...(node ? this.describe(node) : [hint]));
  }

  describe({ vertex, block, edges, clique }) {
    const parts = [`block ${block.block}`, ...vertex.marks.map((mark) => MARKS[mark].meaning)];
    const figures = [vertex.label, vertex.change].filter(Boolean);
    if (figures.length) parts.push(`${this.picture.caption}: ${figures.join(", ")}`);
    if (clique) parts.push(`in clique ${clique}`);
    if (vertex.copies) parts.push(`${vertex.copies} copies`);
    const around = edges.flatMap(({ other }, i) => [i ? ", " : "", html("bdi", {}, other.vertex.name)]);
    const name = html("b", {}, html("bdi", {}, vertex.name));
    return [name, ` · ${parts.join(" · ")} · neighbours drawn: `, ...(edges.length ? around : ["none"])];
  }

  onKey(event) {
    if (event.key === "Escape") return this.select(null);
    if (!event.key.startsWith("Arrow") || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    const here = this.selected;
    if (!here) return this.select(this.firstOfInterest());
    const sign = event.key === "ArrowRight" || event.key === "ArrowDown" ? 1 : -1;
    if (event.key === "ArrowLeft" || event.key === "ArrowRight") {
      const order = [...this.nodes].sort((a, b) => a.y - b.y || a.x - b.x);
      this.select(order[order.indexOf(here) + sign] ?? here);
    } else {
      const beyond = this.nodes.filter((node) => sign * (node.y - here.y) > 0);
      const nearness = (node) => -100 * Math.abs(node.y - here.y) - Math.abs(node.x - here.x);
      if (beyond.length) this.select(best(beyond, nearness));
    }
    this.selected.element.scrollIntoView({ block: "nearest" });
  }
}
