// A region's page.

import { visitWith } from "../address.js";
import { chosenPeriod, periodControls, pollutantChoice, stretchChoice } from "../controls.js";
import { badge, card, heading, html, note } from "../dom.js";
import { dayRange } from "../format.js";
import { Panels } from "./panels.js";
import * as tables from "./tables.js";
import * as traces from "./traces.js";

const NO_FUELS = "There is no fuel data in this period, so no mix and no emissions.";
const NO_TIES = "No ties are known in this period.";

function cards(panels) {
  const { pollutant } = panels;
  const fuels = (name) => panels.chart(panels.rows(name), NO_FUELS, traces.fuels);
  return [
    card(
      "intensity",
      "Intensity",
      `Consumed counts imports; produced does not. Factors: ${panels.query.factor_set}.`,
      panels.chart(panels.rows("region_intensity"), NO_FUELS, traces.intensity, panels.unit),
    ),
    card(
      "generated",
      "Generated mix",
      "What the region's own plants made. Below zero, they drew power.",
      fuels("region_generation"),
    ),
    card(
      "consumed",
      "Consumed mix",
      "What met its demand, traced through every tie.",
      panels.chart(
        panels.rows("region_mix"),
        "No demand is traced to fuels in this period.",
        traces.fuels,
      ),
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
      "What is wrong in the region's reports, largest first.",
      panels.text("region_findings", "Nothing was found in this period.", tables.findings),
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

export async function regionPage(main, overview, signal) {
  // Unlike decodeURIComponent, this accepts any text.
  const code = new URLSearchParams(`code=${location.pathname.split("/")[2]}`).get("code");
  const region = overview.regions.find((row) => row.region === code);
  if (!region) {
    const list = html("a", { href: "/regions", "data-page": true }, "See the regions that do.");
    main.replaceChildren(heading("No such region", `No region called “${code}” has data. `, list));
    return;
  }
  const period = chosenPeriod(overview.timeline, region.last);
  const pollutants = pollutantChoice(overview, (pollutant) => visitWith({ pollutant }));
  const controls = html("div", { class: "controls" }, pollutants, periodControls(period));
  main.replaceChildren(title(region, period), controls);
  if (!period.hours) {
    main.append(
      note(`No data in this period. The data covers ${dayRange(region.first, region.last)}.`),
    );
    return;
  }
  const panels = new Panels(overview, region, period, signal);
  main.append(
    stretchChoice(period),
    panels.text("region_totals", "", ([row]) => tables.totals(row, panels.pollutant)),
    tables.downloads(overview, code, period),
    html("div", { class: "cards halves" }, cards(panels)),
  );
  await Promise.all(panels.drawing);
}
