// Draws every figure, top first, and wires up the legend.

const DRAW = {
  lines: drawLines,
  trajectory: drawTrajectory,
  timeline: drawTimeline,
  histogram: drawHistogram,
  scatter: drawScatter,
  curves: drawCurves,
  heatMap: drawHeatMap,
  bars: drawBars,
};

document.querySelectorAll(".legend button").forEach((button, satellite) => {
  button.style.setProperty("--colour", colourOf(satellite));
  button.onclick = () => {
    if (!singledOut.delete(satellite)) {
      singledOut.add(satellite);
    }
    button.ariaPressed = singledOut.has(satellite);
    charts.forEach((chart) => Plotly.restyle(chart, { opacity: chart.data.map(opacityOf) }));
  };
});

const figures = document.querySelectorAll("figure");
Promise.all(data.figures.map((figure, index) => DRAW[figure.kind](figures[index], figure))).then(() => {
  prepareForPrinting();
  document.body.dataset.drawn = "true";
});
