// The list beside the map, which sorts by any column.

import { parameter, remember } from "../address.js";
import { badge, html, swatch, table } from "../dom.js";
import { number } from "../format.js";
import { nameOf, namedLink } from "../places.js";
import { untraced } from "../uncertainty.js";

export function list(overview, { regions }, measure, period, onSort) {
  const name = (row) => {
    const share = untraced(overview, row);
    const warning = share && badge(`${share} untraced`);
    return [swatch(measure.colour(row).fill), namedLink(row.region, period), warning];
  };
  const width = (row) => row.high_kg_per_mwh - row.low_kg_per_mwh;
  const columns = {
    name: { title: "Region", cell: name, key: (row) => nameOf(row.region) ?? row.region },
    size: measure.band
      ? { title: "80% band", cell: measure.band, key: width }
      : { title: measure.name, cell: (row) => measure.write(measure.size(row)), key: measure.size },
    ...(measure.scale && {
      intensity: { title: "kg/MWh", cell: (row) => number(measure.intensity(row)), key: measure.intensity },
    }),
  };
  const asked = parameter("sort") ?? "";
  const sort = Object.hasOwn(columns, asked.replace("-", "")) ? asked : "-size";
  const [by, sign] = [sort.replace("-", ""), sort.startsWith("-") ? -1 : 1];
  const { key } = columns[by];
  // What is unknown comes last either way.
  const compare = (a, b) =>
    (a == null) - (b == null) || sign * (a?.localeCompare?.(b) ?? a - b);
  const rows = [...regions.values()].sort((a, b) => compare(key(a), key(b)));
  const headed = ([id, { title, cell }]) => {
    const onclick = () => {
      remember({ sort: sort === id ? `-${id}` : id });
      onSort();
      document.getElementById(`sort-${id}`).focus();
    };
    const button = html("button", { id: `sort-${id}`, onclick }, title);
    const order = id === by && (sign > 0 ? "ascending" : "descending");
    return { title: button, cell, order, kind: id === "name" ? null : "figure" };
  };
  return table(Object.entries(columns).map(headed), rows);
}
