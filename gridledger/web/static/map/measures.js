// What the map's sizes and colours stand for. The scales hold for every hour of the warehouse.

import { blend } from "../colours.js";
import { energy, mass, pollutantName } from "../format.js";
import { band } from "../uncertainty.js";

const NO_INTENSITY = "#ffffff";
const STEPS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];
// A few small regions far above the rest would otherwise wash out the colours of all others.
const INTENSITY_QUANTILE = 0.95;

const largest = (rows, key) => Math.max(0, ...rows.map((row) => row[key] ?? 0)) || 1;

function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * STEPS.find((step) => step * power >= value);
}

/** Emissions of one pollutant, `basis` being consumed or produced. */
export function emissionsMeasure(overview, peaks, { pollutant, factor_set }, basis) {
  const own = peaks.filter((row) => row.pollutant === pollutant && row.factor_set === factor_set);
  const intensities = own.map((row) => row.peak_kg_per_mwh ?? 0).sort((a, b) => a - b);
  const top = roundUp(intensities[Math.floor(INTENSITY_QUANTILE * intensities.length)] || 1);
  const stops = overview.palette.intensity_scale;
  const intensity = (row) => row[`${basis}_kg_per_mwh`];
  return {
    name: `${pollutantName(pollutant)} ${basis}`,
    traded: `${pollutantName(pollutant)} traded`,
    write: mass,
    isOfSupply: basis === "consumed",
    size: (row) => row[`${basis}_kg`],
    flow: (row) => row.flow_kg,
    trade: (row) => [row.imported_kg, row.exported_kg],
    largestSize: largest(own, "peak_kg"),
    largestFlow: largest(own, "peak_flow_kg"),
    intensity,
    scale: { stops, top },
    colour: (row) =>
      intensity(row) == null ? { fill: NO_INTENSITY } : blend(stops, intensity(row) / top),
  };
}

/** Electricity, for the hours that have no fuel data and so no emissions. */
export function electricityMeasure({ regions }, basis) {
  const isConsumed = basis === "consumed";
  return {
    name: isConsumed ? "Demand" : "Generation",
    traded: "Power traded",
    write: energy,
    size: (row) => (isConsumed ? row.demand_mwh : row.generation_mwh),
    flow: (row) => row.interchange_mwh,
    trade: ({ region, total_interchange_mwh: net }, flows) => {
      const sent = flows.reduce((sum, row) => sum + (row.region === region) * row.interchange_mwh, 0);
      return net == null ? [] : [Math.max(sent - net, 0), Math.max(sent, net)];
    },
    largestSize: largest(regions, "peak_mwh"),
    largestFlow: largest(regions, "peak_interchange_mwh"),
    colour: () => ({ fill: "#c5d3e0" }),
  };
}

/** The forecast's colours, on circles that have the demand of the newest day. */
export function forecastMeasure(overview, peaks) {
  const carbon = emissionsMeasure(overview, peaks, overview.measures[0], "consumed");
  const { intensity, scale, colour } = carbon;
  return {
    ...electricityMeasure(overview, "consumed"),
    name: "Recent demand",
    intensity,
    scale,
    colour,
    band,
  };
}

/** Each region's largest size on any measure, from 0 to 1, which its place must have room for. */
export function roomNeeded({ regions }, peaks) {
  const largestMwh = largest(regions, "peak_mwh");
  const room = new Map(regions.map((row) => [row.region, (row.peak_mwh ?? 0) / largestMwh]));
  for (const rows of Map.groupBy(peaks, (row) => row.factor_set + row.pollutant).values()) {
    const largestKg = largest(rows, "peak_kg");
    for (const { region, peak_kg } of rows) {
      room.set(region, Math.max(room.get(region) ?? 0, peak_kg / largestKg));
    }
  }
  return room;
}
