// What a newcomer sees before anything has been published.

import { card, heading, html } from "./dom.js";

const WAYS = [
  ["demo", "Try it", "Two simulated weeks, with no network.", ["demo"]],
  [
    "fetch",
    "Fetch real data",
    "The last 30 days of the US grid, from EIA. It needs no key.",
    ["refresh"],
  ],
  [
    "load",
    "Bring your own files",
    "Any grid, in any supported format.",
    ["load FILE", "build", "publish"],
  ],
];

export function emptyPage(main, { db_option }) {
  const lines = (commands) => commands.map((command) => `gridledger ${db_option}${command}`);
  const ways = WAYS.map(([id, title, explanation, commands]) =>
    card(id, title, explanation, html("pre", {}, lines(commands).join("\n"))),
  );
  main.replaceChildren(
    heading("There is no data yet", "Run one of these. This page will fill in by itself."),
    html("div", { class: "cards narrow" }, ways),
  );
}
