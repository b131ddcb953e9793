// What opens a region's page: its intensity now, and the cleanest hours ahead.

import { badge, html, note } from "../dom.js";
import { hour, hourIn, isoHour, number, onClock, percent } from "../format.js";
import { band, hasBand, untracedWarning } from "../uncertainty.js";

const SHOWN_HOURS = 24;
// A smaller difference is within the error.
const LEAST_DIFFERENCE = 0.03;

const MOVING =
  "Moving a load into the cleanest hours lowers the emissions attributed to it. These are average intensities: what the grid really emits may not fall.";

const whole = (share) => percent(share).replace(/^[\d.]+/, (digits) => Math.round(digits));
const fact = (term, value, detail) =>
  html(
    "div",
    {},
    html("dt", {}, term),
    html("dd", {}, value),
    html("dd", { class: "note" }, detail),
  );

function againstUsual({ consumed_kg_per_mwh: value, usual_kg_per_mwh: usual }) {
  const difference = usual ? value / usual - 1 : 0;
  if (Math.abs(difference) < LEAST_DIFFERENCE) return "As usual";
  return `${whole(Math.abs(difference))} ${difference > 0 ? "dirtier" : "cleaner"}`;
}

/** A bar for each hour ahead. Those of the cleanest window stand out. */
function strip({ forecast, window, is_ahead, forecast_method }, clock) {
  const hours = forecast.slice(0, SHOWN_HOURS);
  const top = Math.max(...hours.map((row) => row.consumed_kg_per_mwh)) || 1;
  const from = `${window?.start_utc.slice(0, 13)}:00:00Z`;
  const bar = ({ hour_start_utc: time, consumed_kg_per_mwh: value }) =>
    html("span", {
      class: time >= from && time < window?.end_utc && "best",
      style: `height:${(100 * value) / top}%`,
      title: `${clock(time)}: ${number(value, "kg/MWh")}`,
    });
  const labels = hours
    .filter((_, at) => at % 6 === 0)
    .map((row) => html("span", {}, clock(row.hour_start_utc)));
  const title = `Forecast for the ${is_ahead ? "next" : "following"} ${hours.length} hours, from 0 to ${number(top, "kg/MWh")}.`;
  return [
    note(
      title,
      forecast_method === "plain" && " It is plain: there is little history to learn from.",
    ),
    html("div", { class: "strip", role: "img", "aria-label": title }, hours.map(bar)),
    html("div", { class: "strip-clock note" }, labels),
  ];
}

export function answer(overview, now, zone) {
  if (!now) return "";
  const { window } = now;
  const clock = (text) => isoHour(onClock(Date.parse(text), zone)).slice(11);
  const age =
    now.age_hours < 48
      ? `${Math.round(now.age_hours)} hours`
      : `${number(Math.round(now.age_hours / 24))} days`;
  const facts = [
    fact(
      now.is_stale ? "Newest hour" : "Now",
      `${number(now.consumed_kg_per_mwh)} kg ${now.carbon}/MWh`,
      [
        hasBand(now) && html("div", {}, `80% band: ${band(now)}`),
        `${hourIn(Date.parse(now.hour_start_utc), zone)} `,
        now.is_provisional && badge("Provisional"),
      ],
    ),
    fact(
      "Against its usual",
      againstUsual(now),
      `${number(now.usual_kg_per_mwh, "kg/MWh")} over up to 30 days`,
    ),
    fact("Carbon-free", whole(now.carbon_free_share), "of the power that it uses"),
    window &&
      fact(
        "Cleanest 3 hours ahead",
        `${clock(window.start_utc)} to ${clock(window.end_utc)}`,
        `${hour(onClock(Date.parse(window.start_utc), zone)).slice(0, -7)}, at ${number(window.consumed_kg_per_mwh, "kg/MWh")}`,
      ),
  ];
  return html(
    "section",
    { class: "card", id: "answer", "aria-label": "Now and ahead" },
    now.is_stale && html("p", { class: "caution" }, `The data is ${age} old, too old to mean “now”.`),
    html("dl", {}, facts),
    untracedWarning(overview, now, "in this hour"),
    hasBand(now) && note(overview.uncertainty.band_caveat),
    now.forecast.length > 0 && strip(now, clock),
    window && note(MOVING),
  );
}
