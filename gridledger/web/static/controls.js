// The switches that pages share.

import { parameter, visitWith } from "./address.js";
import { html } from "./dom.js";
import {
  DAY,
  HOUR,
  dayRange,
  factorSetName,
  floorTo,
  fromClock,
  isoDay,
  isoHour,
  onClock,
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

/** The pollutant and the factor set that the address names. The first pollutant is the usual one. */
export function chosenMeasure({ measures }) {
  const set = parameter("factors");
  const named = measures.find(({ pollutant }) => pollutant === parameter("pollutant"));
  const { pollutant, factor_set, factor_sets } = named ?? carbonOf(measures, set) ?? measures[0];
  return { pollutant, factor_set: factor_sets.includes(set) ? set : factor_set };
}

const carbonOf = (measures, set) =>
  ["co2e", "co2"]
    .map((code) => measures.find((row) => row.pollutant === code && row.factor_sets.includes(set)))
    .find(Boolean);

/** The switches for `shown`. `onChoose` takes changes to the address. */
export function measureChoice({ measures }, shown, onChoose) {
  const has = (pollutant, set) =>
    measures.some((row) => row.pollutant === pollutant && row.factor_sets.includes(set));
  const options = measures.map(({ pollutant }) => [pollutant, pollutantName(pollutant)]);
  const onPollutant = (pollutant) =>
    onChoose(has(pollutant, parameter("factors")) ? { pollutant } : { pollutant, factors: null });
  const onchange = ({ target: { value: factors } }) =>
    onChoose({ factors, pollutant: has(shown.pollutant, factors) ? shown.pollutant : null });
  const sets = [...new Set(measures.flatMap((row) => row.factor_sets))].sort();
  const option = (value) =>
    html("option", { value, selected: value === shown.factor_set }, factorSetName(value));
  return [
    choice("pollutant", "Pollutant", options, shown.pollutant, onPollutant),
    html("select", { id: "factors", "aria-label": "Emission factors", onchange }, sets.map(option)),
  ];
}

export const isUtc = () => parameter("clock") === "utc";

export function clockChoice(label, onChoose) {
  const options = [["local", label], ["utc", "UTC"]];
  return choice("clock", "Times", options, isUtc() ? "utc" : "local", (clock) => onChoose({ clock }));
}

/** The whole days of `zone` that the address asks for. Unless it gives dates, they end with `last`. */
export function chosenPeriod(timeline, last, zone = "UTC") {
  const dayOf = (name) => floorTo(DAY, parseTime(parameter(name)));
  const hasDates = !(Number.isNaN(dayOf("start")) && Number.isNaN(dayOf("end")));
  const days = PERIODS.some(([value]) => value === parameter("days")) ? parameter("days") : null;
  const length = (Number(days ?? USUAL_PERIOD) || Infinity) * DAY;
  const endDay = (dayOf("end") || floorTo(DAY, onClock(last, zone))) + DAY;
  const firstDay = dayOf("start") || Math.max(endDay - length, floorTo(DAY, onClock(timeline.start, zone)));
  const [start, end] = [firstDay, endDay].map((shown) => floorTo(HOUR, fromClock(shown, zone) + HOUR - 1));
  const parts = timeline.within(start, end);
  const covered = parts.length ? { start: parts[0].start, end: parts.at(-1).end } : { start, end };
  const [from, to] = [covered.start, covered.end - HOUR].map((time) => onClock(time, zone));
  return {
    ...covered,
    parts,
    zone,
    days: [from, to].map((time) => floorTo(DAY, time)),
    hours: timeline.hoursBetween(start, end),
    preset: hasDates ? null : (days ?? USUAL_PERIOD),
    label: `${dayRange(from, to)}, ${zone}`,
    query: { start: isoHour(covered.start), end: isoHour(covered.end) },
  };
}

/** In a period that is mostly a gap between distant loads, buttons that lead to its data. */
export function stretchChoice({ parts, hours, start, end, zone }) {
  if (hours * HOUR >= (end - start) / 2) return "";
  const button = (part) => {
    const [first, last] = [part.start, part.end - HOUR].map((time) => onClock(time, zone));
    const onclick = () => visitWith({ days: null, start: isoDay(first), end: isoDay(last) });
    return html("button", { onclick }, dayRange(first, last));
  };
  const buttons = parts.slice(-MOST_STRETCHES).map(button);
  return html("div", { class: "controls" }, "Most of this period has no data. Go to:", buttons);
}

export function periodControls(period) {
  const date = (id, label, time) =>
    html("input", { type: "date", id, "aria-label": label, required: true, value: isoDay(time) });
  const from = date("from", "First day", period.days[0]);
  const to = date("to", "Last day", period.days[1]);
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
