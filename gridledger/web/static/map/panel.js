// The side panel: one region in the hour that the map shows.

import { regionAddress } from "../address.js";
import { badge, html, note, showError, svg, swatch, table } from "../dom.js";
import { DAY, HOUR, day, energy, floorTo, fromClock, intensity, isoHour, number, onClock } from "../format.js";
import { nameOf } from "../places.js";
import { ask } from "../server.js";
import { band, hasBand, untracedWarning } from "../uncertainty.js";

const LEAST_SHARE = 0.01;
const CURVE = { width: 280, height: 64 };

function mix({ fuels }, rows) {
  const total = rows.reduce((sum, row) => sum + row.mwh, 0);
  const parts = rows
    .map((row) => ({ ...fuels.find(({ fuel }) => fuel === row.fuel), share: row.mwh / total }))
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((a, b) => b.share - a.share);
  if (!parts.length) return note("No demand is traced to fuels in this hour.");
  const piece = ({ colour, share }) => html("span", { style: `background:${colour};flex:${share}` });
  const label = ({ colour, name, share }) =>
    html("span", {}, swatch(colour), `${name} ${Math.round(100 * share)}%`);
  return [html("div", { class: "stack" }, parts.map(piece)), html("div", { class: "fuels" }, parts.map(label))];
}

/** A bar for each hour of the day, from zero. */
function curve(rows, valueOf, measure, time, [start, end]) {
  const known = rows.filter((row) => valueOf(row) != null && row.time >= start && row.time < end);
  if (!known.length) return note("There is no intensity on this day.");
  const [low, top] = [Math.min, Math.max].map((edge) => edge(...known.map(valueOf)));
  const step = CURVE.width / ((end - start) / HOUR);
  const bar = (row) => {
    const height = Math.max((CURVE.height * valueOf(row)) / (top || 1), 1);
    const box = { x: ((row.time - start) / HOUR) * step, y: CURVE.height - height, width: step - 1, height };
    const look = { fill: measure.colour(row).fill, class: row.time === time && "shown" };
    return svg("rect", { ...box, ...look }, svg("title", {}, intensity(valueOf(row))));
  };
  const range = `From ${number(low)} to ${intensity(top)}`;
  const viewBox = `0 -1 ${CURVE.width} ${CURVE.height + 2}`;
  return [
    svg("svg", { class: "curve", viewBox, role: "img", "aria-label": range }, known.map(bar)),
    html("div", { class: "ends note" }, ["00:00", range, "24:00"].map((text) => html("span", {}, text))),
  ];
}

function neighbours({ flows, regions, isForecast }, code, measure, choose) {
  const own = flows
    .filter((row) => [row.region, row.partner].includes(code))
    .sort((a, b) => b.interchange_mwh - a.interchange_mwh);
  if (!own.length) return note(isForecast ? "Trade is not forecast." : "No ties are known.");
  const other = (row) => (row.region === code ? row.partner : row.region);
  const name = (row) =>
    html("button", { class: "link", onclick: () => choose(other(row)) }, nameOf(other(row)) ?? other(row));
  const flow = (row) => `${energy(row.interchange_mwh)} ${row.region === code ? "out" : "in"}`;
  const rate = (row) => number(measure.intensity?.(regions.get(other(row)) ?? {}));
  const columns = [
    { title: "Neighbour", cell: name },
    { title: "Flow", kind: "figure", cell: flow },
    { title: "kg/MWh", kind: "figure", cell: rate },
  ];
  return table(columns, own);
}

export class Panel {
  element = html("section", { class: "card", id: "panel", tabindex: -1, hidden: true });

  /** `choose(code)` shows another region, or none. */
  constructor(overview, choose, signal) {
    Object.assign(this, { overview, choose, signal, request: new AbortController() });
  }

  async show(code, data, measure, { zone, query, period }) {
    this.request.abort();
    this.request = new AbortController();
    this.element.hidden = !code;
    if (!code) return;
    const { overview, choose } = this;
    const signal = AbortSignal.any([this.signal, this.request.signal]);
    const row = data.regions.get(code);
    const midnight = floorTo(DAY, onClock(data.time, zone));
    const edges = [midnight, midnight + DAY].map((at) => floorTo(HOUR, fromClock(at, zone) + HOUR - 1));
    const between = (start, end) => ({ region: code, start: isoHour(start), end: isoHour(end), ...query });
    const past = ask("region_intensity", between(...edges), signal);
    const isMeasured = row && !data.isForecast && measure.scale;
    const asked = [
      past,
      isMeasured && ask("region_mix", between(data.time, data.time + HOUR), signal),
      isMeasured && ask("../api/explain", { region: code, hour: isoHour(data.time) }, signal),
    ];
    let hours, fuels, why;
    try {
      [hours, fuels, why] = await Promise.all(asked);
    } catch (error) {
      return showError(this.element, error);
    }
    const ahead = data.forecast?.filter((one) => one.region === code) ?? [];
    const section = (title, content) => [html("h3", {}, title), content];
    const isOther = why && (why.factor_set !== query.factor_set || !measure.isOfSupply || !hasBand(row));
    const close = { id: "close", "aria-label": "Close", onclick: () => choose(null) };
    const parts = [
      html("div", { class: "top" }, html("h2", {}, nameOf(code) ?? code), html("button", close, "×")),
      !row && note("It has no data in this hour."),
      row && measure.scale && html("p", { class: "lead" }, swatch(measure.colour(row).fill), intensity(measure.intensity(row))),
      row && note(
        (measure.isOfSupply || measure.band) && hasBand(row) && `80% band: ${band(row)}. `,
        data.isForecast ? badge("Forecast") : row.is_provisional && badge("Provisional"),
      ),
      untracedWarning(overview, row, "in this hour"),
      html("a", { href: regionAddress(code, period), "data-page": true }, `Open the page of ${code}`),
      fuels && section("What it consumed", mix(overview, fuels)),
      measure.scale && section(day(midnight), curve([...hours, ...ahead], measure.intensity, measure, data.time, edges)),
      section("Neighbours", neighbours(data, code, measure, choose)),
      why && section("Why", [
        isOther && note(`For ${why.carbon} consumed, by the set ${why.factor_set}:`),
        why.summary.slice(isOther ? 0 : 1).map((sentence) => html("p", {}, sentence)),
        why.findings.length > 0 && note(`Open findings: ${why.findings.length}.`),
      ]),
    ];
    const hadFocus = this.element.contains(document.activeElement);
    this.element.replaceChildren(html("div", {}, parts));
    if (hadFocus) this.element.focus({ preventScroll: true });
  }
}
