// The map as filled territories, named in words. Only the chosen region's flows are drawn.

import { svg, update } from "../dom.js";
import { intensity } from "../format.js";
import { nameOf } from "../places.js";
import { flowArrow, regionTarget } from "./drawing.js";
import { LABEL_PX, labelWidth } from "./layout.js";

const DOT_PX = 5;
// A label may be this many times as wide as the largest circle in its territory.
const OVERHANG = 2.4;

/** In two lines, if it is long. */
function linesOf(name) {
  const spaces = [...name.matchAll(/ /g)].map(({ index }) => index);
  const [at] = spaces.sort((a, b) => Math.abs(2 * a - name.length) - Math.abs(2 * b - name.length));
  return at && name.length > 10 ? [name.slice(0, at), name.slice(at + 1)] : [name];
}

export class Territories {
  constructor(geography, width, bestHeight, handlers) {
    const scale = Math.min(width, bestHeight / geography.height);
    const height = scale * geography.height;
    Object.assign(this, { geography, handlers });
    this.layout = { width, height, scale, left: (width - scale) / 2, largestRadius: 30 };
    this.shapes = svg("g");
    this.land = svg(
      "g",
      {},
      svg("path", { class: "land", d: geography.land }),
      this.shapes,
      svg("path", { class: "states", d: geography.land }),
    );
    [this.dots, this.labels] = [svg("g"), svg("g", { class: "labels" })];
    this.arrows = svg("g", { class: "arrows" });
    const attributes = { id: "map", width, height, role: "group", "aria-label": "Map of the regions" };
    this.element = svg("svg", attributes, this.land, this.arrows, this.dots, this.labels);
    this.marks = new Map();
  }

  /** A territory that changed hands is its successor's once that has data. */
  #own(regions) {
    const ownerOf = ({ regions: codes }) => codes.findLast((code) => regions.has(code));
    const owned = Map.groupBy(this.geography.territories, ownerOf);
    const key = [...regions.keys()].sort().join();
    if (key === this.key) return;
    this.key = key;
    this.marks = new Map();
    for (const { region, at } of this.geography.positions.filter((one) => regions.has(one.region))) {
      const parts = owned.get(region)?.toSorted((a, b) => b.room - a.room);
      const d = parts?.map(({ path }) => path).join("");
      const shape = parts ? svg("path", { d }) : svg("circle", { r: DOT_PX });
      const link = regionTarget(region, this.handlers, shape);
      this.marks.set(region, { region, at, room: 0, ...parts?.[0], isDot: !parts, shape, link });
    }
    const { true: dots = [], false: shapes = [] } = Object.groupBy(this.marks.values(), (one) => one.isDot);
    this.shapes.replaceChildren(...shapes.map(({ link }) => link));
    this.dots.replaceChildren(...dots.map(({ link }) => link));
  }

  show({ regions, flows }, measure, chosen) {
    this.#own(regions);
    const touches = (row) => [row.region, row.partner].includes(chosen);
    this.flows = flows.filter((row) => touches(row) && this.marks.has(row.region) && this.marks.has(row.partner));
    this.measure = measure;
    const near = new Set([chosen, ...this.flows.flatMap((row) => [row.region, row.partner])]);
    for (const mark of this.marks.values()) {
      const row = regions.get(mark.region);
      const { fill, isDark } = measure.colour(row);
      const isFaded = chosen && !near.has(mark.region);
      // A region of plants alone has no territory, and is drawn only as the end of a flow.
      const isHidden = mark.isDot && !this.geography.short_names[mark.region] && !near.has(mark.region);
      Object.assign(mark, { isDark: isDark && !isFaded, isHidden });
      update(mark.shape, { fill, class: row.is_provisional && "provisional" });
      update(mark.link, {
        display: isHidden && "none",
        class: mark.region === chosen ? "chosen" : isFaded && "faded",
        "aria-label": `${nameOf(mark.region) ?? mark.region}: ${intensity(measure.intensity?.(row))}`,
      });
    }
  }

  /** The land grows with the zoom. Labels, dots and arrows keep their size. */
  move({ k, x, y }) {
    const { left, scale } = this.layout;
    update(this.land, { transform: `translate(${x + k * left} ${y}) scale(${k * scale})` });
    const boxes = [];
    const labels = [];
    for (const mark of [...this.marks.values()].sort((a, b) => b.room - a.room)) {
      Object.assign(mark, { x: x + k * (left + mark.at[0] * scale), y: y + k * mark.at[1] * scale });
      Object.assign(mark, { radius: mark.isDot ? DOT_PX : LABEL_PX, fitting: 0 });
      if (mark.isDot) update(mark.link, { transform: `translate(${mark.x} ${mark.y})` });
      const name = this.geography.short_names[mark.region] ?? mark.region;
      const lines = mark.isDot ? [name] : linesOf(name);
      const [half, up] = [Math.max(...lines.map(labelWidth)) / 2, (lines.length * LABEL_PX) / 2];
      const box = { x: mark.x, y: mark.y - (mark.isDot ? LABEL_PX + 1 : 0), half, up };
      const meets = (other) =>
        Math.abs(other.x - box.x) < other.half + half + 3 && Math.abs(other.y - box.y) < other.up + up + 3;
      const fits = mark.isDot ? k * scale > 500 : half < OVERHANG * mark.room * k * scale;
      if (mark.isHidden || !fits || boxes.some(meets)) continue;
      boxes.push(box);
      const line = (text, at) => svg("tspan", { x: box.x, y: box.y - up + (at + 0.85) * LABEL_PX }, text, " ");
      labels.push(svg("text", { class: mark.isDark && !mark.isDot && "on-dark" }, lines.map(line)));
    }
    this.labels.replaceChildren(...labels);
    const arrow = (row) => update(flowArrow(row, this.marks, this.measure, this.layout), { class: "lit" });
    this.arrows.replaceChildren(...(this.flows ?? []).filter((row) => this.measure.flow(row) > 0).map(arrow));
  }
}
