"use strict";

const data = JSON.parse(document.getElementById("data").textContent);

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

const colourOf = (satellite) => PALETTE[satellite % PALETTE.length];

// Plotly reads tags and entities in any text that it draws.
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
const shortened = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
const labelOf = (satellite) => plain(shortened(data.satellites[satellite], 14));

// The satellites that the reader has singled out; with none, all are shown alike.
const singledOut = new Set();
const opacityOf = (satellites) =>
  singledOut.size === 0 || satellites.length === 0 || satellites.some((each) => singledOut.has(each)) ? 1 : 0.08;

const charts = [];

function addElement(parent, tag, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function axis(title, more = {}) {
  return {
    title: { text: plain(title), standoff: 6 },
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

// Draws or redraws a chart. A trace's `meta` lists the satellites that it concerns.
function plot(chart, traces, layout) {
  if (!charts.includes(chart)) {
    charts.push(chart);
  }
  return Plotly.react(
    chart,
    traces.map((trace) => ({ meta: [], ...trace, opacity: opacityOf(trace.meta ?? []) })),
    { font: FONT, margin: { l: 58, r: 14, t: 22, b: 40 }, showlegend: false, hovermode: "closest", ...layout },
    {
      responsive: true,
      displaylogo: false,
      modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d", "resetCameraLastSave3d"],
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
    label: {
      text: plain(limit.label),
      textposition: "end",
      textangle: 0,
      xanchor: "right",
      yanchor: along === "y" ? "top" : "bottom",
      font: { color: ALARM, size: 10 },
    },
  }));
}
