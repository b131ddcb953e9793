// What both forms share: their fields, reading a chosen file, and showing the finished page.

import { html } from "../dom.js";

export const field = (label, control) =>
  html("label", { class: "field" }, html("span", {}, label), control);

/** `choices` are pairs of a value and its words. */
export function select(attributes, choices, chosen = "") {
  const option = ([value, words]) => html("option", { value, selected: value === chosen }, words);
  return html("select", attributes, choices.map(option));
}

/** A browser will not read a file that has been saved again since it was chosen. */
export async function bytesOf(input, files, limit) {
  if (files.reduce((sum, file) => sum + file.size, 0) > limit * 1e6)
    throw new Error(`That is over the limit of ${limit} MB. Zip it, or use the command.`);
  try {
    return await Promise.all(files.map((file) => file.arrayBuffer()));
  } catch {
    input.value = "";
    input.required = true;
    throw new Error("The file has changed since you chose it. Choose it again.");
  }
}

/** `downloads` are each a content, its type, a file's name and the link's words. */
export function statement(page, downloads, signal) {
  const download = ([content, type, name, label]) => {
    const href = URL.createObjectURL(new Blob([content], { type }));
    signal.addEventListener("abort", () => URL.revokeObjectURL(href));
    return html("a", { href, download: name }, label);
  };
  const fit = () => (frame.style.height = `${frame.contentDocument.body.offsetHeight + 4}px`);
  // The sandbox runs no script.
  const frame = html("iframe", {
    title: "Statement",
    sandbox: "allow-same-origin allow-modals",
    srcdoc: page,
    onload: fit,
  });
  addEventListener("resize", () => frame.isConnected && fit(), { signal });
  const print = html("button", { onclick: () => frame.contentWindow.print() }, "Print");
  const links = downloads.map(download);
  return [html("div", { class: "downloads" }, print, html("strong", {}, "Download"), links), frame];
}

/** The last result lasts as long as the tab, so that Back finds it. */
export function kept(name, value) {
  try {
    if (value === undefined) return JSON.parse(sessionStorage.getItem(name));
    sessionStorage.removeItem(name);
    if (value) sessionStorage.setItem(name, JSON.stringify(value));
  } catch {
    // It is too large to keep, or the browser keeps nothing.
  }
  return null;
}
