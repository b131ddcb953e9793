// A heat map of intensity: hour of the day against day.

import { blend, ramp } from "../colours.js";
import { html, svg } from "../dom.js";
import { DAY, day, floorTo, intensity, number } from "../format.js";
import { showTip } from "../tip.js";
import { clamp, frame, mount, placeCursor } from "./axes.js";

// Cells of one shade are drawn as one path, which keeps years of them quick.
const SHADES = 48;

const clock = (hour) => `${String(hour).padStart(2, "0")}:00`;

/** `rows` have a `day`, an `hour` and `kg_per_mwh`, and are in order of day. */
export function heatMap(box, rows, { stops, unit, zone, isSimulated, signal }) {
  const [first, last] = [rows[0].day, rows.at(-1).day];
  const sorted = Float64Array.from(rows, (row) => row.kg_per_mwh).sort();
  const [least, most] = [sorted[0], sorted.at(-1)];
  // Differences too small to matter should not span the whole scale.
  const span = Math.max(most - least, 0.02 * most) || 1;
  const byShade = Map.groupBy(rows, (row) =>
    Math.round((SHADES * (row.kg_per_mwh - least)) / span),
  );
  const days = { title: `Day, ${zone}`, from: first, to: last + DAY, finest: DAY };
  const ticks = [0, 6, 12, 18, 24].map((hour) => [hour, clock(hour)]);
  const cursor = svg("path", { class: "cursor" });
  let chart = null;
  let at = rows.at(-1);

  const cell = ({ day, hour }) =>
    `M${chart.x(day)} ${chart.y(hour)}H${chart.x(day + DAY)}V${chart.y(hour + 1)}H${chart.x(day)}Z`;

  function draw(width) {
    chart = frame(width, days, { title: "Hour of the day", from: 0, to: 24, ticks }, isSimulated);
    for (const [shade, cells] of byShade) {
      const { fill } = blend(stops, shade / SHADES);
      chart.marks.append(svg("path", { class: "cells", fill, d: cells.map(cell).join("") }));
    }
    const unsettled = rows.filter((row) => row.is_provisional).map(cell);
    chart.marks.append(svg("path", { class: "unsettled", d: unsettled.join("") }), cursor);
    return chart.element;
  }

  function read(time, hour) {
    at = { day: clamp(time, first, last), hour: clamp(hour, 0, 23) };
    const row = rows.find(({ day, hour }) => day === at.day && hour === at.hour);
    showTip(placeCursor(cursor, cell(at)), {
      title: `${day(at.day)}, ${clock(at.hour)}`,
      subtitle: zone,
      facts: [["Consumed", row ? intensity(row.kg_per_mwh) : "No data"]],
      isProvisional: row?.is_provisional,
    });
    return true;
  }

  const actions = {
    draw,
    point: (x, y) => read(floorTo(DAY, chart.x.inverse(x)), Math.floor(chart.y.inverse(y))),
    move: (across, up) => read(at.day + across * DAY, at.hour + up),
    leave: () => cursor.removeAttribute("d"),
  };
  const labels = [0, 0.5, 1].map((share) => number(least + share * span));
  const outlined =
    rows.some((row) => row.is_provisional) && html("span", {}, "Outlined: provisional");
  mount(box, [ramp(stops, labels), html("span", {}, unit), outlined], actions, signal);
}
