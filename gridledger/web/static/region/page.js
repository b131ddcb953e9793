// A region's page.

import { visitWith } from "../address.js";
import { chosenMeasure, chosenPeriod, clockChoice, isUtc, measureChoice, periodControls, stretchChoice } from "../controls.js";
import { badge, card, heading, html, note } from "../dom.js";
import { dayRange, factorSetName } from "../format.js";
import { namedLink } from "../places.js";
import { ask } from "../server.js";
import { findings } from "../findings.js";
import { answer } from "./answer.js";
import { Panels } from "./panels.js";
import * as tables from "./tables.js";
import * as traces from "./traces.js";

const NO_FUELS = "There is no fuel data in this period, so no mix and no emissions.";
const NO_TIES = "No ties are known in this period.";

function cards(panels, forecast) {
  const { pollutant } = panels;
  const click = panels.query.step === "day" ? "a day for its dirtiest hour's" : "an hour for its";
  return [
    card(
      "intensity",
      "Intensity",
      `Consumed counts imports; produced does not. Factors: ${factorSetName(panels.query.factor_set)}. Click ${click} explanation.`,
      panels.intensity(NO_FUELS, forecast),
    ),
    card(
      "generated",
      "Generated mix",
      "What the region's own plants made. Below zero, they drew power.",
      panels.fuels("region_generation", NO_FUELS),
    ),
    card(
      "consumed",
      "Consumed mix",
      "What met its demand, as far as the known ties show.",
      panels.fuels("region_mix", "No demand is traced to fuels in this period."),
      panels.untraced(),
    ),
    card(
      "heat",
      "Hour against day",
      "Consumed intensity in each hour. Lighter is cleaner.",
      panels.heatMap(),
    ),
    card(
      "origins",
      "Where its power came from",
      "Over the whole period, through any number of regions.",
      panels.untraced(),
      panels.text("region_origins", "No power is traced in this period.", (rows) =>
        tables.origins(rows, panels.region.region),
      ),
    ),
    card(
      "trade",
      "Trade",
      "Power sent to each neighbour. Below zero is an import.",
      panels.chart(
        panels.rows("region_trade"),
        NO_TIES,
        traces.trade,
        panels.rows("region_neighbours"),
      ),
    ),
    card(
      "neighbours",
      "Neighbours",
      "What crossed each tie over the whole period.",
      panels.text("region_neighbours", NO_TIES, (rows) => tables.neighbours(rows, pollutant)),
    ),
    card(
      "stages",
      "Reported and reconciled",
      "A first guess stands in where a report was missing, rejected or corrected.",
      panels.stages(),
    ),
    card(
      "findings",
      "Findings",
      "What is wrong in the region's reports, the major faults first.",
      panels.text("region_findings", "Nothing was found in this period.", (rows) =>
        findings(rows, panels.zone, panels.region.region),
      ),
    ),
  ];
}

function title(region, period) {
  const facts = [region.interconnection, region.country, period.label].filter(Boolean).join(" · ");
  const name = region.name && region.name !== region.region ? ` · ${region.name}` : "";
  return heading(
    region.region + name,
    `${facts} `,
    region.is_foreign && badge("Known only from its neighbours' reports"),
    region.is_generation_only && badge("Generation only"),
  );
}

function notFound(main, text, { problem, near, is_known }) {
  const list = html(
    "a",
    { href: "/regions", "data-page": true },
    "See the regions that have data.",
  );
  const item = ({ place, region }) => html("li", {}, `${place}: `, namedLink(region));
  main.replaceChildren(
    heading(
      near.length ? "Which place?" : "No such region",
      is_known ? "Choose the one on your bill. " : `No region called “${text}” has data. `,
      list,
    ),
    html(
      "section",
      { class: "card" },
      html("p", {}, problem),
      near.length > 0 && html("ul", {}, near.map(item)),
    ),
  );
}

export async function regionPage(main, overview, signal) {
  // Unlike decodeURIComponent, this accepts any text.
  const text = new URLSearchParams(`text=${location.pathname.split("/")[2]}`).get("text");
  const place = await ask("place", { text }, signal);
  if (place.problem) return notFound(main, text, place);
  const code = place.region;
  const region = overview.regions.find((row) => row.region === code);
  const ownZone = place.time_zone ?? region.time_zone;
  const zone = isUtc() ? "UTC" : ownZone;
  const period = chosenPeriod(overview.timeline, region.last, zone);
  const clocks = ownZone !== "UTC" && clockChoice("Local time", visitWith);
  const pollutants = measureChoice(overview, chosenMeasure(overview), visitWith);
  main.replaceChildren(
    html("div", { class: "top" }, title(region, period), clocks),
    place.said && note(place.said),
    answer(overview, place.now, zone, async () => (await ask("place", { text })).now, signal),
    html("div", { class: "controls" }, pollutants, periodControls(period)),
  );
  if (!period.hours) {
    main.append(
      note(`No data in this period. The data covers ${dayRange(region.first, region.last)}.`),
    );
    return;
  }
  const panels = new Panels(overview, region, period, zone, signal);
  main.append(
    stretchChoice(period),
    panels.totals(),
    tables.downloads(overview, code, period, chosenMeasure(overview)),
    html("div", { class: "cards halves" }, cards(panels, place.now?.whole_forecast ?? [])),
  );
  await Promise.all(panels.drawing);
}
