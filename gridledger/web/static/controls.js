// The switches that pages share.

import { parameter, visitWith } from "./address.js";
import { html } from "./dom.js";
import {
  DAY,
  HOUR,
  dayRange,
  floorTo,
  isoDay,
  isoHour,
  parseTime,
  pollutantName,
} from "./format.js";

const PERIODS = [
  ["7", "Week"],
  ["30", "Month"],
  ["365", "Year"],
  ["all", "All"],
];
const USUAL_PERIOD = "30";
const MOST_STRETCHES = 8;

/** One of `options`, each a [value, label]. Radio buttons bring their keyboard use with them. */
export function choice(name, title, options, chosen, onChoose) {
  const buttons = options.map(([value, label]) => {
    const state = { id: `${name}-${value}`, name, value, checked: value === chosen };
    const input = html("input", { type: "radio", ...state, onchange: () => onChoose(value) });
    return html("label", {}, input, html("span", {}, label));
  });
  return html("div", { class: "choice", role: "radiogroup", "aria-label": title }, buttons);
}

/** The pollutant that the address names, with its factor set. The first is the usual one. */
export const chosenMeasure = ({ measures }) =>
  measures.find(({ pollutant }) => pollutant === parameter("pollutant")) ?? measures[0];

export function pollutantChoice(overview, onChoose) {
  const options = overview.measures.map(({ pollutant }) => [pollutant, pollutantName(pollutant)]);
  return choice("pollutant", "Pollutant", options, chosenMeasure(overview).pollutant, onChoose);
}

/** The whole days that the address asks for. Unless it gives dates, they end with `last`. */
export function chosenPeriod(timeline, last) {
  const dayOf = (name) => floorTo(DAY, parseTime(parameter(name)));
  const hasDates = !(Number.isNaN(dayOf("start")) && Number.isNaN(dayOf("end")));
  const days = PERIODS.some(([value]) => value === parameter("days")) ? parameter("days") : null;
  const length = (Number(days ?? USUAL_PERIOD) || Infinity) * DAY;
  const end = (dayOf("end") || floorTo(DAY, last)) + DAY;
  const start = dayOf("start") || Math.max(end - length, floorTo(DAY, timeline.start));
  const parts = timeline.within(start, end);
  const covered = parts.length ? { start: parts[0].start, end: parts.at(-1).end } : { start, end };
  return {
    ...covered,
    parts,
    hours: timeline.hoursBetween(start, end),
    preset: hasDates ? null : (days ?? USUAL_PERIOD),
    label: `${dayRange(covered.start, covered.end - 1)}, UTC`,
    query: { start: isoHour(covered.start), end: isoHour(covered.end) },
  };
}

/** In a period that is mostly a gap between distant loads, buttons that lead to its data. */
export function stretchChoice({ parts, hours, start, end }) {
  if (hours * HOUR >= (end - start) / 2) return "";
  const button = (part) => {
    const onclick = () =>
      visitWith({ days: null, start: isoDay(part.start), end: isoDay(part.end - 1) });
    return html("button", { onclick }, dayRange(part.start, part.end - 1));
  };
  const buttons = parts.slice(-MOST_STRETCHES).map(button);
  return html("div", { class: "controls" }, "Most of this period has no data. Go to:", buttons);
}

export function periodControls(period) {
  const date = (id, label, time) =>
    html("input", { type: "date", id, "aria-label": label, required: true, value: isoDay(time) });
  const from = date("from", "First day", period.start);
  const to = date("to", "Last day", period.end - 1);
  const onsubmit = (event) => {
    event.preventDefault();
    const [first, last] = [from.valueAsNumber, to.valueAsNumber].sort((a, b) => a - b);
    visitWith({ days: null, start: isoDay(first), end: isoDay(last) });
  };
  const choose = (days) => visitWith({ days, start: null, end: null });
  return [
    choice("days", "Period", PERIODS, period.preset, choose),
    html("form", { onsubmit }, from, "to", to, html("button", { id: "show" }, "Show")),
  ];
}
