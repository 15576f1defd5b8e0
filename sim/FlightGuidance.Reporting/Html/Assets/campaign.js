// Charts of many runs.

function drawHistogram(figure, { xTitle, start, binWidth, passed, failed, limits }) {
  const bars = (name, counts, color) => ({
    type: "bar",
    name,
    x: counts.map((_, bin) => start + (bin + 0.5) * binWidth),
    y: counts.map((count) => count || null),
    width: binWidth,
    marker: { color, line: { color: "#fff", width: 0.5 } },
    hovertemplate: "%{y} near %{x:.5~g}",
  });
  return plot(
    addElement(figure, "div", { className: "chart" }),
    [bars("failed", failed, ALARM), bars("passed", passed, PALETTE[0])],
    {
      barmode: "stack",
      xaxis: axis(xTitle, { zeroline: false }),
      yaxis: axis("Runs"),
      shapes: limitShapes(limits, "x"),
      annotations: limitLabels(limits, "x"),
    },
  );
}

function drawScatter(figure, { runs, failed, inputs, results }) {
  const controls = addElement(figure, "div", { className: "controls" });
  const chart = addElement(figure, "div", { className: "chart tall" });
  const choice = (label, columns) => {
    const select = addElement(addElement(controls, "label", { textContent: `${label} ` }), "select", { onchange: () => draw() });
    columns.forEach((column) => addElement(select, "option", { textContent: column.title }));
    return () => columns[select.selectedIndex];
  };
  const [up, across] = [choice("Plot", results), choice("against", [...inputs, ...results])];

  const draw = () => {
    const { title, values, categories, limits } = across();
    // Runs of one category are spread sideways, so that they do not hide each other.
    const x = categories
      ? values.map((value, index) => (value === null ? null : value + 0.5 * ((index * 0.618) % 1) - 0.25))
      : values;
    const points = (name, ofFailed, marker) => {
      const only = (all) => all.filter((_, index) => failed[index] === ofFailed);
      return {
        mode: "markers",
        name,
        x: only(x),
        y: only(up().values),
        customdata: only(runs),
        marker,
        hovertemplate: "run %{customdata}: %{y:.6~g}",
      };
    };
    const ticks = categories
      ? { tickvals: [...categories.keys()], ticktext: categories.map((each) => plain(shortened(each, 24))) }
      : {};
    return plot(
      chart,
      [
        points("passed", false, { color: PALETTE[0], size: 5, opacity: 0.55 }),
        points("failed", true, { color: ALARM, symbol: "x", size: 8 }),
      ],
      {
        xaxis: axis(title, { ...ticks, zeroline: false }),
        yaxis: axis(up().title),
        shapes: [...limitShapes(up().limits, "y"), ...limitShapes(limits, "x")],
        annotations: [...limitLabels(up().limits, "y"), ...limitLabels(limits, "x")],
      },
    );
  };
  return draw();
}
