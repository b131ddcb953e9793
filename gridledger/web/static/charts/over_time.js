// A chart of lines, dots or stacked areas over time.
//
// A trace has a `name`, a `colour`, a `kind` (line, area, dots or edge) and `values`, one for each
// step, null where there is none. Areas stack away from zero. An edge marks values off the scale.
// A range is a band from its `lows` to its `values`.

import { html, svg } from "../dom.js";
import { DAY, HOUR, day, hourIn, number } from "../format.js";
import { showTip } from "../tip.js";
import { clamp, frame, mount, placeCursor, valueAxis } from "./axes.js";

/** The runs of consecutive indexes at which `isIn` holds. */
function runs(items, isIn) {
  const found = [];
  items.forEach((item, index) => {
    if (!isIn(item)) return;
    if (found.at(-1)?.at(-1) === index - 1) found.at(-1).push(index);
    else found.push([index]);
  });
  return found;
}

/** Give each trace its `bands`: for an area, one above zero and one below, each from low to high. */
function stack(traces, length) {
  const reached = { above: Array(length).fill(0), below: Array(length).fill(0) };
  const band = (values, side, part) => {
    const low = reached[side];
    reached[side] = low.map((sum, index) => sum + part(values[index] ?? 0, 0));
    return { low, high: reached[side] };
  };
  // An area goes on, with no thickness, for as long as any other does, or the stack would tear.
  const shared = reached.above.map((_, at) =>
    traces.some(({ values }) => values[at] != null) ? 0 : null,
  );
  return traces.map((trace) => {
    const { kind, values } = trace;
    if (kind !== "area") return { ...trace, bands: kind === "edge" ? [] : [{ high: values }] };
    const below = values.some((value) => value < 0) ? [band(values, "below", Math.min)] : [];
    return { ...trace, drawnAt: shared, bands: [band(values, "above", Math.max), ...below] };
  });
}

function mark(
  { kind, colour, values, lows, drawnAt = values, bands, dash, width },
  edgeOf,
  { y, top, bottom },
) {
  const known = runs(drawnAt, (value) => value != null);
  // A value stands for its whole step, so a run reaches from its first edge to its last.
  const outline = (run, heights) => [
    `${edgeOf(run[0])},${y(heights[run[0]])}`,
    ...run.map((index) => `${edgeOf(index + 0.5)},${y(heights[index])}`),
    `${edgeOf(run.at(-1) + 1)},${y(heights[run.at(-1)])}`,
  ];
  const shapes = {
    line: (run) => `M${outline(run, values).join(" ")}`,
    area: (run) =>
      bands.map(
        ({ low, high }) => `M${[...outline(run, high), ...outline(run, low).reverse()].join(" ")}Z`,
      ),
    range: (run) => `M${[...outline(run, values), ...outline(run, lows).reverse()].join(" ")}Z`,
    dots: (run) => run.map((index) => `M${edgeOf(index + 0.5)},${y(values[index])}h0`),
    edge: (run) =>
      run.map((index) => {
        const [tip, base] = y(values[index]) < (top + bottom) / 2 ? [top, 10] : [bottom, -10];
        return `M${edgeOf(index + 0.5)},${tip}l5,${base}h-10Z`;
      }),
  };
  const d = known.flatMap(shapes[kind]).join("");
  return svg("path", {
    class: kind,
    d,
    color: colour,
    "stroke-dasharray": dash,
    "stroke-width": width,
  });
}

function sample({ kind, colour, dash, width }) {
  const d = { line: "M1 6H17", dots: "M9 6h0", edge: "M9 1l5 10H4Z" }[kind] ?? "M3 1h12v10H3Z";
  const style = { class: kind, d, color: colour, "stroke-dasharray": dash, "stroke-width": width };
  return svg("svg", { width: 18, height: 12 }, svg("path", style));
}

/**
 * `times` are the starts of the steps, and `provisional` says which of them are. `factsAt(index)`
 * adds to a step's tip, and `onPick(index)` is told of a click on one.
 */
export function overTime(box, { traces, unit, needsZero = true, factsAt, onPick }, context) {
  const { times, step, zone, provisional, isSimulated, signal } = context;
  const isDaily = step === DAY;
  const timeAxis = {
    title: isDaily ? `Day, ${zone} (daily means)` : `Time, ${zone}`,
    zone: isDaily ? "UTC" : zone,
    from: times[0],
    to: times.at(-1) + step,
    finest: isDaily ? DAY : HOUR,
  };
  const hidden = new Set();
  const shown = () => traces.filter((trace) => !hidden.has(trace));
  const cursor = svg("path", { class: "cursor" });
  let chart = null;
  let at = times.length;

  function draw(width) {
    const stacked = stack(shown(), times.length);
    const heights = stacked
      .flatMap(({ bands }) => bands.flatMap(({ high }) => high))
      .filter(Number.isFinite);
    if (needsZero || !heights.length) heights.push(0);
    const [least, most] = [Math.min, Math.max].map((pick) => heights.reduce((a, b) => pick(a, b)));
    chart = frame(width, timeAxis, valueAxis(unit, least, most), isSimulated);
    const edgeOf = (index) => chart.x(times[0] + index * step);
    const bands = runs(provisional, Boolean).map(
      (run) =>
        `M${edgeOf(run[0])} ${chart.top}H${edgeOf(run.at(-1) + 1)}V${chart.bottom}H${edgeOf(run[0])}Z`,
    );
    chart.marks.append(
      ...stacked.map((trace) => mark(trace, edgeOf, chart)),
      svg("path", { class: "provisional", d: bands.join("") }),
      cursor,
    );
    return chart.element;
  }

  function read(index) {
    at = clamp(index, 0, times.length - 1);
    const known = shown().filter(({ values }) => values[at] != null);
    const figure = ({ lows, values }) =>
      (lows ? `${number(lows[at])} to ` : "") + number(values[at]);
    const facts = known.map((trace) => [[sample(trace), trace.name], figure(trace)]);
    showTip(placeCursor(cursor, `M${chart.x(times[at] + step / 2)} ${chart.top}V${chart.bottom}`), {
      title: isDaily ? day(times[at]) : hourIn(times[at], zone),
      subtitle: facts.length ? unit : "No data",
      facts: known[0]?.kind === "area" ? facts.reverse() : [...facts, ...(factsAt?.(at) ?? [])],
      isProvisional: provisional[at],
    });
    return true;
  }

  const toggle = (trace) => (event) => {
    if (!hidden.delete(trace)) hidden.add(trace);
    event.currentTarget.ariaPressed = !hidden.has(trace);
    redraw();
  };
  const entry = (trace) =>
    html(
      "button",
      { "aria-pressed": "true", title: "Show or hide", onclick: toggle(trace) },
      sample(trace),
      trace.name,
    );
  const band =
    provisional.includes(true) &&
    html("span", {}, sample({ kind: "area", colour: "#d5d9dd" }), "Provisional");
  const actions = {
    draw,
    point: (x) => read(Math.floor((chart.x.inverse(x) - times[0]) / step)),
    move: (across) => across && read(at + across),
    leave: () => cursor.removeAttribute("d"),
    pick: onPick && (() => onPick(Math.min(at, times.length - 1))),
  };
  const redraw = mount(box, [traces.map(entry), band], actions, signal);
}
