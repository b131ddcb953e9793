// The one box of details that follows the pointer or the keyboard.

import { badge, html } from "./dom.js";

const tip = document.querySelector("#tip");

export function hideTip() {
  tip.hidden = true;
}

/** Show `facts`, each a [term, value], beside a rectangle of the window. */
export function showTip({ left, right, top }, { title, subtitle, facts, isProvisional }) {
  const pairs = facts.map(([term, value]) => [html("dt", {}, term), html("dd", {}, value)]);
  tip.replaceChildren(
    html("strong", {}, title, " ", isProvisional && badge("Provisional")),
    html("div", {}, subtitle),
    html("dl", {}, pairs),
  );
  tip.hidden = false;
  const { offsetWidth: width, offsetHeight: height } = tip;
  const x = right + width + 30 < innerWidth ? right + 12 : left - width - 12;
  tip.style.left = `${Math.max(x, 4)}px`;
  tip.style.top = `${Math.max(Math.min(top, innerHeight - height - 8), 4)}px`;
}

addEventListener("scroll", hideTip);
addEventListener("popstate", hideTip);
addEventListener("keydown", ({ key }) => key === "Escape" && hideTip());
