// The time slider, which plays through a span of the covered hours.

import { parameter, remember } from "../address.js";
import { choice } from "../controls.js";
import { html, update } from "../dom.js";
import { HOUR, floorTo, fromClock, hourIn, isoHour, onClock } from "../format.js";

const FRAME_MS = 350;
const SPAN_HOURS = { day: 24, week: 168, month: 720, all: Infinity };
const SPANS = [
  ["day", "Day"],
  ["week", "Week"],
  ["month", "Month"],
  ["all", "All"],
];

const chosenSpan = () => (Object.hasOwn(SPAN_HOURS, parameter("span")) ? parameter("span") : "week");

/**
 * `onHour(time)` draws the hour nearest to a time, and null follows the newest. Playing waits for
 * it, so a slow answer skips nothing. The hours after the first `pastHours` are forecast.
 * `state.isPlaying` outlasts the player, so that it plays on in new data.
 */
export function player(timeline, pastHours, { zoneOf, onHour, state }, signal) {
  const newest = pastHours - 1;
  let [index, first, last, run] = [newest, 0, -1, null];

  /** The slider's ends: the span up to the newest hour and into the forecast, or around `index`. */
  function frame() {
    const hours = Math.min(SPAN_HOURS[chosenSpan()], timeline.length);
    const isNewest = index > newest - hours;
    first = Math.max(isNewest ? pastHours - hours : index - Math.floor(hours / 2), 0);
    last = Math.max(Math.min((isNewest ? pastHours : first) + hours, timeline.length) - 1, index);
    update(slider, { min: first, max: last });
    const share = (100 * (last - newest)) / (last - first || 1);
    update(ahead, { style: `--share:${share}%`, hidden: last <= newest });
  }

  function showTime(time) {
    index = time == null ? newest : timeline.indexOf(time);
    if (index < first || index > last) frame();
    const shown = timeline.hourAt(index);
    slider.value = index;
    slider.ariaValueText = hourIn(shown, zoneOf());
    if (document.activeElement !== clock) writeClock();
    update(now, { "aria-pressed": String(time == null) });
    return onHour(time);
  }

  const moveTo = (to) => showTime(timeline.hourAt(Math.min(Math.max(to, 0), timeline.length - 1)));
  const writeClock = () => (clock.value = isoHour(onClock(timeline.hourAt(index), zoneOf())));

  function pause() {
    [run, state.isPlaying, toggle.textContent] = [null, false, "Play"];
  }

  async function play() {
    const own = (run = {});
    [state.isPlaying, toggle.textContent] = [true, "Pause"];
    let next = index === last || index === newest ? first : index + 1;
    while (run === own && !signal.aborted) {
      await Promise.all([moveTo(next), new Promise((done) => setTimeout(done, FRAME_MS))]);
      if (run === own && !signal.aborted && [last, newest].includes(index)) pause();
      next = index + 1;
    }
  }

  const paused = (action) => () => {
    pause();
    action();
  };
  const step = (id, label, sign, by) =>
    html("button", { id, "aria-label": label, title: label, onclick: paused(() => moveTo(index + by)) }, sign);
  const toggle = html("button", { id: "play", onclick: () => (run ? pause() : play()) }, "Play");
  const now = html("button", { id: "now", title: "Follow the newest data", onclick: paused(() => showTime(null)) }, "Now");
  const slider = html("input", {
    type: "range",
    id: "slider",
    "aria-label": "Hour",
    oninput: paused(() => moveTo(slider.valueAsNumber)),
  });
  const clock = html("input", {
    type: "datetime-local",
    id: "clock",
    "aria-label": "Go to an hour",
    onchange: paused(() => clock.value && showTime(floorTo(HOUR, fromClock(clock.valueAsNumber, zoneOf())))),
    onblur: writeClock,
  });
  const onSpan = (span) => {
    remember({ span });
    frame();
    slider.value = index;
  };
  const ahead = html("span", {}, "Forecast");
  const element = html(
    "div",
    { class: "player" },
    toggle,
    html("div", { class: "rail" }, slider, ahead),
    step("earlier", "An hour earlier", "‹", -1),
    step("later", "An hour later", "›", 1),
    now,
    clock,
    choice("span", "The slider's span", SPANS, chosenSpan(), onSpan),
  );
  return { element, pause, play, showTime };
}
