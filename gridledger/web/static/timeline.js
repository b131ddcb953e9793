// The hours that the warehouse covers. They come in stretches, which may be years apart.

import { HOUR } from "./format.js";

export class Timeline {
  /** Each stretch runs from `start` up to, but not at, `end`. They are in order. */
  constructor(stretches) {
    this.stretches = stretches;
    this.start = stretches[0].start;
    this.end = stretches.at(-1).end;
    this.length = this.hoursBetween(this.start, this.end);
  }

  /** The covered parts of a span. */
  within(start, end) {
    return this.stretches
      .map((stretch) => ({
        start: Math.max(stretch.start, start),
        end: Math.min(stretch.end, end),
      }))
      .filter((part) => part.start < part.end);
  }

  hoursBetween(start, end) {
    return this.within(start, end).reduce((sum, part) => sum + (part.end - part.start) / HOUR, 0);
  }

  /** The place of `time` among the covered hours, or of the next covered one, or of the last. */
  indexOf(time) {
    return Math.min(this.hoursBetween(this.start, time), this.length - 1);
  }

  hourAt(index) {
    let offset = index * HOUR;
    for (const { start, end } of this.stretches) {
      if (start + offset < end) return start + offset;
      offset -= end - start;
    }
    return this.end - HOUR;
  }
}
