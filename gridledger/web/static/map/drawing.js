// The map as SVG: the background, an arrow for each tie, and a circle for each region.

import { regionAddress } from "../address.js";
import { svg, update } from "../dom.js";
import { LABEL_PX } from "./layout.js";

// How far an arrow bows out, as a part of its length, so that arrows in a line stay apart.
const BOW = 0.1;

/** The width in pixels of an arrow whose flow is `share` of the largest. */
export const arrowWidth = (layout, share) =>
  Math.max(0.6, 0.17 * layout.largestRadius * Math.sqrt(Math.min(share, 2)));

/** The point `distance` from `from` on the way to `to`. */
function towards(from, to, distance) {
  const part = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return { x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) };
}

/** Where a line from a region towards `target` leaves its circle and any label below that. */
function edge(mark, target) {
  const way = towards({ x: 0, y: 0 }, { x: target.x - mark.x, y: target.y - mark.y }, 1);
  const toSide = (mark.fitting - 2) / Math.abs(way.x);
  const meetsLabel = mark.hasLabelBelow && way.y > 0 && mark.radius / way.y < toSide;
  const reach = meetsLabel ? Math.min(toSide, (mark.radius + LABEL_PX + 1) / way.y) : mark.radius;
  return towards(mark, target, reach + 1);
}

function arrow(from, to, width) {
  const xy = ({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`;
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const bend = { x: from.x + dx / 2 + BOW * dy, y: from.y + dy / 2 - BOW * dx };
  const [tail, tip] = [edge(from, bend), edge(to, bend)];
  const span = Math.hypot(tip.x - tail.x, tip.y - tail.y);
  const middle = {
    x: (tail.x + tip.x) / 2 + BOW * (tip.y - tail.y),
    y: (tail.y + tip.y) / 2 - BOW * (tip.x - tail.x),
  };
  const neck = towards(tip, middle, Math.min(4 + 1.5 * width, 0.7 * span));
  const side = towards({ x: 0, y: 0 }, { x: neck.y - tip.y, y: tip.x - neck.x }, 1.8 + width);
  const barbs = [1, -1].map((sign) => xy({ x: neck.x + sign * side.x, y: neck.y + sign * side.y }));
  const control = span > 6 * width ? middle : neck;
  return [
    svg("path", { d: `M${xy(tail)}Q${xy(control)} ${xy(neck)}`, "stroke-width": width }),
    svg("polygon", { points: `${xy(tip)} ${barbs.join(" ")}` }),
  ];
}

function background({ land, graticule, captions }, { left, scale }) {
  const lines = svg(
    "g",
    { transform: `translate(${left} 0) scale(${scale})` },
    svg("path", { class: "graticule", d: graticule }),
    svg("path", { class: "land", d: land }),
  );
  const caption = ({ text, at: [x, y] }) =>
    svg("text", { class: "caption", x: x * scale, y: y * scale }, text);
  return [lines, captions.map(caption)];
}

export class Drawing {
  /** `onPoint(region, element)` is told which region is pointed at or focused, or null. */
  constructor(geography, layout, onPoint) {
    this.layout = layout;
    this.pointed = null;
    this.arrows = svg("g", { class: "arrows" });
    this.marks = new Map(layout.places.map((place) => [place.region, this.#mark(place, onPoint)]));
    const { width, height } = layout;
    this.element = svg(
      "svg",
      { id: "map", width, height, role: "group", "aria-label": "Map of the regions" },
      background(geography, layout),
      this.arrows,
      [...this.marks.values()].map((mark) => mark.link),
    );
  }

  #mark(place, onPoint) {
    const point = (region) => () => {
      this.pointed = region;
      this.#highlight();
      onPoint(region, circle);
    };
    const circle = svg("circle");
    const label = svg("text", {}, place.isLabelled && place.region);
    const link = svg(
      "a",
      {
        "data-page": true,
        "data-region": place.region,
        transform: `translate(${place.x.toFixed(1)} ${place.y.toFixed(1)})`,
        onpointerenter: point(place.region),
        onfocusin: point(place.region),
        onpointerleave: point(null),
        onfocusout: point(null),
      },
      circle,
      label,
    );
    return { ...place, link, circle, label };
  }

  #highlight() {
    for (const group of this.arrows.children) {
      const isOwn = [group.dataset.from, group.dataset.to].includes(this.pointed);
      update(group, { class: this.pointed && (isOwn ? "lit" : "dimmed") });
    }
  }

  /** Draw one hour. `period` is what the links to the regions' pages should ask for. */
  show({ regions, flows }, measure, period) {
    for (const mark of this.marks.values()) {
      const row = regions.get(mark.region);
      update(mark.link, { display: !row && "none" });
      if (!row) continue;
      const size = measure.size(row);
      const { fill, isDark } = measure.colour(row);
      mark.radius = this.layout.radius((size ?? 0) / measure.largestSize);
      const isInside = mark.radius >= mark.fitting;
      mark.hasLabelBelow = mark.isLabelled && !isInside;
      update(mark.link, {
        href: regionAddress(mark.region, period),
        "aria-label": `${mark.region}: ${measure.write(size)}`,
      });
      update(mark.circle, { r: mark.radius, fill, class: row.is_provisional && "provisional" });
      update(mark.label, {
        y: isInside ? 4 : mark.radius + 10.5,
        class: isInside ? isDark && "on-dark" : "outside",
      });
    }
    const exports = flows.filter(
      (row) => measure.flow(row) > 0 && regions.has(row.region) && regions.has(row.partner),
    );
    this.arrows.replaceChildren(...exports.map((row) => this.#flow(row, measure)));
    this.#highlight();
  }

  #flow(row, measure) {
    const share = measure.flow(row) / measure.largestFlow;
    const ends = [row.region, row.partner].map((region) => this.marks.get(region));
    const opacity = Math.min(0.25 + 1.5 * Math.sqrt(share), 0.75);
    return svg(
      "g",
      { "data-from": row.region, "data-to": row.partner, opacity },
      svg("title", {}, `${row.region} to ${row.partner}: ${measure.write(measure.flow(row))}`),
      arrow(...ends, arrowWidth(this.layout, share)),
    );
  }
}
