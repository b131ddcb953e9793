// Chooses the page for the address, and draws it again when a new version is published.

import { visit } from "./address.js";
import { heading, html, showError, update } from "./dom.js";
import { emptyPage } from "./empty.js";
import { HOUR, span } from "./format.js";
import { learnNames } from "./places.js";
import { ask } from "./server.js";
import { Timeline } from "./timeline.js";

const POLL_MS = 3000;
// A page's code is fetched only when it is wanted.
const PAGES = {
  "/map": async () => (await import("./map/page.js")).mapPage,
  "/regions": async () => (await import("./regions.js")).regionsPage,
  "/regions/": async () => (await import("./region/page.js")).regionPage,
  "/quality": async () => (await import("./quality.js")).qualityPage,
  "/footprint": async () => (await import("./footprint/page.js")).footprintPage,
};

const main = document.querySelector("main");
const freshness = document.querySelector("#freshness");
const due = document.querySelector("#due");
let overview = null;
let shown = { path: location.pathname, controller: new AbortController() };

function noPage(main) {
  const link = html("a", { href: "/", "data-page": true }, "Go to the map.");
  main.replaceChildren(heading("No such page", link));
}

function pageAt(path) {
  const name = path === "/" ? "/map" : path.startsWith("/regions/") ? "/regions/" : path;
  return PAGES[name]?.() ?? noPage;
}

const folds = () => [...main.querySelectorAll("details")];
const titleOf = (fold) => fold.firstChild.textContent.replace(/[\d,]+/g, "");

/** `isUpdate` says that only the data is new, so the page should carry on as it was. */
async function draw(isUpdate = false) {
  const path = location.pathname;
  const isSamePage = path === shown.path;
  const focused = isSamePage && document.activeElement.id;
  const unfolded = isUpdate ? folds().map((fold) => fold.open && titleOf(fold)) : [];
  shown.controller.abort();
  shown = { path, controller: new AbortController() };
  const { signal } = shown.controller;

  for (const link of document.querySelectorAll("nav a")) {
    const isHere = link.pathname.split("/")[1] === path.replace("/map", "/").split("/")[1];
    update(link, { "aria-current": isHere && "page" });
  }
  // The old height holds the reader's place while the same page fills again.
  update(main, { "aria-busy": "true", style: isSamePage && `min-height:${main.offsetHeight}px` });
  if (!isSamePage) {
    scrollTo(0, 0);
    main.focus({ preventScroll: true });
  }
  try {
    const page = overview.version ? await pageAt(path) : emptyPage;
    if (signal.aborted) return;
    await page(main, overview, signal, isUpdate);
    folds().forEach((fold, at) => (fold.open ||= unfolded[at] === titleOf(fold)));
  } catch (error) {
    showError(main, error);
  }
  if (signal.aborted) return;
  update(main, { "aria-busy": "false", style: null });
  if (!isUpdate) document.getElementById(location.hash.slice(1))?.scrollIntoView();
  if (focused && document.activeElement === document.body) {
    document.getElementById(focused)?.focus({ preventScroll: true });
  }
}

async function follow() {
  try {
    const [state, first] = await Promise.all([ask("version"), !overview && ask("overview")]);
    document.querySelector("#behind").hidden = !state.is_behind;
    if (due.textContent !== (state.build_due ?? "")) due.textContent = state.build_due;
    due.hidden = !state.build_due;
    if (first || state.version !== overview.version) {
      // Drawing the footprint page again would lose the chosen file.
      const isKept = overview?.version && location.pathname === "/footprint";
      overview = first || (await ask("overview"));
      learnNames(overview.regions ?? []);
      if (overview.version) overview.timeline = new Timeline(overview.stretches);
      document.querySelector("#simulated").hidden = !overview.is_simulated;
      overview.clockOffset = state.now - Date.now();
      if (!isKept) draw(!first);
    }
    const age = overview.version && (state.now - overview.timeline.end) / HOUR;
    const newest = overview.version && `Newest data: ${age > 0 ? `${span(age)} old` : "this hour"}`;
    if (freshness.textContent !== (newest ?? "")) freshness.textContent = newest;
  } catch (error) {
    freshness.textContent = "No answer from the server";
    if (!overview) showError(main, error);
  }
  setTimeout(follow, POLL_MS);
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-page]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  visit(link.getAttribute("href"));
});
document.querySelector(".skip").addEventListener("click", (event) => {
  event.preventDefault();
  main.focus();
});
addEventListener("popstate", () => overview && draw());
follow();
// Meanwhile. If it fails, drawing the page says so.
Promise.resolve(pageAt(location.pathname)).catch(() => {});
