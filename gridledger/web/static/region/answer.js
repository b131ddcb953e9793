// What opens a region's page: its intensity now, and the cleanest hours ahead.

import { badge, html, note } from "../dom.js";
import { HOUR, OLDEST_NOW_HOURS, hour, hourIn, isoHour, number, onClock, percent, span } from "../format.js";
import { band, hasBand, untracedWarning } from "../uncertainty.js";

const SHOWN_HOURS = 24;
const TICK_MS = 60_000;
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

function againstUsual(value, usual) {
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

/** The outlook as it stands at a later time. */
function aged(now, time) {
  const isOver = (row) => Date.parse(row.hour_start_utc) + HOUR <= time;
  const ahead = [now, ...now.whole_forecast].filter((row) => !isOver(row));
  const current = ahead.find((row) => Date.parse(row.hour_start_utc) <= time);
  const is_ahead = now.whole_forecast.some((row) => !isOver(row));
  const hasPassed = now.is_ahead && Date.parse(now.window?.end_utc) <= time;
  return {
    ...now,
    is_ahead,
    shown: current ?? now,
    isForecast: Boolean(current) && current !== now,
    isPresent: Boolean(current),
    age_hours: Math.max((time - Date.parse(now.hour_start_utc)) / HOUR - 1, 0),
    forecast: is_ahead ? ahead : now.whole_forecast,
    window: hasPassed ? null : now.window,
  };
}

function contents(overview, now, zone) {
  const { window, shown, isForecast, isPresent } = now;
  const clock = (text) => isoHour(onClock(Date.parse(text), zone)).slice(11);
  const age = span(now.age_hours);
  const facts = [
    fact(
      isPresent ? "Now" : "Newest hour",
      `${number(shown.consumed_kg_per_mwh)} kg ${now.carbon}/MWh`,
      [
        hasBand(shown) && html("div", {}, `80% band: ${band(shown)}`),
        `${hourIn(Date.parse(shown.hour_start_utc), zone)} `,
        isForecast ? badge("Forecast") : now.is_provisional && badge("Provisional"),
      ],
    ),
    fact(
      "Against its usual",
      againstUsual(shown.consumed_kg_per_mwh, now.usual_kg_per_mwh),
      `${number(now.usual_kg_per_mwh, "kg/MWh")} over up to 30 days`,
    ),
    fact(
      "Carbon-free",
      whole(now.carbon_free_share),
      isForecast ? "of what it used in the newest hour of data" : "of the power that it uses",
    ),
    window &&
      fact(
        now.is_ahead ? "Cleanest 3 hours ahead" : "Cleanest 3 hours after it",
        `${clock(window.start_utc)} to ${clock(window.end_utc)}`,
        `${hour(onClock(Date.parse(window.start_utc), zone)).slice(0, -7)}, at ${number(window.consumed_kg_per_mwh, "kg/MWh")}`,
      ),
  ];
  return [
    !isPresent &&
      now.age_hours > OLDEST_NOW_HOURS &&
      html("p", { class: "caution" }, `The data is ${age} old, too old to mean “now”.`),
    html("dl", {}, facts),
    isForecast &&
      note(
        `This hour is a forecast, from data that is ${age} old: `,
        `${number(now.consumed_kg_per_mwh, "kg/MWh")} at ${hourIn(Date.parse(now.hour_start_utc), zone)}. `,
        now.advice,
      ),
    untracedWarning(overview, now, "in the newest hour of data"),
    hasBand(now) && note(overview.uncertainty.band_caveat),
    now.forecast.length > 0 && strip(now, clock),
    window && note(MOVING),
  ];
}

/** It ages while it is open. `askAgain` gives a newer outlook, for its cleanest window. */
export function answer(overview, first, zone, askAgain, signal) {
  if (!first) return "";
  const card = html("section", { class: "card", id: "answer", "aria-label": "Now and ahead" });
  // The server's clock decides, since the viewer's may be wrong.
  const offset = Date.parse(first.now_utc) - Date.now();
  let now = first;
  const draw = () => {
    const parts = contents(overview, aged(now, Date.now() + offset), zone);
    card.replaceChildren(...html("div", {}, parts).childNodes);
  };
  const timer = setInterval(async () => {
    draw();
    now = (await askAgain().catch(() => null)) ?? now;
  }, TICK_MS);
  signal.addEventListener("abort", () => clearInterval(timer));
  document.addEventListener("visibilitychange", draw, { signal });
  draw();
  return card;
}
