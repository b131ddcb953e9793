// The panels of a region's page. Each asks for its own rows, and fills in when they come.

import { parameter, remember } from "../address.js";
import { series } from "../charts/axes.js";
import { heatMap } from "../charts/heat_map.js";
import { overTime } from "../charts/over_time.js";
import { chosenMeasure } from "../controls.js";
import { html, note, showError } from "../dom.js";
import { ofSeries } from "../findings.js";
import { DAY, HOUR, pollutantName, words } from "../format.js";
import { ask } from "../server.js";
import { hasBand, untracedWarning } from "../uncertainty.js";
import { explain } from "./explain.js";
import * as tables from "./tables.js";
import * as traces from "./traces.js";

// A longer period is charted by the day.
const LONGEST_HOURLY = 45 * DAY;
const TOTALS = ["demand", "generation", "total_interchange"];
const NO_REPORTS = "Only an hour that has reports can be explained.";
const NO_BAND =
  "Only carbon has a band. With eGRID's factors, our NOₓ and SO₂ are 12 to 13% from Open Grid Emissions' on average.";
const UNACCOUNTED =
  "Unaccounted is no fuel: it is what demand and trade call for, less the reported fuels, and it takes the mix of the region where it turned up.";
const SURPLUS = " Below zero, more was reported than was used.";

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
      time_zone: zone,
      ...period.query,
      ...measure,
    };
    this.step = isDaily ? DAY : HOUR;
    this.times = series(...(isDaily ? period.days : [period.start, period.end - 1]), this.step);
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

  /** A box for what `write` makes of something promised. */
  aside(promised, write, id = null) {
    const box = html("div", { id });
    const fill = (found) => box.replaceChildren(...[write(found)].flat());
    this.drawing.push(promised.then(fill).catch((error) => showError(box, error)));
    return box;
  }

  /** The band and the untraced share of the whole period. */
  async whole() {
    return (await this.rows("region_bands")).find((row) => row.time == null);
  }

  untraced() {
    return this.aside(this.whole(), (row) => untracedWarning(this.overview, row, "in this period"));
  }

  totals() {
    const write = ([[row], whole]) => [
      ...tables.totals(row, whole, this.pollutant),
      untracedWarning(this.overview, whole, "in this period"),
    ];
    return this.aside(Promise.all([this.rows("region_totals"), this.whole()]), write, "totals");
  }

  /** A stack of fuels, and what `unaccounted` means if it is among them. */
  fuels(name, whenEmpty) {
    const meaning = (rows) => {
      const own = rows.filter((row) => row.fuel === "unaccounted" && row.mwh);
      return own.length ? note(UNACCOUNTED, own.some((row) => row.mwh < 0) && SURPLUS) : "";
    };
    const rows = this.rows(name);
    return [this.chart(rows, whenEmpty, traces.fuels), this.aside(rows, meaning)];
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

  /** Hours of carbon that end with the newest run on into the forecast. A click explains one. */
  intensity(whenEmpty, hours) {
    const rows = hours.map((row) => ({ ...row, time: Date.parse(row.hour_start_utc) }));
    const [usual] = this.overview.measures;
    const isCarbon = ["pollutant", "factor_set"].every((key) => this.query[key] === usual[key]);
    const runsOn = isCarbon && this.step === HOUR && rows[0]?.time === this.times.at(-1) + HOUR;
    const forecast = runsOn ? rows : [];
    const times = [...this.times, ...forecast.map((row) => row.time)];
    const explanation = html("div", { id: "explanation", "aria-live": "polite" });
    const onHour = async (time) => {
      if (time == null) explanation.replaceChildren(note(NO_REPORTS));
      else await explain(explanation, this.region.region, time);
      explanation.scrollIntoView({ block: "nearest" });
    };
    // The note under the chart shows a failure to get the bands.
    const more = this.rows("region_bands")
      .catch(() => [])
      .then((bands) => ({ unit: this.unit, forecast, bands, onHour }));
    const caveat = (bands) => {
      if (bands.some(hasBand)) return note(this.overview.uncertainty.band_caveat);
      return this.query.pollutant.startsWith("co2") ? "" : note(NO_BAND);
    };
    return [
      this.chart(this.rows("region_intensity"), whenEmpty, traces.intensity, more, times),
      this.aside(this.rows("region_bands"), caveat),
      explanation,
    ];
  }

  heatMap() {
    const { overview, zone, unit, signal } = this;
    const look = { stops: overview.palette.intensity_scale, isSimulated: overview.is_simulated };
    const fill = (rows, box) => heatMap(box, rows, { ...look, unit, zone, signal });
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
        this.aside(this.rows("region_findings"), (found) => ofSeries(found, name, this.zone, this.region.region), "causes"),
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
