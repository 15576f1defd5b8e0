// The paths in 3-D and on the three planes, with one time slider.

const AXIS_TITLES = ["R (m)", "T (m)", "N (m)"];
const PLAY_SECONDS = 12;

// The directions, on R, T and N, that lie in the screen when the 3-D view opens.
const OBLIQUE = { across: [0, 0.81, 0.58], up: [0.92, -0.23, 0.32] };

// Each view maps a path, by axis and time, to the coordinates of a trace.
function planeView(across, up, box) {
  const unit = (along) => [R, T, N].map((index) => Number(index === along));
  return {
    across: unit(across),
    up: unit(up),
    project: (path) => ({ x: path[across], y: path[up] }),
    layout: {
      xaxis: axis(AXIS_TITLES[across], { range: [...box[across]] }),
      yaxis: axis(AXIS_TITLES[up], { range: [...box[up]], scaleanchor: "x" }),
    },
  };
}

function spaceView(box, widthPx) {
  const style = { gridcolor: "#d5dbe2", zerolinecolor: "#b4bdc8", showbackground: true, backgroundcolor: "#f7f9fb" };
  const sizes = box.map(([low, high]) => high - low);
  // A short axis has room for few labels.
  const ticks = (index) => (sizes[index] < 0.5 * Math.max(...sizes) ? 3 : 6);
  const sceneAxis = (index) => ({ title: { text: AXIS_TITLES[index] }, range: box[index], nticks: ticks(index), ...style });
  // The camera fits the height, so a narrow view needs a smaller box.
  const diagonal = widthPx < 500 ? 1.35 : 1.9;
  const ratio = (index) => (diagonal * sizes[index]) / Math.hypot(...sizes);
  return {
    ...OBLIQUE,
    isSolid: true,
    project: (path) => ({ type: "scatter3d", x: path[T], y: path[N], z: path[R] }),
    lineScale: 2.2,
    markerScale: 0.55,
    layout: {
      margin: { l: 0, r: 0, t: 0, b: 0 },
      scene: {
        xaxis: sceneAxis(T),
        yaxis: sceneAxis(N),
        zaxis: sceneAxis(R),
        aspectratio: { x: ratio(T), y: ratio(N), z: ratio(R) },
        camera: { eye: { x: 1.25, y: -1.7, z: 0.8 }, center: { x: 0, y: 0, z: -0.2 } },
      },
    },
  };
}

// Without WebGL, as over many remote desktops, the same box is drawn from one fixed direction.
function fixedSpaceView(box) {
  const across = (...point) => along(point, OBLIQUE.across);
  const up = (...point) => along(point, OBLIQUE.up);
  const mapped = (path, coordinate) =>
    path[R].map((r, index) => (r === null ? null : coordinate(r, path[T][index], path[N][index])));
  const corner = (bits) => box.map((ends, index) => ends[(bits >> index) & 1]);
  const edge = (from, index) => {
    const [start, end] = [corner(from), corner(from | (1 << index))];
    return { type: "line", x0: across(...start), y0: up(...start), x1: across(...end), y1: up(...end), layer: "below" };
  };
  const [left, right] = [across(...corner(0)), across(...corner(7))];
  const [bottom, top] = extentOf([...Array(8).keys()].map((bits) => up(...corner(bits))));
  const room = 0.05 * (right - left);
  // By axis, the corner from which its labelled edge starts.
  const labelled = [0, 0, 1 << T];
  const shapes = [...Array(8).keys()].flatMap((from) =>
    [R, T, N]
      .filter((index) => !(from & (1 << index)))
      .map((index) => ({
        ...edge(from, index),
        line: { color: "#d5dbe2", width: 1 },
        label: {
          text: from === labelled[index] ? `${AXIS_TITLES[index]}: ${box[index].map((end) => end.toFixed(1)).join(" to ")}` : "",
        },
      })),
  );
  return {
    ...OBLIQUE,
    project: (path) => ({ x: mapped(path, across), y: mapped(path, up), hoverinfo: "name" }),
    layout: {
      shapes,
      margin: { l: 30, r: 10, t: 10, b: 10 },
      xaxis: { visible: false, range: [left - room, right + room] },
      yaxis: { visible: false, scaleanchor: "x", range: [bottom - room, top + room] },
    },
  };
}

// The range of each axis, with room around the paths, and none so thin that it is hard to read.
function boxAround(paths, room) {
  const extents = [R, T, N].map((index) => extentOf(paths.flatMap((path) => path[index])));
  const longest = Math.max(1, ...extents.map(([low, high]) => high - low));
  return extents.map(([low, high]) => {
    const half = 0.56 * Math.max(high - low + 2 * room, 0.3 * longest);
    return [(low + high) / 2 - half, (low + high) / 2 + half];
  });
}

function closestPair(positions) {
  let closest = { distanceM: Infinity, satellites: [] };
  positions.forEach((first, one) =>
    positions.slice(0, one).forEach((second, other) => {
      const distanceM = Math.hypot(...first.map((value, index) => value - second[index]));
      closest = distanceM < closest.distanceM ? { distanceM, satellites: [other, one] } : closest;
    }),
  );
  return closest;
}

function addSlider(figure, frames, firstShown, show) {
  const controls = addElement(figure, "div", { className: "controls" });
  figure.querySelector(".views").before(controls);
  const button = addElement(controls, "button", { type: "button", textContent: "Play" });
  const slider = addElement(controls, "input", { type: "range", min: 0, max: frames - 1, value: firstShown, ariaLabel: "Time" });
  const readout = addElement(controls, "output");
  let playing = null;
  const stop = () => {
    cancelAnimationFrame(playing);
    [playing, button.textContent] = [null, "Play"];
  };
  const play = () => {
    const [first, startedMs] = [slider.valueAsNumber % (frames - 1 || 1), performance.now()];
    const advance = () => {
      slider.value = first + (frames * (performance.now() - startedMs)) / (1000 * PLAY_SECONDS);
      show(slider.valueAsNumber, readout);
      playing = slider.valueAsNumber < frames - 1 ? requestAnimationFrame(advance) : (stop(), null);
    };
    button.textContent = "Pause";
    advance();
  };
  button.onclick = () => (playing === null ? play() : stop());
  slider.oninput = () => {
    stop();
    show(slider.valueAsNumber, readout);
  };
  show(firstShown, readout);
  return controls;
}

async function drawTrajectory(figure, { timesS, flownM, plannedM, joined, keepOutM, shownS, thrust, slots, scene }) {
  const firstShown = Math.max(
    0,
    timesS.findLastIndex((timeS) => timeS <= shownS + 0.002),
  );
  const at = (paths, frame) => paths.map((path) => path.map((values) => values[frame]));
  const color = flownM.map((_, satellite) => colourOf(satellite));
  // In a crowd the marks are small, and only the closest pair is named.
  const isCrowded = flownM.length > 8;
  const markSize = isCrowded ? 0.6 : 1;
  const radiusM = flownM.length > 1 ? keepOutM / 2 : 0;
  const bodyRadiiM = scene?.bodies.map((body) => 1.15 * body.radiusM) ?? [];
  const box = boxAround([...flownM, ...slots.map((set) => set.positionsM)], Math.max(radiusM, ...bodyRadiiM));
  const sizeM = Math.hypot(...box.map(([low, high]) => high - low));
  const hasWebGl = document.createElement("canvas").getContext("webgl") !== null;
  const planes = [planeView(T, N, box), planeView(T, R, box), planeView(N, R, box)];
  const views = [hasWebGl ? spaceView(box, figure.clientWidth) : fixedSpaceView(box), ...planes];
  const grid = addElement(figure, "div", { className: "views" });

  // The traces that the slider moves. They come last, in this order.
  const ofBodies = bodyLayers(scene, (frame) => at(flownM, frame), box);
  const LAYERS = [...ofBodies.map((layer) => layer.name), "Keep-out", "Slots", "Thrust", "Satellites"];
  const movingTraces = (view, frame) => {
    const { project, isSolid, lineScale = 1, markerScale = 1 } = view;
    const positions = at(flownM, frame);
    const spheres = isSolid ? spheresAround(positions, radiusM) : null;
    const aim = slots.findLast((set) => set.fromS <= timesS[frame]) ?? slots[0];
    return [
      ...ofBodies.map((layer) => layer.trace(view, frame)),
      spheres
        ? { ...project(spheres.path), ...spheres.faces, type: "mesh3d", color: "#8fa3b8", hoverinfo: "skip" }
        : {
            ...project(circlesAround(positions, radiusM, view)),
            mode: "lines",
            fill: "toself",
            fillcolor: "#8fa3b81f",
            line: { color: "#8fa3b8", width: 0.7 },
            hoverinfo: "skip",
          },
      {
        ...project(aim.positionsM),
        mode: "markers",
        marker: { color, symbol: "diamond-open", size: 11 * markSize * markerScale },
        text: flownM.map((_, satellite) => `${labelOf(satellite)} in ${plain(aim.formation)}`),
        hoverinfo: "text",
      },
      {
        ...project(arrowsFrom(positions, at(thrust, frame), 0.14 * sizeM, view)),
        mode: "lines",
        line: { color: INK, width: 1.5 * lineScale },
        hoverinfo: "skip",
      },
      {
        ...project(asPath(positions)),
        mode: planes.includes(view) ? "markers" : "markers+text",
        ...spacedLabels(positions, isCrowded ? closestPair(positions).satellites : [...positions.keys()], sizeM, view),
        hovertext: flownM.map((_, satellite) => labelOf(satellite)),
        textfont: { color: isCrowded || scene ? INK : color, size: 14 },
        marker: { color, size: 10 * markSize * markerScale, opacity: 1 },
        hoverinfo: "text",
      },
    ];
  };

  const drawView = (view, chart, frame) => {
    const { project, layout, lineScale = 1, markerScale = 1 } = view;
    const pathTrace = (path, satellite, width, dash) => ({
      mode: joined ? "lines" : "markers",
      line: { color: color[satellite], width: width * lineScale, dash },
      marker: { color: color[satellite], size: 2 },
      name: labelOf(satellite),
      meta: [satellite],
      ...project(path),
    });
    const starts = { mode: "markers", marker: { color, symbol: "circle-open", size: 13 * markSize * markerScale } };
    const traces = [
      ...plannedM.flatMap((path, satellite) =>
        path[R].some((value) => value !== null) ? [pathTrace(path, satellite, 0.8, "dash")] : [],
      ),
      ...flownM.map((path, satellite) => pathTrace(path, satellite, 1.7, "solid")),
      { ...starts, ...project(asPath(at(flownM, 0))), hoverinfo: "skip" },
      ...movingTraces(view, frame),
    ];
    return plot(chart, traces, layout);
  };
  const viewCharts = views.map((view) => addElement(grid, "div", { className: view.isSolid ? "chart solid" : "chart" }));
  await Promise.all(views.map((view, index) => drawView(view, viewCharts[index], firstShown)));

  const traceOf = (chart, layer) => chart.data.length - LAYERS.length + layer;
  const controls = addSlider(figure, timesS.length, firstShown, (frame, readout) => {
    const { distanceM, satellites } = closestPair(at(flownM, frame));
    const names = satellites.map((satellite) => data.satellites[satellite]).join(" – ");
    const time = `${Number(onTimeAxis(timesS[frame]).toFixed(3))} ${TIME_UNIT.name}`;
    readout.textContent = `${time}${names ? `, closest ${distanceM.toFixed(3)} m: ${names}` : ""}`;
    readout.style.color = distanceM < keepOutM - 0.005 ? ALARM : "";
    viewCharts.forEach((chart, index) => {
      const traces = movingTraces(views[index], frame);
      const keys = ["x", "y", "text", "textposition", ...(views[index].isSolid ? ["z"] : [])];
      const changes = Object.fromEntries(keys.map((key) => [key, traces.map((trace) => trace[key])]));
      Plotly.restyle(chart, changes, [...LAYERS.keys()].map((layer) => traceOf(chart, layer)));
    });
  });
  LAYERS.slice(0, -1).forEach((name, layer) => {
    const label = addElement(controls, "label");
    const toggle = addElement(label, "input", { type: "checkbox", checked: true });
    label.append(` ${name}`);
    toggle.onchange = () =>
      viewCharts.forEach((chart) => Plotly.restyle(chart, { visible: toggle.checked }, traceOf(chart, layer)));
  });
  if (hasWebGl) {
    const shownFrame = () => controls.querySelector("input").valueAsNumber;
    printFlatCopy(grid, (chart) => drawView(fixedSpaceView(box), chart, shownFrame()));
  }
  if (hasWebGl && IS_TOUCH) {
    lockAgainstSwipes(viewCharts[0], controls);
  }
}

// Browsers print a WebGL canvas blank, so paper gets the view from one fixed direction in its place.
function printFlatCopy(grid, draw) {
  let copy = null;
  paperOnly.push((isPaper) => {
    if (isPaper) {
      copy = addElement(grid, "div", { className: "chart flat-copy" });
      draw(copy);
    } else {
      charts.splice(charts.indexOf(copy), 1);
      Plotly.purge(copy);
      copy.remove();
    }
  });
}

function lockAgainstSwipes(chart, controls) {
  const label = addElement(controls, "label");
  const toggle = addElement(label, "input", { type: "checkbox" });
  label.append(" Turn by touch");
  chart.classList.add("locked");
  toggle.onchange = () => {
    chart.classList.toggle("locked", !toggle.checked);
    Plotly.relayout(chart, { "scene.dragmode": "turntable" });
  };
}
