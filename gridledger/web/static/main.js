// Chooses the page for the address, and draws it again when a new version is published.

import { visit } from "./address.js";
import { heading, html, showError, update } from "./dom.js";
import { emptyPage } from "./empty.js";
import { footprintPage } from "./footprint/page.js";
import { HOUR, span } from "./format.js";
import { mapPage } from "./map/page.js";
import { learnNames } from "./places.js";
import { qualityPage } from "./quality.js";
import { regionPage } from "./region/page.js";
import { regionsPage } from "./regions.js";
import { ask } from "./server.js";
import { Timeline } from "./timeline.js";

const POLL_MS = 3000;
const PAGES = {
  "/": mapPage,
  "/map": mapPage,
  "/regions": regionsPage,
  "/quality": qualityPage,
  "/footprint": footprintPage,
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
    const page = PAGES[path] ?? (path.startsWith("/regions/") ? regionPage : noPage);
    await (overview.version ? page : emptyPage)(main, overview, signal, isUpdate);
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
