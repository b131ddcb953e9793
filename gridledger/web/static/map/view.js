// The map with its key, list and panel, for whichever hour it is given.

import { parameter, remember } from "../address.js";
import { html, note } from "../dom.js";
import { DAY, isoDay } from "../format.js";
import { hideTip, showTip } from "../tip.js";
import { hasBand, untraced } from "../uncertainty.js";
import { Circles } from "./drawing.js";
import { layOut } from "./layout.js";
import { details, legend } from "./legend.js";
import { list } from "./list.js";
import { roomNeeded } from "./measures.js";
import { Panel } from "./panel.js";
import { Territories } from "./territories.js";
import { zoomable } from "./zoom.js";

// From this zoom on, crowded circles are laid out as on a screen this wide.
const [ENLARGED_ZOOM, ENLARGED_PX] = [1.5, 1000];
// What the window should hold besides the map: the key, the slider, its spans and their margins.
const BESIDE_PX = 160;
const LEAST_HEIGHT_PX = 380;
const ROUGH = "Territories are rough: each is the land nearest to the ZIP codes that a region serves. ";

export class MapView {
  frame = html("div", { class: "frame", tabindex: 0, role: "group", "aria-label": "Map. Arrows pan, + and - zoom" });
  key = html("div", { class: "legend" });
  caveats = html("div");
  list = html("section", { class: "card ranking", "aria-label": "Regions" });

  /** `zoom` has the zoom and the shift, and outlasts the view. */
  constructor(overview, geography, peaks, zoom, signal) {
    Object.assign(this, { overview, geography, zoom, room: roomNeeded(overview, peaks) });
    this.buttons = zoomable(this.frame, zoom, () => this.fit());
    this.panel = new Panel(overview, (code) => this.#choose(code), signal);
    this.handlers = { onPoint: (...target) => this.#point(...target), onChoose: (code) => this.#choose(code) };
    addEventListener("keydown", ({ key }) => key === "Escape" && this.chosen && this.#choose(null), { signal });
    addEventListener("resize", () => this.fit(), { signal });
  }

  get hasCircles() {
    return parameter("view") === "flows" || !this.geography.territories.length;
  }

  get chosen() {
    return this.overview.regions.find(({ region }) => region === parameter("region"))?.region;
  }

  /** Lay the map out for the width that it has now. */
  fit() {
    const { geography, room, handlers, zoom } = this;
    const width = this.frame.clientWidth;
    const isEnlarged = this.hasCircles && this.isCrowded && zoom.k >= ENLARGED_ZOOM;
    const key = [width, this.hasCircles, Boolean(isEnlarged)].join();
    if (width && key !== this.fitted) {
      this.fitted = key;
      const top = this.key.getBoundingClientRect().top + scrollY;
      const height = Math.max(innerHeight - top - BESIDE_PX, LEAST_HEIGHT_PX);
      if (this.hasCircles) {
        const layout = layOut(geography, room, ...(isEnlarged ? [ENLARGED_PX, Infinity] : [width, height]));
        if (!isEnlarged) this.isCrowded = layout.isCrowded && width < ENLARGED_PX;
        this.drawing = new Circles(geography, layout, width, handlers);
      } else this.drawing = new Territories(geography, width, height, handlers);
      this.frame.replaceChildren(this.drawing.element);
      if (this.shown) this.#draw();
    }
    this.frame.classList.toggle("zoomed", zoom.k > 1);
    this.drawing?.move(zoom);
  }

  async #choose(region) {
    remember({ region });
    hideTip();
    await this.show(...this.shown);
    if (region) this.panel.element.scrollIntoView({ block: "nearest" });
  }

  #point(code, box) {
    const [data, measure] = this.shown ?? [];
    const row = data?.regions.get(code);
    this.pointed = [code, box];
    if (!row) return hideTip();
    const region = this.overview.regions.find(({ region }) => region === code);
    showTip(box, details(this.overview, region, row, data.flows, measure));
  }

  #draw() {
    const [data, measure] = this.shown;
    const rows = [...data.regions.values()];
    this.drawing.element.classList.toggle("partly-provisional", rows.some((row) => !row.is_provisional));
    this.drawing.show(data, measure, this.chosen);
    this.drawing.move(this.zoom);
    const flows = this.hasCircles || this.chosen ? data.flows : [];
    this.key.replaceChildren(...legend(measure, this.drawing.layout, flows));
  }

  /** `how` has the clock's `zone`, and the `query` of the factor set and pollutant. */
  async show(data, measure, how) {
    const { overview } = this;
    this.shown = [data, measure, how];
    this.frame.classList.toggle("forecast", Boolean(data.isForecast));
    this.fit();
    this.#draw();
    const rows = [...data.regions.values()];
    const { band_caveat, untraced_meaning } = overview.uncertainty;
    this.caveats.replaceChildren(
      note(
        !this.hasCircles && ROUGH,
        measure.isOfSupply && rows.some(hasBand) && `${band_caveat} `,
        rows.some((row) => untraced(overview, row)) && `Untraced supply: ${untraced_meaning}`,
      ),
    );
    // A region's page opens on its newest month, unless this hour is before that.
    const isOld = data.time < overview.timeline.end - 29 * DAY;
    const period = isOld ? { start: isoDay(data.time - 14 * DAY), end: isoDay(data.time + 14 * DAY) } : {};
    const showList = () => {
      const scrolled = this.list.firstChild?.scrollTop ?? 0;
      this.list.replaceChildren(list(overview, data, measure, period, showList));
      this.list.firstChild.scrollTop = scrolled;
    };
    showList();
    if (this.pointed?.[0] && !document.querySelector("#tip").hidden) this.#point(...this.pointed);
    await this.panel.show(this.chosen, data, measure, { ...how, period });
  }
}
