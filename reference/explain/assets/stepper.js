// Moving between the views.

class Stepper {
  constructor({ verified, steps, opening, views }) {
    Object.assign(this, { verified, views });
    this.drawing = new Drawing();
    this.plot = new Plot(views, (view) => this.go(view));
    this.buildRoute();
    this.bindControls();
    byId("controls").hidden = byId("route").hidden = views.length < 2;
    const held = views.slice(1).reduce((sum, view) => sum + view.last - view.step + 1, 0);
    if (held < steps) {
      byId("omitted").hidden = false;
      byId("omitted").textContent =
        `This page holds ${grouped(held)} of the ${grouped(steps)} steps. ` +
        "For the steps around another, run transversal explain with --step.";
    }
    this.plot.draw();
    this.go(this.linked() ?? views.find((view) => view.step === opening));
    addEventListener("hashchange", () => this.go(this.linked()));
    let width = document.body.clientWidth;
    new ResizeObserver(() => {
      if (width !== document.body.clientWidth) requestAnimationFrame(() => this.redraw());
      width = document.body.clientWidth;
    }).observe(document.body);
  }

  linked() {
    const step = Number(location.hash.match(/^#step-(\d+)$/)?.[1]);
    return this.views.find((view) => location.hash === Stepper.link(view) || (view.step <= step && step <= view.last));
  }

  static link(view) {
    return view.step === null ? "#answer" : `#step-${view.step}`;
  }

  buildRoute() {
    this.groups = [];
    for (const view of this.views) {
      if (this.groups.at(-1)?.name !== view.group) this.groups.push({ name: view.group, views: [] });
      this.groups.at(-1).views.push(view);
    }
    this.groups.forEach((group, i) => {
      const fault = group.views.find((view) => view.atFault);
      group.button = html("button", { type: "button", class: fault ? "at-fault" : "" }, fault ? "✕ " : "", group.name);
      group.button.addEventListener("click", () => this.go(fault ?? group.views[0]));
      if (i) byId("route").append(html("span", { "aria-hidden": true }, i === 1 ? "|" : "›"));
      byId("route").append(group.button);
    });
  }

  bindControls() {
    const { views } = this;
    const bind = (id, offered, target) => {
      byId(id).hidden = !offered;
      byId(id).addEventListener("click", () => this.go(target()));
    };
    const size = (view) => view.plot?.bar ?? 0;
    const swapping = views.filter((view) => view.picture.swaps.length);
    bind("previous", true, () => this.beside(-1));
    bind("next", true, () => this.beside(1));
    bind("to-fault", !this.verified, () => views.find((view) => view.atFault));
    bind("to-largest", views.some(size), () => best(views, size));
    bind("to-swap", swapping.length, () => swapping.find((view) => view.step > (this.view.step ?? -1)) ?? swapping[0]);

    byId("slider").max = views.length - 1;
    byId("slider").addEventListener("input", () => this.go(views[byId("slider").value]));
    byId("exact").addEventListener("change", () => showPanel(this.view, this.verified));
    addEventListener("keydown", (event) => {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (!direction || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.go(this.beside(event.shiftKey ? 10 * direction : direction));
    });
  }

  beside(offset) {
    return this.views[Math.min(Math.max(this.views.indexOf(this.view) + offset, 0), this.views.length - 1)];
  }

  go(view) {
    if (!view || view === this.view) return;
    const moved = Boolean(this.view);
    this.view = view;
    const i = this.views.indexOf(view);
    byId("title").textContent = view.title;
    const through = view.last > view.step ? ` to steps[${view.last}]` : "";
    byId("position").textContent = view.step === null ? "" : `steps[${view.step}]${through}`;
    byId("summary").textContent = this.verified || !view.summary ? view.summary : `As claimed: ${view.summary}`;
    byId("slider").value = i;
    byId("slider").setAttribute("aria-valuetext", view.title);
    byId("previous").setAttribute("aria-disabled", i === 0);
    byId("next").setAttribute("aria-disabled", i === this.views.length - 1);
    for (const { button, views } of this.groups) {
      if (views.includes(view)) button.setAttribute("aria-current", "step");
      else button.removeAttribute("aria-current");
    }
    showPanel(view, this.verified);
    showTables(view);
    this.drawing.show(view.picture);
    this.plot.mark(view, this.verified);

    // Browsers limit how often the address may change, and a notebook's frame has none.
    clearTimeout(this.pending);
    if (moved && location.protocol !== "about:") {
      this.pending = setTimeout(() => history.replaceState(null, "", Stepper.link(view)), 200);
    }
  }

  redraw() {
    this.plot.draw();
    this.plot.mark(this.view, this.verified);
    this.drawing.show(this.view.picture);
  }
}

async function start() {
  const bytes = Uint8Array.from(atob(byId("data").textContent), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const data = await new Response(stream).json();
  byId("waiting").hidden = true;
  document.querySelector("main").hidden = false;
  new Stepper(data);
}

start();
