// The map's data, fetched a day at a time so that playing does not wait for each hour.

import { DAY, floorTo, isoHour } from "../format.js";
import { ask } from "../server.js";

const KEPT_DAYS = 16;

/** Returns `hourOf(time, measure)`, which resolves to that hour's regions and flows. */
export function hourSource(timeline, signal) {
  const days = new Map();
  let forecast = null;

  function dayOf(time, measure) {
    const start = floorTo(DAY, time);
    const query = { start: isoHour(start), end: isoHour(start + DAY), ...measure };
    const key = JSON.stringify(query);
    if (!days.has(key)) {
      const rows = Promise.all(
        ["map_regions", "map_flows"].map((name) => ask(name, query, signal)),
      );
      rows.catch(() => days.delete(key));
      days.set(key, rows);
      if (days.size > KEPT_DAYS) days.delete(days.keys().next().value);
    }
    return days.get(key);
  }

  return async (time, measure) => {
    if (time >= timeline.end) {
      forecast ??= ask("map_forecast", {}, signal);
      forecast.catch(() => (forecast = null));
      const rows = (await forecast).filter((row) => row.time === time);
      return {
        time,
        isForecast: true,
        forecast: await forecast,
        regions: new Map(rows.map((row) => [row.region, row])),
        flows: [],
      };
    }
    const day = await dayOf(time, measure);
    dayOf(timeline.hourAt(timeline.indexOf(time) + 6), measure);
    const [regions, flows] = day.map((rows) => rows.filter((row) => row.time === time));
    return { time, regions: new Map(regions.map((row) => [row.region, row])), flows };
  };
}
