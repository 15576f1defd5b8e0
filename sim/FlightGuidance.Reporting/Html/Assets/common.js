"use strict";

// Okabe and Ito's colour-blind-safe set without its yellow, then the most distinct of Paul Tol's muted set.
const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#222222",
  "#882255",
  "#999933",
  "#332288",
  "#8c8c8c",
  "#117733",
];
const INK = "#1b2430";
const MUTED = "#5a6675";
const GRID = "#e9edf1";
const ALARM = "#c0362c";
const FONT = { family: getComputedStyle(document.body).fontFamily, size: 11, color: MUTED };

const BEST_MARKER = { color: "#f5c518", symbol: "star", size: 15, line: { color: INK, width: 1 } };
const LEGEND_ABOVE = { orientation: "h", x: 0, y: 1, yanchor: "bottom" };

const colourOf = (satellite) => PALETTE[satellite % PALETTE.length];

// Plotly reads tags and entities in any text that it draws.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const shortened = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
const labelOf = (satellite) => plain(shortened(data.satellites[satellite], 14));

// The satellites that the reader has singled out; with none, all are shown alike.
const singledOut = new Set();
const isShown = (meta) => singledOut.size === 0 || meta.length === 0 || meta.some((each) => singledOut.has(each));
const opacityOf = ({ meta = [], type, opacity = 0.18 }) => (type === "mesh3d" ? opacity : isShown(meta) ? 1 : 0.08);

const charts = [];

// Where the pointer is a finger, a drag must scroll the page. The buttons above a chart still turn zooming on.
const IS_TOUCH = matchMedia("(pointer: coarse)").matches;

function addElement(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function axis(title, more = {}) {
  return {
    title: { text: plain(title), standoff: 6 },
    // Long tick labels are slanted, and would then run through the title.
    automargin: true,
    gridcolor: GRID,
    linecolor: "#c5ccd5",
    zerolinecolor: "#d5dbe2",
    exponentformat: "e",
    minexponent: 6,
    ...more,
  };
}

const extentOf = (values) =>
  values.reduce(
    ([low, high], value) => (value === null ? [low, high] : [Math.min(low, value), Math.max(high, value)]),
    [Infinity, -Infinity],
  );

// Away from the page a chart needs its caption, and the names that the top bar gives its colours.
function saveAsSvg(chart) {
  const caption = chart.closest("figure").querySelector("figcaption").textContent;
  const title = `${chart.closest("section").querySelector("h2").textContent}: ${caption}`;
  const named = new Set();
  const traces = chart.data.map((trace) => {
    const isFirst = trace.meta.length === 1 && !named.has(trace.meta[0]) && trace.line?.dash !== "dash";
    isFirst && named.add(trace.meta[0]);
    return chart.layout.showlegend ? trace : { ...trace, showlegend: isFirst, name: isFirst ? labelOf(trace.meta[0]) : "" };
  });
  const layout = {
    ...structuredClone(chart.layout),
    title: { text: plain(title), font: { color: INK, size: 15 }, x: 0.02 },
    margin: { l: 70, r: 20, t: 50, b: 55 },
    showlegend: chart.layout.showlegend || named.size > 0,
    legend: { title: chart.layout.legend?.title },
  };
  const filename = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
  return Plotly.downloadImage({ data: traces, layout }, { format: "svg", width: 900, height: 540, filename });
}

// Draws or redraws a chart. A trace's `meta` lists the satellites that it concerns.
function plot(chart, traces, layout) {
  if (!charts.includes(chart)) {
    charts.push(chart);
  }
  // To keep a plane to scale, Plotly widens its ranges at each change of size, and never narrows them again.
  chart.openingRanges = layout.yaxis?.scaleanchor
    ? { "xaxis.range": layout.xaxis.range?.slice(), "yaxis.range": layout.yaxis.range?.slice() }
    : {};
  return Plotly.react(
    chart,
    traces.map((trace) => ({ meta: [], ...trace, opacity: opacityOf(trace) })),
    {
      font: FONT,
      margin: { l: 58, r: 14, t: 22, b: 40 },
      modebar: { bgcolor: "#ffffff00", color: "#c5ccd5", activecolor: MUTED },
      showlegend: false,
      hovermode: "closest",
      ...(IS_TOUCH && { dragmode: false }),
      ...layout,
    },
    {
      responsive: true,
      displaylogo: false,
      modeBarButtonsToRemove: ["toImage", "select2d", "lasso2d", "autoScale2d", "zoomIn2d", "zoomOut2d", "resetCameraLastSave3d"],
      modeBarButtonsToAdd: [{ name: "svg", title: "Save as SVG", icon: Plotly.Icons.disk, click: saveAsSvg }],
    },
  );
}

// Dashed lines across a chart at values of its "x" or "y" axis, as layout shapes.
function limitShapes(limits, along) {
  const across = along === "y" ? "x" : "y";
  return limits.map((limit) => ({
    type: "line",
    [`${across}ref`]: "paper",
    [`${across}0`]: 0,
    [`${across}1`]: 1,
    [`${along}0`]: limit.value,
    [`${along}1`]: limit.value,
    line: { color: ALARM, width: 1, dash: "dash" },
  }));
}

// Their labels, each on a ground of its own, so that it can be read over the lines.
function limitLabels(limits, along) {
  const across = along === "y" ? "x" : "y";
  return limits
    .filter((limit) => limit.label)
    .map((limit) => ({
      [`${across}ref`]: "paper",
      [across]: 1,
      [along]: limit.value,
      text: plain(limit.label),
      showarrow: false,
      xanchor: "right",
      yanchor: along === "y" && limit.isUpper ? "bottom" : "top",
      bgcolor: "#ffffffe6",
      font: { color: ALARM, size: 10 },
    }));
}

// A pair takes a colour that no satellite of a small formation has.
function colourOfLine(line, index) {
  return [PALETTE[0], colourOf(line.satellites[0]), PALETTE[[9, 7, 8, 5, 6, 4][index % 6]]][line.satellites.length];
}

function styleOf(line, color) {
  return {
    solid: { line: { color, width: 1.5 } },
    // The last sample has no step after it, so its zero is not a thrust.
    steps: { y: [...line.y.slice(0, -1), line.y.at(-2)], line: { color, width: 1.2, shape: "hv" } },
    planned: { line: { color, width: 1.2, dash: "dash" } },
    bound: { line: { color, width: 1.2, dash: "dot" } },
    band: { line: { color: `${color}66`, width: 1 }, fill: "tonexty", fillcolor: `${color}26` },
    points: { mode: "markers", marker: { color, size: 5 } },
    runs: { mode: line.x.length > 400 ? "lines" : "lines+markers", line: { color, width: 1 }, marker: { size: 5 } },
    failedRuns: { mode: "markers", showlegend: false, marker: { color: ALARM, symbol: "x", size: 9 } },
    start: { mode: "markers", marker: { color, symbol: "circle-open", size: 11 } },
    slot: { mode: "markers", marker: { color, symbol: "diamond-open", size: 11, line: { width: 1.5 } } },
    best: { mode: "markers", showlegend: false, marker: BEST_MARKER },
  }[line.style];
}
