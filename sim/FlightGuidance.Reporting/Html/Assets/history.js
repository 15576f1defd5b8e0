// Charts against time. They share one axis, so zooming one zooms them all.

const TIME_UNIT = [
  { name: "s", seconds: 1, upToS: 6 * 3600 },
  { name: "h", seconds: 3600, upToS: 4 * 86400 },
  { name: "days", seconds: 86400, upToS: Infinity },
].find((unit) => data.time.endS <= unit.upToS);

const MODE_COLOURS = {
  hold: "#cfd8e3",
  drift: "#e8e4d8",
  manoeuvre: "#9cc8ea",
  escape: "#f5ab7d",
  safe: "#f5dd8f",
  backup: "#a5dcc6",
};

const onTimeAxis = (seconds) => seconds / TIME_UNIT.seconds;
const timeCharts = [];

async function plotAgainstTime(chart, traces, layout) {
  const { title, startS, endS, manoeuvresS, faultsS } = data.time;
  const slackS = 0.01 * (endS - startS) || 1;
  const range = [onTimeAxis(startS - slackS), onTimeAxis(endS + slackS)];
  const upright = (fromS, toS) => ({ x0: onTimeAxis(fromS), x1: onTimeAxis(toS), yref: "paper", y0: 0, y1: 1, layer: "below" });
  const shapes = [
    ...manoeuvresS.map(([fromS, toS]) => ({ ...upright(fromS, toS), type: "rect", fillcolor: "#0072b20d", line: { width: 0 } })),
    ...faultsS.map((atS) => ({ ...upright(atS, atS), type: "line", line: { color: ALARM, width: 1, dash: "dot" } })),
    ...(layout.shapes ?? []),
  ];
  await plot(chart, traces, { ...layout, shapes, xaxis: axis(`${title} (${TIME_UNIT.name})`, { range, zeroline: false }) });
  timeCharts.push(chart);
  chart.on("plotly_relayout", () => followZoom(chart));
}

function followZoom(leader) {
  const range = leader.layout.xaxis.range;
  for (const chart of timeCharts.filter((each) => String(each.layout.xaxis.range) !== String(range))) {
    // Unlike relayout, update raises no event that would be followed in turn.
    Plotly.update(chart, {}, { "xaxis.range": [...range] });
  }
}

function lineTrace(line, index) {
  return {
    x: line.x.map(onTimeAxis),
    y: line.y,
    mode: "lines",
    name: plain(shortened(line.name, 32)),
    meta: line.satellites,
    hovertemplate: `%{y:.6~g} at %{x:.7~g} ${TIME_UNIT.name}`,
    ...styleOf(line, colourOfLine(line, index)),
  };
}

// The values and limits with some room, but without the first moments of a filter's bound, which would dwarf the rest.
function rangeOf(lines, limits, ceiling) {
  const settledS = data.time.startS + 0.02 * (data.time.endS - data.time.startS);
  const values = lines.flatMap((line) => line.y.filter((_, index) => line.style !== "bound" || line.x[index] >= settledS));
  const [low, greatest] = extentOf([...values, ...limits.map((limit) => limit.value)]);
  const high = Math.min(greatest, ceiling ?? Infinity);
  const room = (limits.length > 0 ? 0.14 : 0.1) * Math.max(high - low, 0.02 * Math.abs(high), 0.01);
  return [low - room, high + room];
}

function drawLines(figure, { yTitle, lines, limits, callouts, ceiling, hasLegend }) {
  const [low, high] = rangeOf(lines, limits, ceiling);
  const callout = ({ x, y, label }) => ({
    x: onTimeAxis(x),
    y,
    text: plain(label),
    // The last part of the axis is left to the limit's label.
    ax: x < (data.time.startS + data.time.endS) / 2 ? 42 : x < 0.8 * data.time.endS ? -42 : -95,
    ay: y < (low + high) / 2 ? -30 : 30,
    arrowhead: 6,
    arrowwidth: 1,
    arrowcolor: INK,
    bgcolor: "#ffffffe6",
    font: { color: INK },
  });
  return plotAgainstTime(addElement(figure, "div", { className: "chart" }), lines.map(lineTrace), {
    yaxis: axis(yTitle, { range: [low, high] }),
    shapes: limitShapes(limits, "y"),
    showlegend: hasLegend,
    legend: LEGEND_ABOVE,
    annotations: [...limitLabels(limits, "y"), ...callouts.map(callout)],
  });
}

// A mode that is too short to hold its name, as an escape often is, is named above its first bar.
function shortModeLabels(bars) {
  const spanS = data.time.endS - data.time.startS;
  const isShort = (bar) => bar.endS - bar.startS < 0.02 * bar.label.length * spanS;
  const modes = bars.filter((bar) => bar.satellite === null);
  return modes
    .filter((bar) => modes.find((other) => other.label === bar.label) === bar)
    .filter((bar) => modes.every((other) => other.label !== bar.label || isShort(other)))
    .map((bar, index) => ({
      x: onTimeAxis((bar.startS + bar.endS) / 2),
      y: -0.35,
      text: plain(bar.label),
      xanchor: bar.startS > data.time.startS + 0.8 * spanS ? "right" : "left",
      ax: 0,
      ay: index % 2 === 0 ? -30 : -14,
      arrowhead: 0,
      arrowwidth: 1,
      arrowcolor: MUTED,
      font: { color: INK },
    }));
}

function drawTimeline(figure, { bars, marks }) {
  const satellites = [...new Set([...bars, ...marks].map((each) => each.satellite))].filter((each) => each !== null);
  const rows = ["Mode", "Events", ...satellites.sort((left, right) => left - right).map(labelOf)];
  const rowOf = (satellite, otherwise) => (satellite === null ? otherwise : 2 + satellites.indexOf(satellite));
  const barTrace = {
    type: "bar",
    orientation: "h",
    width: 0.7,
    y: bars.map((bar) => rowOf(bar.satellite, 0)),
    base: bars.map((bar) => onTimeAxis(bar.startS)),
    x: bars.map((bar) => onTimeAxis(bar.endS - bar.startS)),
    text: bars.map((bar) => plain(bar.label)),
    hovertext: bars.map((bar) => `${plain(bar.label)}, ${bar.startS} s to ${bar.endS} s`),
    hoverinfo: "text",
    textposition: "inside",
    insidetextanchor: "middle",
    textangle: 0,
    textfont: { color: INK },
    marker: { color: bars.map((bar) => MODE_COLOURS[bar.label] ?? "#f3c4c0"), line: { color: "#fff", width: 1 } },
  };
  const markTrace = {
    mode: "markers",
    x: marks.map((mark) => onTimeAxis(mark.timeS)),
    y: marks.map((mark) => rowOf(mark.satellite, 1)),
    hovertext: marks.map((mark) => `${mark.timeS} s: ${plain(mark.label)}`),
    hoverinfo: "text",
    marker: {
      symbol: marks.map((mark) => (mark.isDetection ? "diamond" : "circle")),
      color: marks.map((mark) => (mark.isDetection ? ALARM : MUTED)),
      size: marks.map((mark) => (mark.isDetection ? 12 : 8)),
      opacity: 1,
    },
  };
  const chart = addElement(figure, "div", { className: "chart", style: `height: ${84 + 34 * rows.length}px` });
  const ticks = { tickvals: [...rows.keys()], ticktext: rows, range: [rows.length - 0.5, -0.5] };
  return plotAgainstTime(chart, [barTrace, markTrace], {
    barmode: "overlay",
    margin: { l: 58, r: 14, t: 36, b: 40 },
    annotations: shortModeLabels(bars),
    uniformtext: { mode: "hide", minsize: 10 },
    yaxis: axis("", { ...ticks, automargin: true, fixedrange: true, showgrid: false, zeroline: false }),
  });
}
