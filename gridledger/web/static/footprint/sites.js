// A list of sites gives a company's inventory.

import { card, html, note, showError } from "../dom.js";
import { ask } from "../server.js";
import { bytesOf, field, kept, statement } from "./statement.js";

const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

export function sitesForm({ timeline, most_upload_megabytes: limit }, signal) {
  const result = html("div", { id: "statement", class: "cards", "aria-live": "polite" });
  const year = new Date(timeline.end - 1).getUTCFullYear();
  const sites = html("input", { type: "file", id: "sites", required: true });
  const contracts = html("input", { type: "file", id: "contracts" });
  const meters = html("input", { type: "file", id: "meters", multiple: true });
  const day = (name, value) => html("input", { type: "date", name, value, required: true });
  let asking = new AbortController();

  function show({ html: page, shown, xlsx }) {
    const bytes = Uint8Array.from(atob(xlsx), (letter) => letter.charCodeAt(0));
    const downloads = [
      [bytes, XLSX, "inventory.xlsx", "The workbook, for an auditor"],
      [page, "text/html", "inventory.html", "This page"],
    ];
    result.replaceChildren(...statement(shown, downloads, signal));
  }

  async function onsubmit(event) {
    event.preventDefault();
    asking.abort();
    asking = new AbortController();
    const own = AbortSignal.any([signal, asking.signal]);
    kept("inventory", null);
    result.replaceChildren(note("Reading the files…"));
    try {
      const inputs = [sites, contracts, meters];
      const files = inputs.flatMap((input) => [...input.files]);
      const contents = await Promise.all(inputs.map((input) => bytesOf(input, [...input.files], limit)));
      const query = [
        ...new FormData(event.target),
        ["has_contracts", contracts.files.length > 0],
        ...files.flatMap(({ name, size }) => [["name", name], ["size", size]]),
      ];
      const reply = await ask("inventory", query, own, new Blob(contents.flat()));
      kept("inventory", reply);
      show(reply);
    } catch (error) {
      if (!own.aborted) showError(result, error);
    }
  }

  const form = html(
    "form",
    { onsubmit },
    field("List of sites, or a workbook of Portfolio Manager", sites),
    field("List of contracts, if any", contracts),
    field("The meter files that the lists name", meters),
    field("First day", day("start", `${year}-01-01`)),
    field("Last day", day("end", `${year}-12-31`)),
    html("button", { class: "main" }, "Get the inventory"),
  );
  if (kept("inventory")) show(kept("inventory"));
  const explanation = `The list's columns are site, place, and either file or a bill's start, end and kwh. Contracts have contract, place, file and fuel. Up to ${limit} MB in all.`;
  return [card("upload", "Your company's sites", explanation, form), result];
}
