// What the views of the paths show around the satellites at one time: keep-out spheres and thrust arrows.

const [R, T, N] = [0, 1, 2];
const GAP = [null, null, null];

// From points to a path, which is by axis and time.
const asPath = (points) => [R, T, N].map((index) => points.map((point) => point[index]));
const along = (vector, direction) => vector.reduce((sum, value, index) => sum + value * direction[index], 0);
const moved = (point, direction, length) => point.map((value, index) => value + length * direction[index]);

// In a flat view a sphere is a circle. `view` gives the two directions that lie in the screen.
function circlesAround(centres, radius, { across, up }) {
  const angles = Array.from({ length: 37 }, (_, step) => (Math.PI * step) / 18);
  const circle = (centre) =>
    angles.map((angle) => moved(moved(centre, across, radius * Math.cos(angle)), up, radius * Math.sin(angle)));
  return asPath(centres.flatMap((centre) => [...circle(centre), GAP]));
}

// The vertices of all the spheres as a path, and the corners of their triangles.
function spheresAround(centres, radius) {
  const [rings, around] = centres.length > 30 ? [6, 8] : [10, 16];
  const unit = Array.from({ length: (rings + 1) * around }, (_, vertex) => {
    const [polar, azimuth] = [(Math.PI * Math.floor(vertex / around)) / rings, (2 * Math.PI * vertex) / around];
    return [Math.cos(polar), Math.sin(polar) * Math.cos(azimuth), Math.sin(polar) * Math.sin(azimuth)];
  });
  const ofOne = [...Array(rings * around).keys()].flatMap((vertex) => {
    const next = vertex - (vertex % around) + ((vertex + 1) % around);
    return [
      [vertex, vertex + around, next],
      [next, vertex + around, next + around],
    ];
  });
  const faces = centres.flatMap((_, sphere) => ofOne.map((face) => face.map((vertex) => vertex + sphere * unit.length)));
  const [i, j, k] = asPath(faces);
  const vertices = centres.flatMap((centre) => unit.map((direction) => moved(centre, direction, radius)));
  return { path: asPath(vertices), faces: { i, j, k } };
}

// Each arrow's barbs lie in the screen, as far as the view lets them.
function arrowsFrom(origins, vectors, scale, { across, up }) {
  return asPath(
    vectors.flatMap((vector, satellite) => {
      const tip = moved(origins[satellite], vector, scale);
      const sideways = moved(moved([0, 0, 0], across, -along(vector, up)), up, along(vector, across));
      const barb = (side) => moved(moved(tip, vector, -0.25 * scale), sideways, 0.12 * side * scale);
      return Math.hypot(...vector) > 0 ? [origins[satellite], tip, GAP, barb(1), tip, barb(-1), GAP] : [];
    }),
  );
}

// The names of the wanted satellites. One that would overprint another goes below its mark, or else is left out.
function spacedLabels(positions, wanted, size, { across, up }) {
  const placed = [];
  const sides = positions.map((position, satellite) => {
    const [x, y] = [along(position, across), along(position, up)];
    const halfWidth = 0.01 * size * (1 + Math.min(14, data.satellites[satellite].length));
    const isInTheWay = (other, atY) =>
      Math.abs(other.x - x) < other.halfWidth + halfWidth && Math.abs(other.y - atY) < 0.025 * size;
    const side = [
      { name: "top center", y: y + 0.035 * size },
      { name: "bottom center", y: y - 0.035 * size },
    ].find((each) => wanted.includes(satellite) && !placed.some((other) => isInTheWay(other, each.y)));
    side && placed.push({ x, y: side.y, halfWidth });
    return side?.name;
  });
  return {
    text: sides.map((side, satellite) => (side ? labelOf(satellite) : "")),
    textposition: sides.map((side) => side ?? "top center"),
  };
}
