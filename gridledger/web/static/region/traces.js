// What each chart of a region's page draws. `column(rows, key)` lays rows out over time.

import { words } from "../format.js";

const POWER = "MWh per hour";
const DASHES = [null, "5 2", "1.5 2"];

const line = (name, colour, values, more) => ({
  kind: "line",
  name,
  colour,
  values,
  width: 1.6,
  ...more,
});

export function intensity({ palette: { series } }, rows, column, { unit, forecast }) {
  const traces = [
    line("Consumed", series[0], column(rows, "consumed_kg_per_mwh"), { width: 2 }),
    line("Produced", series[1], column(rows, "produced_kg_per_mwh"), { dash: DASHES[1] }),
  ];
  if (forecast.length) {
    const of = (key) => column(forecast, `${key}_kg_per_mwh`);
    traces.push(
      { kind: "range", name: "80% band", colour: series[2], lows: of("low"), values: of("high") },
      line("Forecast", series[2], of("consumed"), { dash: DASHES[2], width: 2 }),
    );
  }
  return { traces, unit };
}

export function fuels(overview, rows, column) {
  const byFuel = Map.groupBy(rows, (row) => row.fuel);
  const listed = new Set(overview.fuels.map(({ fuel }) => fuel));
  const unlisted = [...byFuel.keys()].filter((fuel) => !listed.has(fuel)).sort();
  const colour = overview.palette.unlisted_fuel;
  const traces = [
    ...overview.fuels,
    ...unlisted.map((fuel) => ({ fuel, name: words(fuel), colour })),
  ]
    .filter(({ fuel }) => byFuel.get(fuel)?.some((row) => row.mwh))
    .map((trace) => ({ ...trace, kind: "area", values: column(byFuel.get(trace.fuel), "mwh") }));
  return { traces, unit: POWER };
}

/** A line for each of the `neighbours`, which come busiest first. */
export function trade({ palette: { series } }, rows, column, neighbours) {
  const byPartner = Map.groupBy(rows, (row) => row.partner);
  const traces = neighbours.map(({ partner }, index) => {
    const dash = DASHES[Math.floor(index / series.length) % DASHES.length];
    const values = column(byPartner.get(partner) ?? [], "interchange_mwh");
    return line(partner, series[index % series.length], values, { dash, width: 1.3 });
  });
  return { traces, unit: `Net export, ${POWER}` };
}

/** Reported beside reconciled. A wild report is marked at the edge, or it would flatten the rest. */
export function stages({ palette }, rows, column) {
  const { reported, first_guess, reconciled } = palette.stages;
  const sound = rows
    .flatMap((row) => [row.first_guess_mwh, row.reconciled_mwh])
    .filter(Number.isFinite);
  const [least, most] = [Math.min(...sound), Math.max(...sound)];
  const reach = Math.max(most - least, Math.abs(most), Math.abs(least), 1);
  const isWild = ({ reported_mwh: mwh }) => mwh > most + reach || mwh < least - reach;
  const of = (isIn, key) => column(rows.filter(isIn), key);
  const traces = [
    line(
      "Reported",
      `${reported}80`,
      of((row) => !isWild(row), "reported_mwh"),
      { width: 4.5 },
    ),
    {
      kind: "edge",
      name: "Reported, off the scale",
      colour: reported,
      values: of(isWild, "reported_mwh"),
    },
    {
      kind: "dots",
      name: "First guess",
      colour: first_guess,
      values: of((row) => row.is_guessed, "first_guess_mwh"),
    },
    line("Reconciled", reconciled, column(rows, "reconciled_mwh")),
  ];
  return {
    traces: traces.filter(({ values }) => values.some(Number.isFinite)),
    unit: POWER,
    needsZero: false,
  };
}
