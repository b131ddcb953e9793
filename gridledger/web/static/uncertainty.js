// How the pages write the 80% band and untraced supply. The server has the words and the limit.

import { html } from "./dom.js";
import { number } from "./format.js";

export const hasBand = (row) => row?.low_kg_per_mwh != null;

export const band = (row) => `${number(row.low_kg_per_mwh)} to ${number(row.high_kg_per_mwh)}`;

/** The row's untraced share as text, or null if it is not material. */
export const untraced = ({ uncertainty }, row) =>
  row?.untraced_share >= uncertainty.material_share
    ? `${Math.round(100 * row.untraced_share)}%`
    : null;

export function untracedWarning(overview, row, when) {
  const share = untraced(overview, row);
  if (!share) return "";
  const lead = html("strong", {}, `${share} of the supply ${when} is untraced: `);
  return html("p", { class: "caution untraced" }, lead, overview.uncertainty.untraced_meaning);
}
