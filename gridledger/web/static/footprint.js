// The footprint page: a meter file and a place give a statement.

import { card, heading, html, note, showError } from "./dom.js";
import { suggest } from "./places.js";
import { ask } from "./server.js";

// A file may raise a question, which names the option of the command that answers it.
const QUESTIONS = [
  ["column", "--column", "Columns of readings, with a + between those that add up"],
  ["exports", "--exports", "Column of exports to subtract"],
  ["unit", "--unit", "Unit", ["Wh", "kWh", "MWh", "W", "kW", "MW"]],
  [
    "readings",
    "--readings",
    "A running counter, or each interval's energy",
    ["counter", "interval"],
  ],
  ["stamps", "--stamps", "The edge of its interval that a time marks", ["start", "end"]],
  ["day_first", "--day-first", "The day comes before the month", ["yes", "no"]],
  ["time_zone", "--time-zone", "Time zone, such as America/Denver"],
];

const field = (label, control) =>
  html("label", { class: "field" }, html("span", {}, label), control);

function control(name, choices, unset = "As the file says") {
  if (!choices) return html("input", { name });
  const options = choices.map((value) => html("option", {}, value));
  return html("select", { name }, html("option", { value: "" }, unset), options);
}

function statement({ html: page, csv }, signal) {
  const download = (text, type, name, label) => {
    const href = URL.createObjectURL(new Blob([text], { type }));
    signal.addEventListener("abort", () => URL.revokeObjectURL(href));
    return html("a", { href, download: name }, label);
  };
  const fit = () => (frame.style.height = `${frame.contentDocument.body.offsetHeight + 4}px`);
  // The sandbox runs no script.
  const frame = html("iframe", {
    title: "Statement",
    sandbox: "allow-same-origin",
    srcdoc: page,
    onload: fit,
  });
  addEventListener("resize", () => frame.isConnected && fit(), { signal });
  const links = [
    download(page, "text/html", "footprint.html", "The statement, to print or hand on"),
    download(csv, "text/csv", "footprint.csv", "The hours, as CSV"),
  ];
  return [html("div", { class: "downloads" }, html("strong", {}, "Download"), links), frame];
}

export function footprintPage(main, { factor_sets, most_upload_megabytes: limit }, signal) {
  const result = html("div", { id: "statement", class: "cards", "aria-live": "polite" });
  const answers = html(
    "details",
    {},
    html("summary", {}, "Factors, and answers to questions about the file"),
    field("Emission factors", control("factor_set", factor_sets, "The warehouse's choice")),
    QUESTIONS.map(([name, option, label, choices]) =>
      field(`${label} (${option})`, control(name, choices)),
    ),
  );
  async function onsubmit(event) {
    event.preventDefault();
    const { file, column, ...options } = Object.fromEntries(new FormData(event.target));
    const columns = column.split(" + ").map((text) => ["column", text.trim()]);
    const query = [["name", file.name], ...Object.entries(options), ...columns].filter(
      ([, text]) => text,
    );
    result.replaceChildren(note("Reading the file…"));
    try {
      if (file.size > limit * 1e6)
        throw new Error(
          `The file is over the limit of ${limit} MB. Zip it, or run gridledger footprint.`,
        );
      result.replaceChildren(...statement(await ask("footprint", query, signal, file), signal));
    } catch (error) {
      answers.open ||= QUESTIONS.some(([, option]) => error.message.includes(option));
      showError(result, error);
    }
  }
  const form = html(
    "form",
    { onsubmit },
    field("Meter file", html("input", { type: "file", name: "file", id: "meter", required: true })),
    field(
      "Place: a ZIP code, utility or region",
      html("input", {
        name: "place",
        id: "meter-place",
        list: "places",
        required: true,
        oninput: suggest,
      }),
    ),
    answers,
    html("button", { class: "main" }, "Get the statement"),
  );
  const explanation = `CSV, Excel, Green Button XML or a zip of them, up to ${limit} MB. The file is read and then deleted: it is never stored.`;
  main.replaceChildren(
    heading("Your footprint", "What your electricity emitted, hour by hour."),
    html(
      "div",
      { class: "cards narrow" },
      card("upload", "Your utility's or device's download", explanation, form),
      result,
    ),
  );
}
