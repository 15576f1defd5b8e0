// What the views of the paths show of the bodies at one time: their shapes and axes, their plumes and the Sun.

const PLUME_COLOUR = "#e8702a";
const SUN_COLOUR = "#d9a400";
const PLUME_SIDES = 12;
const BODY_AXES = [0, 1, 2].map((axis) => [0, 1, 2].map((index) => Number(index === axis)));

const crossed = ([ax, ay, az], [bx, by, bz]) => [ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx];
const unitOf = (vector) => vector.map((value) => value / (Math.hypot(...vector) || 1));

// Turns a vector by a quaternion [w, x, y, z], as q v q*.
function turned(vector, quaternion) {
  const [w, ...axis] = unitOf(quaternion);
  const twice = crossed(axis, vector).map((value) => 2 * value);
  return moved(moved(vector, twice, w), crossed(axis, twice), 1);
}

// A sphere is drawn as a globe, whose meridians show how it turns.
function globeFaces(radius) {
  const [rings, around] = [6, 12];
  const point = (ring, step) => {
    const [polar, azimuth] = [(Math.PI * ring) / rings, (2 * Math.PI * step) / around];
    return [Math.cos(polar), Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth)].map((x) => radius * x);
  };
  return [...Array(rings * around).keys()].map((face) => {
    const [ring, step] = [Math.floor(face / around), face % around];
    return [point(ring, step), point(ring + 1, step), point(ring + 1, step + 1), point(ring, step + 1)];
  });
}

// Each body on the RTN axes: its centre, a function that turns body vectors, and the corners of its faces.
function placedBodies(scene, positions, frame) {
  return scene.bodies.map((body) => {
    const quaternion = body.rtnFromBody.map((values) => values[frame]);
    const [centre, toRtn] = [positions[body.satellite], (vector) => turned(vector, quaternion)];
    const faces = body.facesM.length > 0 ? body.facesM : globeFaces(body.radiusM);
    return { ...body, centre, toRtn, faces: faces.map((face) => face.map((corner) => moved(centre, toRtn(corner), 1))) };
  });
}

// Convex polygons as the vertices and triangles of one mesh.
function meshOf(polygons, { project }) {
  let first = 0;
  const triangles = polygons.flatMap((polygon) => {
    const start = first;
    first += polygon.length;
    return polygon.slice(2).map((_, corner) => [start, start + corner + 1, start + corner + 2]);
  });
  const [i, j, k] = asPath(triangles);
  return { ...project(asPath(polygons.flat())), type: "mesh3d", i, j, k, flatshading: true, hoverinfo: "skip" };
}

const outlinesOf = (polygons) => asPath(polygons.flatMap((polygon) => [...polygon, polygon[0], GAP]));

// In a flat view only the faces that are turned towards the reader are drawn.
function facesTheReader(face, { across, up }) {
  const corners = face.map((corner) => [along(corner, across), along(corner, up)]);
  const twiceArea = corners.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = corners[(index + 1) % corners.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return twiceArea > 0;
}

function shapesTrace(bodies, view) {
  const faces = bodies.flatMap((body) => body.faces);
  if (view.isSolid) {
    const vertexcolor = bodies.flatMap((body) => body.faces.flat().map(() => colourOf(body.satellite)));
    return { ...meshOf(faces, view), vertexcolor, opacity: 0.6 };
  }
  const outlines = outlinesOf(faces.filter((face) => facesTheReader(face, view)));
  const style = { mode: "lines", fill: "toself", fillcolor: "#5a667526", line: { color: MUTED, width: 1 } };
  return { ...view.project(outlines), ...style, hoverinfo: "skip" };
}

// An axis that points almost at the reader gets no letter, which would cover the satellite's name.
function bodyAxesTrace(bodies, view) {
  const axes = bodies.flatMap((body) => BODY_AXES.map((axis, index) => ({ body, direction: body.toRtn(axis), index })));
  const isSeen = (direction) => view.isSolid || Math.hypot(along(direction, view.across), along(direction, view.up)) > 0.4;
  const points = axes.flatMap(({ body, direction }) => [body.centre, moved(body.centre, direction, 1.15 * body.radiusM), GAP]);
  return {
    ...view.project(asPath(points)),
    mode: "lines+text",
    text: axes.flatMap(({ direction, index }) => ["", isSeen(direction) ? "xyz"[index] : "", ""]),
    textposition: "middle center",
    textfont: { color: INK, size: 11 },
    line: { color: MUTED, width: 0.8 * (view.lineScale ?? 1) },
    hoverinfo: "skip",
  };
}

// Every thruster has a cone, of no length while it is off, so that the mesh keeps its triangles as the slider moves.
function plumesTrace(bodies, frame, length, view) {
  const cones = bodies
    .filter((body) => body.plumeHalfAngleRad > 0)
    .flatMap((body) => {
      const thrust = body.thrust.map((values) => values[frame]);
      const thrusters = body.isSteered ? [thrust] : BODY_AXES.map((axis) => axis.map((unit, index) => unit * thrust[index]));
      return thrusters.map((each) => ({ body, exhaust: unitOf(body.toRtn(each.map((value) => -value))) }));
    });
  const sidesOf = ({ body, exhaust }) => {
    const first = unitOf(crossed(exhaust, Math.abs(exhaust[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
    const middle = moved(body.centre, exhaust, length * Math.cos(body.plumeHalfAngleRad));
    const radius = length * Math.sin(body.plumeHalfAngleRad);
    const rim = (side) => {
      const angle = (2 * Math.PI * side) / PLUME_SIDES;
      return moved(moved(middle, first, radius * Math.cos(angle)), crossed(exhaust, first), radius * Math.sin(angle));
    };
    return [...Array(PLUME_SIDES).keys()].map((side) => [body.centre, rim(side + 1), rim(side)]);
  };
  const sides = cones.flatMap(sidesOf);
  if (view.isSolid) {
    return { ...meshOf(sides, view), color: PLUME_COLOUR, opacity: 0.3 };
  }
  const outlines = outlinesOf(sides.filter((side) => facesTheReader(side, view)));
  const style = { mode: "lines", fill: "toself", fillcolor: `${PLUME_COLOUR}33`, line: { width: 0 } };
  return { ...view.project(outlines), ...style, hoverinfo: "skip" };
}

// A ray from the middle of the box towards the Sun, which ends just inside the box.
function sunTrace(scene, frame, box, view) {
  const direction = scene.sunRtn.map((values) => values[frame]);
  const middle = box.map(([low, high]) => (low + high) / 2);
  const length = 0.92 * Math.min(...box.map(([low, high], index) => (high - low) / 2 / Math.abs(direction[index])));
  return {
    ...view.project(asPath([middle, moved(middle, direction, length)])),
    mode: "lines+markers+text",
    text: ["", scene.sunlit[frame] ? "Sun" : "Sun, eclipsed"],
    textposition: "middle right",
    textfont: { color: SUN_COLOUR, size: 12 },
    line: { color: SUN_COLOUR, width: view.lineScale ?? 1, dash: "dot" },
    marker: { color: SUN_COLOUR, size: [0, view.isSolid ? 18 : 12], opacity: 1, line: { width: 0 } },
    hoverinfo: "skip",
  };
}

// The layers that a scene adds, each with its name and a function that gives its trace in a view at a frame.
function bodyLayers(scene, positionsAt, box) {
  if (!scene) {
    return [];
  }
  const placed = (frame) => placedBodies(scene, positionsAt(frame), frame);
  const plumeLength = 0.5 * Math.max(...box.map(([low, high]) => high - low));
  const hasPlumes = scene.bodies.some((body) => body.plumeHalfAngleRad > 0);
  return [
    { name: "Bodies", trace: (view, frame) => shapesTrace(placed(frame), view) },
    scene.bodies.length <= 8 && { name: "Body axes", trace: (view, frame) => bodyAxesTrace(placed(frame), view) },
    hasPlumes && { name: "Plumes", trace: (view, frame) => plumesTrace(placed(frame), frame, plumeLength, view) },
    { name: "Sun", trace: (view, frame) => sunTrace(scene, frame, box, view) },
  ].filter(Boolean);
}
