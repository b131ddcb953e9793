// The paper's figure: the background, an arrow for each tie, and a circle for each region.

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

export function flowArrow(row, marks, measure, layout) {
  const share = measure.flow(row) / measure.largestFlow;
  const ends = [row.region, row.partner].map((region) => marks.get(region));
  const opacity = Math.min(0.25 + 1.5 * Math.sqrt(share), 0.75);
  return svg(
    "g",
    { "data-from": row.region, "data-to": row.partner, opacity },
    svg("title", {}, `${row.region} to ${row.partner}: ${measure.write(measure.flow(row))}`),
    arrow(...ends, arrowWidth(layout, share)),
  );
}

/** `onPoint(region, box)` is told which region is pointed at or focused, or null. */
export function regionTarget(region, { onPoint, onChoose }, shape, ...more) {
  const atPointer = ({ clientX: left, clientY: top, pointerType }) =>
    pointerType !== "touch" && onPoint(region, { left, right: left + 6, top });
  const onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    onChoose(region);
  };
  const listeners = {
    onclick,
    onpointermove: atPointer,
    onfocusin: ({ target }) => target.matches(":focus-visible") && onPoint(region, shape.getBoundingClientRect()),
    onpointerleave: () => onPoint(null),
    onfocusout: () => onPoint(null),
  };
  return svg("a", { href: regionAddress(region), "data-region": region, ...listeners }, shape, more);
}

export class Circles {
  /** A `layout` that is wider than the frame is shrunk to fit, and has every label. */
  constructor(geography, layout, width, { onPoint, onChoose }) {
    Object.assign(this, { layout, fit: width / layout.width, pointed: null });
    this.arrows = svg("g", { class: "arrows" });
    const point = (region, box) => {
      this.pointed = region;
      this.#highlight();
      onPoint(region, box);
    };
    const mark = (place) => {
      const [circle, label] = [svg("circle"), svg("text", {}, place.isLabelled && place.region)];
      const link = regionTarget(place.region, { onPoint: point, onChoose }, circle, label);
      update(link, { transform: `translate(${place.x.toFixed(1)} ${place.y.toFixed(1)})` });
      return [place.region, { ...place, link, circle, label }];
    };
    this.marks = new Map(layout.places.map(mark));
    const links = [...this.marks.values()].map(({ link }) => link);
    this.all = svg("g", {}, background(geography, layout), this.arrows, links);
    const size = { width, height: layout.height * this.fit };
    this.element = svg("svg", { id: "map", ...size, role: "group", "aria-label": "Map of the regions" }, this.all);
  }

  move({ k, x, y }) {
    update(this.all, { transform: `translate(${x} ${y}) scale(${k * this.fit})` });
  }

  #highlight() {
    const region = this.pointed ?? this.chosen;
    for (const group of this.arrows.children) {
      const isOwn = [group.dataset.from, group.dataset.to].includes(region);
      update(group, { class: region && (isOwn ? "lit" : "dimmed") });
    }
  }

  show({ regions, flows }, measure, chosen) {
    this.chosen = chosen;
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
        class: mark.region === chosen && "chosen",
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
    this.arrows.replaceChildren(...exports.map((row) => flowArrow(row, this.marks, measure, this.layout)));
    this.#highlight();
  }
}
