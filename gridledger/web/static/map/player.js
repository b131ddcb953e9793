// The time slider, which plays through the covered hours.

import { html } from "../dom.js";
import { HOUR, floorTo, hour, isoHour } from "../format.js";

const FRAME_MS = 350;

/**
 * `onHour(time)` draws an hour. Playing waits for it, so a slow answer skips nothing.
 * The hours after the first `pastHours` are forecast.
 */
export function player(timeline, pastHours, firstTime, onHour, signal) {
  const last = timeline.length - 1;
  let index = timeline.indexOf(firstTime);
  let playing = null;

  function moveTo(wanted) {
    index = Math.min(Math.max(wanted, 0), last);
    const time = timeline.hourAt(index);
    slider.value = index;
    slider.ariaValueText = `${hour(time)} UTC`;
    if (document.activeElement !== clock) clock.value = isoHour(time);
    return onHour(time);
  }

  function pause() {
    playing = null;
    toggle.textContent = "Play";
  }

  async function play() {
    const run = (playing = {});
    toggle.textContent = "Pause";
    let next = index === last || index === pastHours - 1 ? 0 : index + 1;
    while (playing === run && !signal.aborted) {
      await Promise.all([moveTo(next), new Promise((done) => setTimeout(done, FRAME_MS))]);
      if (playing === run && [last, pastHours - 1].includes(index)) pause();
      next = index + 1;
    }
  }

  const jump = (wanted) => {
    pause();
    moveTo(wanted);
  };
  const step = (id, label, sign, by) =>
    html(
      "button",
      { id, "aria-label": label, title: label, onclick: () => jump(index + by) },
      sign,
    );
  const toggle = html(
    "button",
    { id: "play", onclick: () => (playing ? pause() : play()) },
    "Play",
  );
  const slider = html("input", {
    type: "range",
    id: "slider",
    "aria-label": "Hour",
    max: last,
    oninput: () => jump(slider.valueAsNumber),
  });
  const clock = html("input", {
    type: "datetime-local",
    id: "clock",
    "aria-label": "Hour, UTC",
    step: 3600,
    onchange: () => clock.value && jump(timeline.indexOf(floorTo(HOUR, clock.valueAsNumber))),
    onblur: () => (clock.value = isoHour(timeline.hourAt(index))),
  });
  const steps = [
    step("earlier", "An hour earlier", "‹", -1),
    step("later", "An hour later", "›", 1),
  ];
  const share = 100 * (1 - pastHours / timeline.length);
  const ahead = share > 0 && html("span", { style: `--share:${share}%` }, "Forecast");
  const rail = html("div", { class: "rail" }, slider, ahead);
  const element = html("div", { class: "player" }, toggle, rail, steps, clock);
  return { element, pause, redraw: () => moveTo(index) };
}
