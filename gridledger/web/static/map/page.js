// The map page: every region in one hour.

import { parameter, remember } from "../address.js";
import { choice, chosenMeasure, clockChoice, isUtc, measureChoice } from "../controls.js";
import { badge, heading, html, showError } from "../dom.js";
import { HOUR, OLDEST_NOW_HOURS, factorSetName, floorTo, hourIn, isoHour, parseTime, span } from "../format.js";
import { ask } from "../server.js";
import { Timeline } from "../timeline.js";
import { hourSource } from "./hours.js";
import { electricityMeasure, emissionsMeasure, forecastMeasure } from "./measures.js";
import { player } from "./player.js";
import { MapView } from "./view.js";

const BASES = [
  ["consumed", "Consumed"],
  ["produced", "Produced"],
];
const VIEWS = [
  ["territories", "Territories"],
  ["flows", "Circles and flows"],
];
const EXPLANATIONS = {
  consumed: "Emitted anywhere to meet each region's demand.",
  produced: "Emitted by each region's own plants.",
};
const RETRY_MS = 2000;
const TICK_MS = 60_000;

const chosenBasis = () => (parameter("basis") === "produced" ? "produced" : "consumed");
const zoneOf = () => (isUtc() ? "UTC" : Intl.DateTimeFormat().resolvedOptions().timeZone);
// What carries on when new data arrives.
let state = null;

/** What an hour's figures are. Only the consumed carbon of the warehouse's own set is forecast. */
function figuresOf(overview, peaks, data) {
  if (data.isForecast) {
    const [{ pollutant, factor_set }] = overview.measures;
    return { measure: forecastMeasure(overview, peaks), basis: "consumed", query: { pollutant, factor_set } };
  }
  const [query, basis] = [chosenMeasure(overview), chosenBasis()];
  const hasEmissions = [...data.regions.values()].some((row) => row.consumed_kg != null || row.produced_kg != null);
  const measure = hasEmissions ? emissionsMeasure(overview, peaks, query, basis) : electricityMeasure(overview, basis);
  return { measure, basis, query };
}

function titleOf(data, { measure, basis, query }) {
  const factors = `Factors: ${factorSetName(query.factor_set)}.`;
  let explanation = `${EXPLANATIONS[basis]} ${factors}`;
  if (!measure.scale) explanation = "This hour has no fuel data, so no emissions.";
  if (data.isForecast) explanation = `Only consumed carbon is forecast, and no trade. ${factors}`;
  const name = data.isForecast ? "Forecast of intensity" : measure.name;
  const provisional = [...data.regions.values()].filter((row) => row.is_provisional).length;
  const isAll = provisional === data.regions.size;
  return heading(
    `${name}, ${hourIn(data.time, zoneOf())}`,
    explanation,
    " ",
    data.isForecast && badge("Forecast"),
    provisional > 0 && badge(isAll ? "Provisional hour" : "Dashed outlines are provisional"),
  );
}

function switches({ overview, geography, hasCircles }, { basis, query }, isForecast, change) {
  const figures = [
    choice("basis", "Emissions counted", BASES, basis, (value) => change({ basis: value })),
    measureChoice(overview, query, change),
  ];
  return [
    html("fieldset", { class: "controls", disabled: isForecast }, figures),
    geography.territories.length
      ? choice("view", "Map", VIEWS, hasCircles ? "flows" : "territories", (view) => change({ view }))
      : "",
    clockChoice("My time", change),
  ];
}

export async function mapPage(main, overview, signal, isUpdate) {
  if (!isUpdate || !state) state = { isPlaying: false, zoom: { k: 1, x: 0, y: 0 } };
  const { timeline } = overview;
  const hourOf = hourSource(timeline, signal);
  const ahead = overview.forecast_span.filter(({ start }) => start >= timeline.end);
  const reach = new Timeline([...timeline.stretches, ...ahead]);
  const nearest = (time) => (time == null ? timeline.end - HOUR : reach.hourAt(reach.indexOf(time)));
  const named = parameter("hour");
  let wanted = floorTo(HOUR, parseTime(named)) || null;
  let isUnread = named && wanted == null;
  const [geography, peaks] = await Promise.all([
    ask("geography", {}, signal),
    ask("map_peaks", {}, signal),
    hourOf(nearest(wanted), chosenMeasure(overview)),
  ]);
  const view = new MapView(overview, geography, peaks, state.zoom, signal);
  const [title, notices] = [html("div"), html("div", { id: "notices", role: "status" })];
  const controls = html("div", { class: "controls switches" });

  function showNotices() {
    const present = floorTo(HOUR, Date.now() + overview.clockOffset);
    const age = (Date.now() + overview.clockOffset - timeline.end) / HOUR;
    const forecast = { class: "link", onclick: () => time.showTime(present) };
    const texts = [
      isUnread && "The address names no hour that can be read, so this is the newest.",
      wanted != null && wanted !== nearest(wanted) && `There is no data for ${hourIn(wanted, zoneOf())}. This is the nearest hour that has some.`,
      wanted == null && age > OLDEST_NOW_HOURS && [
        `The data is ${span(age)} old, too old to mean “now”. `,
        nearest(present) === present && html("button", forecast, "Show the forecast for this hour"),
      ],
    ];
    notices.replaceChildren(...texts.filter(Boolean).map((text) => html("p", { class: "caution" }, text)));
  }

  let switched = null;
  async function draw(asked) {
    const data = await hourOf(nearest(asked), chosenMeasure(overview));
    const figures = figuresOf(overview, peaks, data);
    title.replaceChildren(titleOf(data, figures));
    showNotices();
    // Switches that are replaced under the pointer cannot be clicked.
    const key = JSON.stringify([figures.basis, figures.query, data.isForecast]);
    if (key !== switched) {
      const focused = controls.contains(document.activeElement) && document.activeElement.id;
      controls.replaceChildren(...switches(view, figures, Boolean(data.isForecast), change));
      if (focused) document.getElementById(focused).focus();
    }
    switched = key;
    main.classList.remove("unanswered");
    await view.show(data, figures.measure, { zone: zoneOf(), query: figures.query });
  }

  // While the slider is dragged, only the hour where it now stands is worth fetching.
  let [latest, drawn] = [null, Promise.resolve()];
  function onHour(asked) {
    const request = (latest = {});
    isUnread &&= asked === wanted;
    wanted = asked;
    // An address without an hour follows the newest one.
    remember({ hour: asked == null ? null : `${isoHour(asked)}Z` });
    const fail = (error) => {
      if (signal.aborted) return;
      showError(title, error);
      main.classList.add("unanswered");
      setTimeout(() => request === latest && !signal.aborted && onHour(asked), RETRY_MS);
    };
    return (drawn = drawn.then(() => request === latest && draw(asked)).catch(fail));
  }

  const time = player(reach, timeline.length, { zoneOf, onHour, state }, signal);
  function change(changes) {
    remember(changes);
    time.showTime(wanted);
  }
  const stamp = overview.is_simulated && html("span", { class: "stamp" }, "Simulated data");
  const stage = html("div", { class: "stage" }, view.frame, stamp, view.buttons);
  const picture = html("section", { class: "card picture" }, view.key, stage, time.element);
  view.list.addEventListener("pointerdown", time.pause);
  const side = html("div", { class: "side" }, view.panel.element, view.list);
  const top = html("div", { class: "title" }, title, notices);
  main.replaceChildren(html("div", { class: "atlas" }, top, picture, controls, side, view.caveats));
  const timer = setInterval(showNotices, TICK_MS);
  signal.addEventListener("abort", () => {
    clearInterval(timer);
    main.classList.remove("unanswered");
  });
  await time.showTime(wanted);
  if (state.isPlaying && !signal.aborted) time.play();
}
