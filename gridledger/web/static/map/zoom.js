// Panning and zooming a frame, by mouse, touch and keys.

import { html } from "../dom.js";

const MOST_ZOOM = 12;
const STEP = 1.6;
const KEY_PX = 60;
// A pointer that moves less than this is clicking.
const DRAG_PX = 5;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** `view` has the zoom `k`, and the shift `x` and `y` in pixels. Returns the buttons. */
export function zoomable(frame, view, onMove) {
  const pointers = new Map();
  let dragged = 0;

  /** Zoom by `times` about a point of the frame, and shift. The frame stays covered. */
  function move(times, [atX, atY], [dx, dy] = [0, 0]) {
    const k = Math.min(Math.max(view.k * times, 1), MOST_ZOOM);
    const shifted = (old, at, by, size) =>
      Math.min(Math.max(at - ((at - old) * k) / view.k + by, size * (1 - k)), 0);
    const x = shifted(view.x, atX, dx, frame.clientWidth);
    Object.assign(view, { k, x, y: shifted(view.y, atY, dy, frame.clientHeight) });
    onMove();
  }

  const middle = () => [frame.clientWidth / 2, frame.clientHeight / 2];
  function within({ clientX, clientY }) {
    const { left, top } = frame.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function grip() {
    const [a, b = a] = pointers.values();
    return { at: [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], width: Math.hypot(a[0] - b[0], a[1] - b[1]) };
  }

  const on = (name, listener, options) => frame.addEventListener(name, listener, options);
  on("pointerdown", (event) => {
    if (event.isPrimary) pointers.clear();
    pointers.set(event.pointerId, within(event));
    dragged = 0;
  });
  on("pointermove", (event) => {
    if (!pointers.has(event.pointerId) || !event.buttons) return;
    const before = grip();
    pointers.set(event.pointerId, within(event));
    const after = grip();
    const shift = [0, 1].map((axis) => after.at[axis] - before.at[axis]);
    dragged += Math.hypot(...shift);
    if (dragged > DRAG_PX) frame.setPointerCapture(event.pointerId);
    move(before.width ? after.width / before.width : 1, before.at, shift);
  });
  for (const name of ["pointerup", "pointercancel"]) on(name, (event) => pointers.delete(event.pointerId));
  on("dragstart", (event) => event.preventDefault());
  const stopClick = (event) => {
    if (!event.detail || dragged <= DRAG_PX) return;
    event.preventDefault();
    event.stopPropagation();
  };
  on("click", stopClick, { capture: true });
  const onWheel = (event) => {
    // With all in view, scrolling down still scrolls the page.
    if (view.k === 1 && event.deltaY > 0) return;
    event.preventDefault();
    move(2 ** (-event.deltaY / (event.deltaMode ? 10 : 300)), within(event));
  };
  on("wheel", onWheel, { passive: false });
  on("keydown", (event) => {
    const times = { "+": STEP, "=": STEP, "-": 1 / STEP, 0: 0 }[event.key];
    const way = ARROWS[event.key];
    if ((times === undefined && !way) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    move(times ?? 1, middle(), way?.map((sign) => sign * KEY_PX));
  });

  const button = (id, label, sign, times) =>
    html("button", { id, "aria-label": label, title: label, onclick: () => move(times, middle()) }, sign);
  return html(
    "div",
    { class: "zoom" },
    button("zoom", "Zoom in", "+", STEP),
    button("zoom-out", "Zoom out", "−", 1 / STEP),
    button("zoom-all", "Show all", "□", 0),
  );
}
