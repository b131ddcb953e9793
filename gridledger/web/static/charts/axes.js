// Axes with round ticks, and the frame that every chart is drawn in.
//
// The charts are plain SVG because a general library takes longer to load than a view may take.

import { html, svg } from "../dom.js";
import { DAY, HOUR, isoHour, onClock } from "../format.js";
import { hideTip } from "../tip.js";

const HEIGHT_PX = 260;
const MARGIN_PX = { top: 8, right: 10, bottom: 42 };
const ROUNDING = 1e-6;
// A series that varies by less than this part of its size is drawn as flat.
const FLAT = 1e-4;
const DIGIT_PX = 7;
const TIME_TICK_PX = 75;
const TIME_STEPS = [1, 3, 6, 12, 24, 48, 96, 168, 336].map((hours) => hours * HOUR);
const MONTH_STEPS = [1, 2, 3, 4, 6, 12, 24, 60, 120];

const dates = (parts) => new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...parts }).format;
const dayLabel = dates({ day: "numeric", month: "short" });
const monthLabel = dates({ month: "short", year: "numeric" });
const digits = new Intl.NumberFormat("en", {
  maximumSignificantDigits: 6,
  signDisplay: "negative",
});

export const series = (first, last, step) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, n) => first + n * step);

/** An axis that holds `least` to `most`, and ends on round values. */
export function valueAxis(title, least, most) {
  if (most - least <= FLAT * Math.abs(most)) {
    const margin = Math.abs(most) / 10;
    return valueAxis(title, least - margin, most + (margin || 1));
  }
  const span = most - least;
  const power = 10 ** Math.floor(Math.log10(span / 5));
  const step = power * [1, 2, 5, 10].find((multiple) => span / (multiple * power) <= 6);
  const first = Math.floor(least / step + ROUNDING);
  const last = Math.ceil(most / step - ROUNDING);
  const tick = (count) => [count * step, digits.format(count * step).replace("-", "−")];
  return { title, from: first * step, to: last * step, ticks: series(first, last, 1).map(tick) };
}

function timeTicks({ from, to, finest, zone = "UTC" }, count) {
  const step = TIME_STEPS.find((step) => step >= finest && (to - from) / step <= count);
  if (step) {
    const label = (shown) => (shown % DAY ? isoHour(shown).slice(11) : dayLabel(shown));
    const timeOf = (shown) => 2 * shown - onClock(shown, zone);
    return series(Math.ceil(onClock(from, zone) / step) * step, onClock(to, zone) - 1, step).map(
      (shown) => [timeOf(shown), label(shown)],
    );
  }
  const months =
    MONTH_STEPS.find((step) => (to - from) / (step * 30.5 * DAY) <= 0.85 * count) ?? 240;
  const [first, last] = [from, to].map((time) => new Date(time).getUTCFullYear() * 12);
  return series(first, last + 11, months)
    .map((month) => Date.UTC(0, month - 1900 * 12))
    .filter((time) => time >= from && time < to)
    .map((time) => [time, monthLabel(time)]);
}

const scale = ({ from, to }, start, end) =>
  Object.assign(
    (value) => Math.round(10 * (start + ((value - from) / (to - from)) * (end - start))) / 10,
    {
      inverse: (pixel) => from + ((pixel - start) / (end - start)) * (to - from),
    },
  );

/** An empty chart of `values` against `times`. Marks go in `marks`, placed by `x` and `y`. */
export function frame(width, times, values, isSimulated) {
  const left = 28 + DIGIT_PX * Math.max(...values.ticks.map(([, label]) => label.length));
  const [top, right, bottom] = [
    MARGIN_PX.top,
    width - MARGIN_PX.right,
    HEIGHT_PX - MARGIN_PX.bottom,
  ];
  const [x, y] = [scale(times, left, right), scale(values, bottom, top)];
  const valueTick = ([value, label]) => [
    svg("path", { class: value ? "grid" : "zero", d: `M${left} ${y(value)}H${right}` }),
    svg("text", { class: "value", x: left - 6, y: y(value) + 4 }, label),
  ];
  const timeTick = ([time, label]) => [
    svg("path", { class: "grid", d: `M${x(time)} ${top}V${bottom + 4}` }),
    svg("text", { x: Math.min(x(time), width - 3.4 * label.length), y: bottom + 17 }, label),
  ];
  const marks = svg("g", { class: "marks" });
  const element = svg(
    "svg",
    {
      width,
      height: HEIGHT_PX,
      role: "img",
      "aria-label": `${values.title} against ${times.title}`,
    },
    values.ticks.map(valueTick),
    timeTicks(times, (right - left) / TIME_TICK_PX).map(timeTick),
    svg("text", { class: "x-title", x: (left + right) / 2, y: HEIGHT_PX - 5 }, times.title),
    svg(
      "text",
      { class: "y-title", transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` },
      values.title,
    ),
    marks,
    isSimulated && svg("text", { class: "watermark", x: left + 6, y: top + 13 }, "Simulated"),
  );
  return { element, marks, x, y, top, bottom };
}

/**
 * Put a chart and its key in `box`. `draw(width)` makes it, again whenever the width changes.
 * `point(x, y)` gets the pointer's place in it, and `move(across, up)` gets the arrow keys.
 * `pick()`, if there is one, gets a click or Enter.
 */
export function mount(box, key, { draw, point, move, leave, pick }, signal) {
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const follow = ({ clientX, clientY }) => {
    const { left, top } = chart.getBoundingClientRect();
    point(clientX - left, clientY - top);
  };
  const stop = () => {
    leave();
    hideTip();
  };
  const chart = html("div", {
    class: pick ? "chart picks" : "chart",
    tabindex: 0,
    role: "group",
    "aria-label": `Chart. The arrow keys read its values${pick ? ", and Enter explains one" : ""}.`,
    onpointermove: follow,
    onpointerdown: follow,
    onpointerleave: ({ pointerType }) => pointerType === "mouse" && stop(),
    onblur: stop,
    onclick: () => pick?.(),
    onkeydown: (event) => {
      if (event.key === "Enter") pick?.();
      else if (event.key in arrows && move(...arrows[event.key])) event.preventDefault();
    },
  });
  box.replaceChildren(html("div", { class: "key" }, key), chart);
  const redraw = () => chart.clientWidth && chart.replaceChildren(draw(chart.clientWidth));
  addEventListener("resize", redraw, { signal });
  redraw();
  return redraw;
}

/** Where an SVG `cursor` is in the window, once it has been given the outline `d`. */
export function placeCursor(cursor, d) {
  cursor.setAttribute("d", d);
  return cursor.getBoundingClientRect();
}

export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
