// The plot of a figure over the steps. Heights arrive scaled to 0…10,000, and labels as finished text.

class Plot {
  constructor(views, go) {
    this.host = byId("plot");
    this.points = views.filter((view) => view.plot);
    this.host.hidden = this.points.length < 2;
    byId("plot-key").hidden = this.host.hidden || !this.points.some((view) => view.plot.bar);
    const pick = (event) => {
      const x = event.clientX - this.host.getBoundingClientRect().left;
      if (event.buttons === 1) go(best(this.points, (view) => -Math.abs(this.x(view) - x)));
    };
    this.host.addEventListener("pointerdown", pick);
    this.host.addEventListener("pointermove", pick);
  }

  x(view) {
    const [first, last] = [this.points[0].place, this.points.at(-1).place];
    return this.left + ((view.place - first) / (last - first)) * (this.width - this.left - 8);
  }

  y(view) {
    return 72 - (view.plot.y / 10000) * 54;
  }

  draw() {
    if (this.host.hidden) return;
    const { points } = this;
    const { series, top } = points[0].plot;
    const tallest = Math.max(...points.map((view) => view.plot.bar));
    const barLabel = tallest ? `|B| ≤ ${grouped(tallest)}` : "";
    this.width = this.host.clientWidth;
    this.left = Math.max(textWidth(top, 11.5), textWidth(barLabel, 11.5)) + 12;
    const height = tallest ? 98 : 80;
    const curve = points.map((view) => `${this.x(view).toFixed(1)},${this.y(view).toFixed(1)}`).join(" L");
    const bars = points.map((view) => `M${this.x(view).toFixed(1)},96 v${(-17 * view.plot.bar) / (tallest || 1)}`);
    const thickness = Math.min(6, Math.max(1, (this.width - this.left) / points.length - 2));
    const tick = (text, y) => svg("text", { x: this.left - 8, y, "text-anchor": "end" }, text);
    const description = `${series} goes from ${points[0].plot.text} to ${points.at(-1).plot.text}`;
    this.cursor = svg("g", { class: "cursor" });
    this.host.replaceChildren(
      svg(
        "svg",
        { width: this.width, height, role: "img", "aria-label": description },
        svg("path", { class: "area", d: `M${this.left},72 L${curve} V72 Z` }),
        svg("path", { class: "axis", d: `M${this.left},72 H${this.width - 8}` }),
        svg("path", { class: "curve", d: `M${curve}` }),
        svg("path", { class: "bars", d: bars.join(" "), "stroke-width": thickness }),
        tick(top, 22),
        tick("0", 75),
        tick(barLabel, 95),
        this.cursor,
      ),
    );
  }

  mark(view, verified) {
    if (this.host.hidden) return;
    const { series } = this.points[0].plot;
    const stated = verified ? "" : " (unchecked)";
    if (!view.plot) {
      const hint = `${series}${stated}, step by step: click to go there`;
      return this.cursor.replaceChildren(svg("text", { x: this.left, y: 11 }, hint));
    }
    const x = this.x(view);
    const equals = view.plot.text.startsWith("≈") ? "" : "= ";
    const text = `${series} ${equals}${view.plot.text}${stated}`;
    const flip = x + textWidth(text, 11.5, 600) + 8 > this.width;
    this.cursor.replaceChildren(
      svg("line", { x1: x, x2: x, y1: 2, y2: 98 }),
      svg("circle", { cx: x, cy: this.y(view), r: 5 }),
      svg("text", { x: x + (flip ? -6 : 6), y: 11, "text-anchor": flip ? "end" : "start" }, text),
    );
  }
}
