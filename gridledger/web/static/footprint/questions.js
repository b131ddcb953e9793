// A question about a meter file, and its first rows with what each column was taken for.

import { html, note } from "../dom.js";
import { select } from "./statement.js";

const WORDS = {
  interval: "The energy of each interval",
  counter: "A running total",
  true: "The day comes first",
  false: "The month comes first",
  ".": "A point",
  ",": "A comma",
};
const TAKEN = [
  ["use", "Electricity used"],
  ["exports", "Exports, subtracted"],
  ["", "Left out"],
];

function inWords(answer) {
  const { column, exports, place, multiplier, ...others } = answer;
  const parts = [
    column?.join(" + "),
    exports && `less ${exports.join(" and ")}`,
    multiplier && `times ${multiplier}`,
    ...Object.values(others).map((value) => WORDS[value] ?? value),
  ];
  return parts.filter(Boolean).join(", ");
}

export function question({ detail, answers }, choose) {
  const button = ([answer, outcome]) =>
    html(
      "button",
      { type: "button", onclick: () => choose(answer) },
      html("strong", {}, inWords(answer)),
      html("span", { class: answer.place ? null : "note" }, ` ${outcome}`),
    );
  return html(
    "section",
    { class: "card", id: "question", role: "alert", tabindex: -1 },
    html("h2", {}, "A question"),
    html("p", {}, detail),
    html("div", { class: "answers" }, answers.map(button)),
  );
}

export function preview({ header, rows, time, end_time, candidates }, choose) {
  const named = (kind) => candidates.filter((one) => one.taken === kind).map((one) => one.name);
  const ofCandidate = (one) => {
    const onchange = ({ target }) => {
      one.taken = target.value;
      choose({ column: named("use"), exports: named("exports") });
    };
    return select({ "aria-label": `What ${one.name} is`, onchange }, TAKEN, one.taken);
  };
  const ofColumn = (name) => {
    const own = candidates.find((one) => one.heading === name);
    if (own) return ofCandidate(own);
    if (end_time.includes(name) && !time.includes(name)) return "End time";
    const onchange = ({ target }) => {
      const isTime = (one) => (one === name ? target.value : time.includes(one));
      choose({ time_column: header.filter(isTime) });
    };
    const choices = [["time", "Time"], TAKEN[2]];
    const chosen = time.includes(name) ? "time" : "";
    return select({ "aria-label": `What ${name} is`, onchange }, choices, chosen);
  };
  const row = (tag, cells) => html("tr", {}, cells.map((cell) => html(tag, {}, cell)));
  const head = html("thead", {}, row("th", header), row("td", header.map(ofColumn)));
  const body = html("tbody", {}, rows.map((cells) => row("td", cells)));
  const others = candidates
    .filter((one) => !one.heading)
    .map((one) => html("label", { class: "other" }, ofCandidate(one), one.name));
  return html(
    "section",
    { class: "card", id: "preview" },
    html("h2", {}, "The first rows"),
    note("Under each heading is what the column was taken for. Change any that is wrong."),
    html("div", { class: "scrolls" }, html("table", {}, head, body)),
    others.length > 0 && [note("In other rows:"), others],
  );
}
