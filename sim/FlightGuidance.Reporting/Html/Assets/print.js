// Lays the page out for paper, and back. A chart is drawn to a size in pixels, so a style sheet alone cannot refit it.

// Functions that add, with true, or remove what only paper shows.
const paperOnly = [];

function layOutForPaper(isPaper) {
  if (document.body.classList.contains("paper") === isPaper) {
    return;
  }
  document.body.classList.toggle("paper", isPaper);
  paperOnly.forEach((change) => change(isPaper));
  const sizes = charts.map((chart) => ({ width: chart.clientWidth, height: chart.clientHeight }));
  charts.forEach((chart, index) => {
    const size = isPaper ? sizes[index] : { width: null, height: null, autosize: true };
    if (size.width !== 0) {
      Plotly.relayout(chart, { ...size, ...structuredClone(chart.openingRanges) });
    }
  });
}

// The top bar is not printed, so each section that has charts gets the key to the colours.
function addColourKeys() {
  const sections = data.satellites.length > 0 ? document.querySelectorAll("section:has(figure)") : [];
  for (const section of sections) {
    const key = addElement(section.querySelector("p"), "span", { className: "key" });
    data.satellites.forEach((name, satellite) =>
      addElement(key, "span", { textContent: name, style: `--colour: ${colourOf(satellite)}` }),
    );
  }
}

function prepareForPrinting() {
  addColourKeys();
  addEventListener("beforeprint", () => layOutForPaper(true));
  addEventListener("afterprint", () => layOutForPaper(false));
  const media = matchMedia("print");
  media.onchange = () => layOutForPaper(media.matches);
  layOutForPaper(media.matches);
}
