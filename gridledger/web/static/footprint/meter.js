// A meter file and a place give a statement.

import { card, html, note, showError } from "../dom.js";
import { factorSetName } from "../format.js";
import { suggest } from "../places.js";
import { ask } from "../server.js";
import { preview, question } from "./questions.js";
import { bytesOf, field, kept, select, statement } from "./statement.js";

const same = (...values) => values.map((value) => [value, value]);
const SETTINGS = [
  ["unit", "Unit", same("kWh", "Wh", "MWh", "kW", "W", "MW")],
  ["readings", "The readings are", [["interval", "each interval's energy"], ["counter", "a running total"]]],
  ["stamps", "A time marks its interval's", same("start", "end")],
  ["day_first", "In a date, first comes", [["false", "the month"], ["true", "the day"]]],
  ["decimal_mark", "The decimal mark is", [[".", "a point"], [",", "a comma"]]],
];

export function meterForm({ factor_sets, most_upload_megabytes: limit }, signal) {
  const result = html("div", { id: "statement", class: "cards", "aria-live": "polite" });
  // Answers that have no field of their own. All answers are about one file.
  let columns = {};
  let asking = new AbortController();

  function show(reply) {
    const { html: page, shown, csv, description } = reply;
    const downloads = [
      [page, "text/html", "footprint.html", "The statement, to hand on"],
      [csv, "text/csv", "footprint.csv", "The hours, as CSV"],
      [description, "application/json", "description.json", "How the file was read"],
    ];
    const parts = [
      reply.answers && question(reply, answer),
      reply.preview && file.files.length > 0 && preview(reply.preview, answer),
      shown && statement(shown, downloads, signal),
    ];
    result.replaceChildren(...parts.flat().filter(Boolean));
    document.querySelector("#question")?.focus();
  }

  function answer(chosen) {
    for (const [name, value] of Object.entries(chosen)) {
      if (Array.isArray(value)) columns[name] = value;
      else form.elements[name].value = value;
    }
    form.requestSubmit();
  }

  async function onsubmit(event) {
    event.preventDefault();
    asking.abort();
    asking = new AbortController();
    const own = AbortSignal.any([signal, asking.signal]);
    const { file: chosen, description, ...options } = Object.fromEntries(new FormData(form));
    kept("footprint", null);
    result.replaceChildren(note("Reading the file…"));
    try {
      const [content] = await bytesOf(file, [chosen], limit);
      const query = [
        ["name", chosen.name],
        ["description", description.size ? await description.text() : ""],
        ...Object.entries(options),
        ...Object.entries(columns).flatMap(([name, texts]) => texts.map((text) => [name, text])),
      ].filter(([, text]) => text);
      const reply = await ask("footprint", query, own, content);
      if (own.aborted) return;
      if (reply.html) kept("footprint", reply);
      show(reply);
    } catch (error) {
      if (!own.aborted) showError(result, error);
    }
  }

  function forget() {
    asking.abort();
    columns = {};
    for (const name of [...SETTINGS.map(([one]) => one), "multiplier", "time_zone"]) form.elements[name].value = "";
    result.replaceChildren();
  }

  const file = html("input", { type: "file", name: "file", id: "meter", required: true, onchange: forget });
  const place = { name: "place", id: "meter-place", list: "places", required: true, oninput: suggest };
  const sets = factor_sets.map((name) => [name, factorSetName(name)]);
  const form = html(
    "form",
    { onsubmit },
    field("Meter file", file),
    field("Place: a ZIP code, utility or region", html("input", place)),
    field("Emission factors. For Scope 2, choose eGRID", select({ name: "factor_set" }, [["", "The warehouse's choice"], ...sets])),
    html(
      "details",
      {},
      html("summary", {}, "How to read the file"),
      SETTINGS.map(([name, label, choices]) => field(label, select({ name }, [["", "as the file says"], ...choices]))),
      field("Multiply the readings by", html("input", { name: "multiplier", type: "number", min: 0, step: "any" })),
      field("Time zone, such as America/Denver", html("input", { name: "time_zone" })),
      field("Or a saved description", html("input", { type: "file", name: "description" })),
    ),
    html("button", { class: "main" }, "Get the statement"),
  );
  if (kept("footprint")) show(kept("footprint"));
  const explanation = `CSV, Excel, Green Button XML or a zip of them, up to ${limit} MB. The server reads the file and deletes it.`;
  return [card("upload", "Your utility's or device's download", explanation, form), result];
}
