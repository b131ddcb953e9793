// The map page: every region in one hour.

import { parameter, remember } from "../address.js";
import { choice, chosenMeasure, pollutantChoice } from "../controls.js";
import { badge, heading, html, note, showError } from "../dom.js";
import { DAY, HOUR, floorTo, hour, isoDay, isoHour, parseTime, pollutantName } from "../format.js";
import { ask } from "../server.js";
import { Timeline } from "../timeline.js";
import { hideTip, showTip } from "../tip.js";
import { hasBand, untraced } from "../uncertainty.js";
import { Drawing } from "./drawing.js";
import { hourSource } from "./hours.js";
import { layOut } from "./layout.js";
import { details, legend, ranking } from "./legend.js";
import { electricityMeasure, emissionsMeasure, forecastMeasure, roomNeeded } from "./measures.js";
import { player } from "./player.js";

const BASES = [
  ["consumed", "Consumed"],
  ["produced", "Produced"],
];
const EXPLANATIONS = {
  consumed: "Emitted anywhere to meet each region's demand.",
  produced: "Emitted by each region's own plants.",
};
const ENLARGED_PX = 1000;
// What the window should hold besides the map: the headings, the slider and the key.
const ABOVE_AND_BELOW_PX = 290;

const chosenBasis = () => (parameter("basis") === "produced" ? "produced" : "consumed");

class MapView {
  title = html("div");
  frame = html("div", { class: "frame" });
  key = html("div", { class: "legend" });
  caveats = html("div");
  list = html("section", { class: "card ranking", "aria-label": "Regions, largest first" });
  zoom = html("button", { id: "zoom", onclick: () => this.#toggleZoom() }, "Enlarge");
  isEnlarged = false;

  constructor(overview, geography, peaks) {
    Object.assign(this, { overview, geography, peaks, room: roomNeeded(overview, peaks) });
  }

  #toggleZoom() {
    this.isEnlarged = !this.isEnlarged;
    this.zoom.textContent = this.isEnlarged ? "Show all" : "Enlarge";
    this.fit();
  }

  /** Lay the map out for the width that it has now. */
  fit() {
    const width = this.isEnlarged ? ENLARGED_PX : this.frame.clientWidth;
    if (!width || width === this.drawing?.layout.width) return;
    const layout = layOut(this.geography, this.room, width, innerHeight - ABOVE_AND_BELOW_PX);
    this.drawing = new Drawing(this.geography, layout, (...target) => this.#point(...target));
    this.frame.replaceChildren(this.drawing.element);
    this.frame.classList.toggle("enlarged", this.isEnlarged);
    this.zoom.hidden = !layout.isCrowded && !this.isEnlarged;
    if (this.hour) this.show(this.hour);
  }

  #point(code, circle) {
    const row = this.hour?.regions.get(code);
    this.pointed = [code, circle];
    if (!row) return hideTip();
    const region = this.overview.regions.find(({ region }) => region === code);
    const tip = details(this.overview, region, row, this.hour.flows, this.measure);
    showTip(circle.getBoundingClientRect(), tip);
  }

  show(data) {
    const { overview, peaks } = this;
    const rows = [...data.regions.values()];
    const { pollutant, factor_set } = chosenMeasure(overview);
    const hasEmissions = rows.some((row) => row.consumed_kg != null || row.produced_kg != null);
    this.hour = data;
    this.measure = hasEmissions
      ? emissionsMeasure(overview, peaks, pollutant, chosenBasis())
      : electricityMeasure(overview, chosenBasis());
    if (data.isForecast) this.measure = forecastMeasure(overview, peaks);
    this.frame.classList.toggle("forecast", Boolean(data.isForecast));

    // A region's page opens on its newest month, unless this hour is before that.
    const isOld = data.time < overview.timeline.end - 29 * DAY;
    const period = isOld
      ? { start: isoDay(data.time - 14 * DAY), end: isoDay(data.time + 14 * DAY) }
      : {};
    const provisional = rows.filter((row) => row.is_provisional).length;
    this.drawing.element.classList.toggle("partly-provisional", provisional < rows.length);
    this.drawing.show(data, this.measure, period);
    this.key.replaceChildren(...legend(this.measure, this.drawing.layout, data.flows));
    const { band_caveat, untraced_meaning } = overview.uncertainty;
    this.caveats.replaceChildren(
      note(
        this.measure.isOfSupply && rows.some(hasBand) && `${band_caveat} `,
        rows.some((row) => untraced(overview, row)) && `Untraced supply: ${untraced_meaning}`,
      ),
    );
    const scrolled = this.list.firstChild?.scrollTop ?? 0;
    this.list.replaceChildren(ranking(overview, data, this.measure, period));
    this.list.firstChild.scrollTop = scrolled;

    let explanation = `${EXPLANATIONS[chosenBasis()]} Factors: ${factor_set}.`;
    if (!hasEmissions) explanation = "This hour has no fuel data, so no emissions.";
    if (data.isForecast)
      explanation = `Consumed ${pollutantName(overview.measures[0].pollutant)} per MWh. Trade is not forecast.`;
    const name = data.isForecast ? "Forecast of intensity" : this.measure.name;
    const title = heading(`${name}, ${hour(data.time)} UTC`, explanation, " ");
    if (data.isForecast) title.lastChild.append(badge("Forecast"));
    if (provisional) {
      const isAll = provisional === rows.length;
      title.lastChild.append(badge(isAll ? "Provisional hour" : "Dashed circles are provisional"));
    }
    this.title.replaceChildren(title);
    if (this.pointed) this.#point(...this.pointed);
  }
}

export async function mapPage(main, overview, signal) {
  const { timeline } = overview;
  const hourOf = hourSource(timeline, signal);
  const newest = timeline.end - HOUR;
  const ahead = overview.forecast_span.filter(({ start }) => start >= timeline.end);
  const reach = new Timeline([...timeline.stretches, ...ahead]);
  const asked = floorTo(HOUR, parseTime(parameter("hour"))) || newest;
  const [geography, peaks] = await Promise.all([
    ask("geography", {}, signal),
    ask("map_peaks", {}, signal),
    hourOf(reach.hourAt(reach.indexOf(asked)), chosenMeasure(overview)),
  ]);
  const view = new MapView(overview, geography, peaks);

  // While the slider is dragged, only the hour where it now stands is worth fetching.
  let wanted = null;
  let drawn = Promise.resolve();
  function showHour(time) {
    const request = (wanted = {});
    // An address without an hour follows the newest one.
    if (time !== newest || parameter("hour")) remember({ hour: `${isoHour(time)}Z` });
    drawn = drawn
      .then(
        async () => request === wanted && view.show(await hourOf(time, chosenMeasure(overview))),
      )
      .catch((error) => showError(view.title, error));
    return drawn;
  }

  const time = player(reach, timeline.length, asked, showHour, signal);
  const set = (name) => (value) => {
    remember({ [name]: value });
    time.redraw();
  };
  const basis = choice("basis", "Emissions counted", BASES, chosenBasis(), set("basis"));
  const controls = html(
    "div",
    { class: "controls" },
    basis,
    pollutantChoice(overview, set("pollutant")),
  );
  const stamp = overview.is_simulated && html("span", { class: "stamp" }, "Simulated data");
  const stage = html("div", { class: "stage" }, view.frame, stamp, view.zoom);
  const picture = html("section", { class: "card" }, time.element, stage, view.key, view.caveats);
  // Rows that are replaced under the pointer cannot be clicked.
  view.list.addEventListener("pointerdown", time.pause);
  main.replaceChildren(
    html("div", { class: "top" }, view.title, controls),
    html("div", { class: "atlas" }, picture, view.list),
  );
  view.fit();
  addEventListener("resize", () => view.fit(), { signal });
  await time.redraw();
}
