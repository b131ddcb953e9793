// What each chart of a region's page draws. `column(rows, key)` lays rows out over time.

import { words } from "../format.js";
import { hasBand, untraced } from "../uncertainty.js";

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

/** `onHour` is told which hour a click asks about, or null where there is no intensity. */
export function intensity(overview, rows, column, { unit, forecast, bands, onHour }) {
  const { series } = overview.palette;
  const range = (name, colour, edges) => ({
    kind: "range",
    name,
    colour,
    lows: column(edges, "low_kg_per_mwh"),
    values: column(edges, "high_kg_per_mwh"),
  });
  const traces = [
    ...(bands.some(hasBand) ? [range("80% band", series[0], bands)] : []),
    line("Consumed", series[0], column(rows, "consumed_kg_per_mwh"), { width: 2 }),
    line("Produced", series[1], column(rows, "produced_kg_per_mwh"), { dash: DASHES[1] }),
  ];
  if (forecast.length) {
    const values = column(forecast, "consumed_kg_per_mwh");
    traces.push(
      range("Forecast's 80% band", series[2], forecast),
      line("Forecast", series[2], values, { dash: DASHES[2], width: 2 }),
    );
  }
  const [hours, shares] = [column(rows, "dirtiest_hour"), column(bands, "untraced_share")];
  const factsAt = (index) => {
    const share = untraced(overview, { untraced_share: shares[index] });
    return share ? [["Untraced supply", share]] : [];
  };
  return { traces, unit, factsAt, onPick: (index) => onHour(hours[index]) };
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
