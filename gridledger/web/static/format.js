// Numbers, times and names as the pages write them. Null is unknown, and never shows as zero.

export const HOUR = 3600_000;
export const DAY = 24 * HOUR;
const UNKNOWN = "–";
const POLLUTANTS = { co2e: "CO₂e", co2: "CO₂", ch4: "CH₄", n2o: "N₂O", nox: "NOₓ", so2: "SO₂" };

const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0, signDisplay: "negative" });
const threeDigits = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 3,
  maximumFractionDigits: 4,
  roundingPriority: "lessPrecision",
  signDisplay: "negative",
});
const oneDecimal = new Intl.NumberFormat("en", {
  minimumFractionDigits: 1,
  maximumFractionDigits: 1,
});
const dayParts = { timeZone: "UTC", day: "numeric", month: "short", year: "numeric" };
const days = new Intl.DateTimeFormat("en-GB", dayParts);

export function number(value, unit = "") {
  if (value == null) return UNKNOWN;
  const digits = (Math.abs(value) >= 100 ? whole : threeDigits).format(value).replace("-", "−");
  return unit ? `${digits}\u00a0${unit}` : digits;
}

/** `value` in the largest of `units`, each a thousand times the last, that leaves it over 1. */
function scaled(value, units) {
  if (value == null) return UNKNOWN;
  const step = Math.max(
    0,
    units.findLastIndex((_, index) => Math.abs(value) >= 1000 ** index),
  );
  return number(value / 1000 ** step, units[step]);
}

export const mass = (kg) => scaled(kg, ["kg", "t", "kt", "Mt"]);
export const energy = (mwh) => scaled(mwh, ["MWh", "GWh", "TWh"]);
export const intensity = (kgPerMwh) => number(kgPerMwh, "kg/MWh");
export const tenths = (value) => (value == null ? UNKNOWN : oneDecimal.format(value));
export const percent = (share) => (share == null ? UNKNOWN : `${(100 * share).toFixed(1)}%`);

export const isoDay = (time) => new Date(time).toISOString().slice(0, 10);
export const isoHour = (time) => new Date(time).toISOString().slice(0, 16);
export const day = (time) => days.format(time);
/** The days from that of `first` to that of `last`, which may be the same one. */
export const dayRange = (first, last) =>
  day(first) === day(last) ? day(first) : `${day(first)} to ${day(last)}`;
export const hour = (time) => `${day(time)}, ${isoHour(time).slice(11)}`;

const clocks = new Map();

/** What the clocks of `zone` show at `time`, as if that were UTC. */
export function onClock(time, zone) {
  if (zone === "UTC") return time;
  if (!clocks.has(zone)) {
    clocks.set(zone, new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" }));
  }
  const offset =
    clocks
      .get(zone)
      .format(time)
      .match(/GMT([+-]\d\d:\d\d)/)?.[1] ?? "Z";
  return time - Date.parse(`1970-01-01T00:00${offset}`);
}

/** The time at which the clocks of `zone` show `shown`. */
export function fromClock(shown, zone) {
  const near = 2 * shown - onClock(shown, zone);
  return shown + near - onClock(near, zone);
}

export const hourIn = (time, zone) => `${hour(onClock(time, zone))} ${zone}`;
export const floorTo = (step, time) => Math.floor(time / step) * step;

/** The time that an ISO text names, in UTC unless it has an offset. NaN if it names none. */
export function parseTime(text) {
  if (!/^\d{4}-\d\d-\d\d/.test(text ?? "")) return NaN;
  // A "+" that was not escaped in the address arrives as a space.
  const signed = text.replace(/(T[\d:.]+) (\d\d:?\d\d)$/, "$1+$2").replace(" ", "T");
  const full = signed.replace(/T\d\d(?=Z?$|[+-])/, "$&:00");
  return Date.parse(/T[\d:.]+$/.test(full) ? `${full}Z` : full);
}

export const pollutantName = (code) => (Object.hasOwn(POLLUTANTS, code) ? POLLUTANTS[code] : code);
export const words = (code) => code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ");

const FACTOR_SETS = {
  ipcc_2011: "Life cycle (IPCC 2011)",
  ipcc_2014: "Life cycle (IPCC 2014)",
  direct: "At the stack, US averages",
  egrid: "At the stack, each region's plants (eGRID)",
};

export const factorSetName = (name) => FACTOR_SETS[name] ?? name;

/** An age, in the unit that suits it. */
export function span(hours) {
  if (hours < 2) return `${Math.round(hours * 60)} minutes`;
  return hours < 48 ? `${Math.round(hours)} hours` : `${number(Math.round(hours / 24))} days`;
}

// As in gridledger/outlook/records.py.
export const OLDEST_NOW_HOURS = 3;
