// Charts whose axes are not time.

// At most about eight labels, so that they do not overprint.
function categoryTicks(labels) {
  const shown = [...labels.keys()].filter((index) => index % Math.ceil(labels.length / 8) === 0);
  return { tickvals: shown, ticktext: shown.map((index) => plain(shortened(labels[index], 16))) };
}

function drawCurves(figure, { xTitle, yTitle, curves, limits, categories, isToScale, legendTitle }) {
  const traces = curves.map((curve, index) => ({
    x: curve.x,
    y: curve.y,
    mode: "lines",
    name: plain(shortened(curve.name, 32)),
    meta: curve.satellites,
    hovertemplate: categories ? "%{y:.6~g}" : "%{y:.6~g} at %{x:.7~g}",
    ...styleOf(curve, legendTitle ? colourOf(index) : colourOfLine(curve, index)),
  }));
  const withRoom = (values, share) => {
    const [low, high] = extentOf(values);
    const room = share * Math.max(high - low, 0.02 * Math.abs(high), 0.01);
    return { range: [low - room, high + room] };
  };
  const [xs, ys] = ["x", "y"].map((along) => curves.flatMap((curve) => curve[along]));
  const heights = [...ys, ...limits.map((limit) => limit.value)];
  return plot(addElement(figure, "div", { className: isToScale ? "chart tall" : "chart medium" }), traces, {
    xaxis: axis(xTitle, { zeroline: isToScale, ...(isToScale && withRoom(xs, 0.08)), ...(categories && categoryTicks(categories)) }),
    yaxis: axis(yTitle, isToScale ? { scaleanchor: "x", ...withRoom(ys, 0.08) } : limits.length > 0 ? withRoom(heights, 0.14) : {}),
    shapes: limitShapes(limits, "y"),
    annotations: limitLabels(limits, "y"),
    showlegend: legendTitle !== null,
    legend: { ...LEGEND_ABOVE, title: { text: plain(legendTitle ?? ""), side: "top" } },
  });
}

function drawHeatMap(figure, { xTitle, yTitle, columns, rows, values, failed, lowIsWorse, best }) {
  const crosses = failed.flatMap((line, row) => line.flatMap((isFailed, column) => (isFailed ? [[column, row]] : [])));
  const marks = (cells, marker) => ({
    mode: "markers",
    x: cells.map((cell) => cell[0]),
    y: cells.map((cell) => cell[1]),
    marker,
    hoverinfo: "skip",
  });
  const cells = (title, labels) =>
    axis(title, { ...categoryTicks(labels), range: [-0.5, labels.length - 0.5], showgrid: false, zeroline: false });
  const map = {
    type: "heatmap",
    z: values,
    text: rows.map((row) => columns.map((column) => plain(`${column}, ${row}`))),
    hovertemplate: "%{z:.6~g} at %{text}<extra></extra>",
    hoverongaps: false,
    colorscale: "Viridis",
    reversescale: !lowIsWorse,
    colorbar: { thickness: 10, outlinewidth: 0 },
  };
  const size = Math.max(3, Math.min(10, 200 / Math.max(columns.length, rows.length)));
  const cross = { symbol: "x", size, color: ALARM, line: { color: "#fff", width: 1 } };
  return plot(
    addElement(figure, "div", { className: "chart medium" }),
    [map, marks(crosses, cross), marks(best ? [best] : [], BEST_MARKER)],
    { xaxis: cells(xTitle, columns), yaxis: cells(yTitle, rows) },
  );
}

function drawBars(figure, { xTitle, bars }) {
  const trace = {
    type: "bar",
    orientation: "h",
    x: bars.map((bar) => bar.percent),
    y: [...bars.keys()],
    marker: { color: bars.map((bar) => (bar.isFaint ? "#c5ccd5" : PALETTE[0])) },
    hovertemplate: "%{x:.1f}%<extra></extra>",
  };
  const names = { tickvals: [...bars.keys()], ticktext: bars.map((bar) => plain(shortened(bar.name, 24))) };
  return plot(addElement(figure, "div", { className: "chart" }), [trace], {
    xaxis: axis(xTitle, { range: [0, 100] }),
    yaxis: axis("", { ...names, range: [bars.length - 0.5, -0.5], showgrid: false, zeroline: false }),
  });
}
