// The list of regions.

import { regionLink } from "./address.js";
import { heading, html, table } from "./dom.js";
import { dayRange, number } from "./format.js";

export function regionsPage(main, { regions }) {
  const details = [
    ["name", "Name"],
    ["interconnection", "Interconnection", "roomy"],
    ["country", "Country", "roomy"],
  ]
    .filter(([key]) => regions.some((region) => region[key]))
    .map(([key, title, kind]) => ({ title, kind, cell: (region) => region[key] }));
  const columns = [
    { title: "Region", cell: ({ region }) => regionLink(region) },
    ...details,
    { title: "Peak demand, MWh", kind: "figure", cell: (row) => number(row.peak_demand_mwh) },
    { title: "Data", kind: "roomy", cell: (row) => dayRange(row.first, row.last) },
  ];
  const list = html("section", { class: "card" });
  const show = (text) => {
    const matches = (row) => `${row.region} ${row.name ?? ""}`.toLowerCase().includes(text);
    list.replaceChildren(table(columns, regions.filter(matches)));
  };
  const search = html("input", {
    type: "search",
    id: "search",
    placeholder: "Find a region",
    "aria-label": "Find a region",
    oninput: () => show(search.value.trim().toLowerCase()),
  });
  show("");
  const title = heading("Regions", `${regions.length} regions have data.`);
  main.replaceChildren(html("div", { class: "top" }, title, search), list);
}
