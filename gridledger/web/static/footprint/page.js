// The footprint page: one meter's statement, or a company's inventory.

import { parameter, visitWith } from "../address.js";
import { choice } from "../controls.js";
import { heading, html } from "../dom.js";
import { meterForm } from "./meter.js";
import { sitesForm } from "./sites.js";

const KINDS = [
  ["meter", "One meter"],
  ["sites", "A list of sites"],
];

export function footprintPage(main, overview, signal) {
  const kind = parameter("of") === "sites" ? "sites" : "meter";
  main.replaceChildren(
    heading("Your footprint", "What your electricity emitted, hour by hour: location-based Scope 2."),
    html("div", { class: "controls" }, choice("of", "Of", KINDS, kind, (of) => visitWith({ of }))),
    html("div", { class: "cards narrow" }, (kind === "sites" ? sitesForm : meterForm)(overview, signal)),
  );
}
