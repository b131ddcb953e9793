// The panels of a region's page. Each asks for its own rows, and fills in when they come.

import { parameter, remember } from "../address.js";
import { series } from "../charts/axes.js";
import { heatMap } from "../charts/heat_map.js";
import { overTime } from "../charts/over_time.js";
import { chosenMeasure } from "../controls.js";
import { html, note, showError } from "../dom.js";
import { DAY, HOUR, floorTo, pollutantName, words } from "../format.js";
import { ask } from "../server.js";
import * as traces from "./traces.js";

// A longer period is charted by the day.
const LONGEST_HOURLY = 45 * DAY;
const TOTALS = ["demand", "generation", "total_interchange"];

export class Panels {
  // A promise for each panel, kept when it is filled.
  drawing = [];

  constructor(overview, region, period, zone, signal) {
    Object.assign(this, { overview, region, zone, signal });
    const measure = chosenMeasure(overview);
    const isDaily = period.end - period.start > LONGEST_HOURLY;
    this.query = {
      region: region.region,
      step: isDaily ? "day" : "hour",
      clock: zone === "UTC" ? "utc" : "local",
      ...period.query,
      ...measure,
    };
    this.step = isDaily ? DAY : HOUR;
    this.times = series(floorTo(this.step, period.start), period.end - 1, this.step);
    this.pollutant = pollutantName(measure.pollutant);
    this.unit = `kg ${this.pollutant} per MWh`;
    this.answers = new Map();
  }

  rows(name) {
    if (!this.answers.has(name)) this.answers.set(name, ask(name, this.query, this.signal));
    return this.answers.get(name);
  }

  /** A box that `fill(rows, box)` fills once the rows have come. It says so if there are none. */
  panel(rows, whenEmpty, fill, kind = null) {
    const box = html("div", { class: kind });
    const show = (found) =>
      found.length ? fill(found, box) : box.replaceChildren(note(whenEmpty));
    this.drawing.push(rows.then(show).catch((error) => showError(box, error)));
    return box;
  }

  text(name, whenEmpty, write) {
    const fill = (rows, box) => box.replaceChildren(...[write(rows)].flat());
    return this.panel(this.rows(name), whenEmpty, fill);
  }

  /** The values of `key` in each step of the period, null where there is no row. */
  column(rows, key, times) {
    const values = new Map(rows.map((row) => [row.time, row[key]]));
    return times.map((time) => values.get(time) ?? null);
  }

  /** A chart over time. `more` is anything else that `tracesOf` needs, or a promise of it. */
  chart(rows, whenEmpty, tracesOf, more, times = this.times) {
    const { overview, step, zone, signal } = this;
    const column = (found, key) => this.column(found, key, times);
    const fill = async (found, box) => {
      const provisional = column(await this.rows("region_provisional"), "is_provisional");
      const context = {
        times,
        step,
        zone,
        provisional,
        isSimulated: overview.is_simulated,
        signal,
      };
      overTime(box, tracesOf(overview, found, column, await more), context);
    };
    return this.panel(rows, whenEmpty, fill, "plot");
  }

  /** Hours of carbon that end with the newest run on into the forecast. */
  intensity(whenEmpty, hours) {
    const rows = hours.map((row) => ({ ...row, time: Date.parse(row.hour_start_utc) }));
    const isCarbon = this.query.pollutant === this.overview.measures[0].pollutant;
    const runsOn = isCarbon && this.step === HOUR && rows[0]?.time === this.times.at(-1) + HOUR;
    const forecast = runsOn ? rows : [];
    const times = [...this.times, ...forecast.map((row) => row.time)];
    const more = { unit: this.unit, forecast };
    return this.chart(this.rows("region_intensity"), whenEmpty, traces.intensity, more, times);
  }

  heatMap() {
    const { overview, region, unit, signal } = this;
    const look = { stops: overview.palette.intensity_scale, isSimulated: overview.is_simulated };
    const fill = (rows, box) =>
      heatMap(box, rows, {
        ...look,
        unit,
        zone: this.zone === "UTC" ? "UTC" : region.time_zone,
        signal,
      });
    const none = "There is no consumed intensity in this period.";
    return this.panel(this.rows("region_heat"), none, fill, "plot");
  }

  /** One series at each stage, with a menu of the region's totals, fuels and ties. */
  stages() {
    const chosen = parameter("series") ?? TOTALS[this.region.is_generation_only ? 1 : 0];
    const box = html("div");
    const show = (name) => {
      const rows = ask("region_stages", { ...this.query, series: name }, this.signal);
      box.replaceChildren(
        this.chart(rows, "This series has no values in the period.", traces.stages),
      );
    };
    const onchange = () => {
      remember({ series: menu.value });
      show(menu.value);
    };
    const option = (value, label) => html("option", { value, selected: value === chosen }, label);
    const totals = TOTALS.map((field) => option(field, words(field)));
    const menu = html("select", { id: "series", "aria-label": "Series", onchange }, totals);
    const addParts = ([generation, ties]) => {
      const fuels = [...new Set(generation.map((row) => row.fuel))].sort();
      menu.append(
        ...fuels.map((fuel) => option(`fuel_generation:${fuel}`, `Fuel: ${words(fuel)}`)),
        ...ties.map(({ partner }) => option(`interchange:${partner}`, `Tie with ${partner}`)),
      );
    };
    const parts = Promise.all([this.rows("region_generation"), this.rows("region_neighbours")]);
    this.drawing.push(parts.then(addParts, (error) => showError(box, error)));
    show(chosen);
    return [menu, box];
  }
}
