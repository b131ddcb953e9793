async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

// The title and the mark of simulated data are in the chart, so a saved image keeps them.
function layoutOf(panel) {
  const title = new Option(panel.title).innerHTML;
  const mark = {
    text: "SIMULATED", xref: "paper", yref: "paper", x: 1, y: 1,
    showarrow: false, xanchor: "right", yanchor: "top", bgcolor: "#fdd470", font: { size: 8 },
  };
  return {
    ...panel.layout,
    template: TEMPLATE,
    height: panel.height,
    showlegend: false,
    font: { size: 11 },
    margin: { l: 62, r: 10, t: 28, b: 36 },
    title: { text: title, x: 0, xref: "container", y: 1, yanchor: "top", pad: { t: 8, l: 2 }, font: { size: 12.5, weight: 600 } },
    annotations: IS_SIMULATED ? [mark] : [],
  };
}

const CONFIG = {
  responsive: true,
  displaylogo: false,
  modeBarButtons: [["toImage", "resetScale2d"]],
  toImageButtonOptions: { format: "svg", filename: "gridledger" },
};
const waiting = new Map();

// Makes room for the figure's chosen panels, which are drawn later.
async function layOut(figure) {
  const [option] = figure.querySelector("select").selectedOptions;
  const panels = JSON.parse(await unpack(option.dataset.panels));
  if (!option.selected) return; // The reader has chosen again meanwhile.
  const grid = figure.querySelector(".panels");
  for (const chart of grid.querySelectorAll(".chart")) {
    if (!waiting.delete(chart)) Plotly.purge(chart);
  }
  grid.replaceChildren();
  for (const panel of panels) {
    const cell = grid.appendChild(document.createElement("div"));
    cell.className = `columns-${panel.columns}`;
    const chart = cell.appendChild(document.createElement("div"));
    Object.assign(chart, { className: "chart", role: "img", ariaLabel: panel.title });
    chart.style.cssText = `height: ${panel.height}px; min-width: ${panel.least_width}px`;
    waiting.set(chart, panel);
  }
}

function drawNearest() {
  const distance = (chart) => Math.abs(chart.getBoundingClientRect().top - innerHeight / 3);
  const chart = [...waiting.keys()].reduce((a, b) => (distance(a) <= distance(b) ? a : b));
  const panel = waiting.get(chart);
  waiting.delete(chart);
  Plotly.newPlot(chart, panel.traces, layoutOf(panel), CONFIG);
}

// One chart at a time, so the page scrolls while the rest are drawn.
async function drawWaiting() {
  document.body.ariaBusy = "true";
  while (waiting.size) {
    drawNearest();
    await new Promise((resume) => setTimeout(resume));
  }
  document.body.ariaBusy = "false";
}

const library = document.createElement("script");
library.textContent = await unpack(document.getElementById("plotly").textContent);
document.head.append(library);

for (const figure of document.querySelectorAll("figure:has(.panels)")) {
  figure.querySelector("select").addEventListener("change", () => layOut(figure).then(drawWaiting));
  await layOut(figure);
}
addEventListener("beforeprint", () => {
  while (waiting.size) drawNearest();
});
await drawWaiting();
