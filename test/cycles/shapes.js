// Closed forms for the cycles. A shape has the distance from a point to it, and points on it.
const RADIANS = Math.PI / 180;

export const cos = (degrees) => Math.cos(degrees * RADIANS);
export const sin = (degrees) => Math.sin(degrees * RADIANS);

export function range(first, last, step) {
  const count = Math.floor((last - first) / step + 1e-9) + 1;
  return Array.from({ length: count }, (_, index) => first + index * step);
}

export function toSegment(point, a, b) {
  let [along, square] = [0, 0];
  for (let axis = 0; axis < a.length; axis++) {
    along += (point[axis] - a[axis]) * (b[axis] - a[axis]);
    square += (b[axis] - a[axis]) ** 2;
  }
  const share = square === 0 ? 0 : Math.min(1, Math.max(0, along / square));
  let miss = 0;
  for (let axis = 0; axis < a.length; axis++) {
    miss += (point[axis] - a[axis] - share * (b[axis] - a[axis])) ** 2;
  }
  return Math.sqrt(miss);
}

export function toPolyline(point, corners) {
  let least = Infinity;
  for (let at = 1; at < corners.length; at++) {
    least = Math.min(least, toSegment(point, corners[at - 1], corners[at]));
  }
  return least;
}

export const lines = (...corners) => ({
  distance: (point) => toPolyline(point, corners),
  points: corners,
});

/** A curve, as chords that lie within 0.1 µm of it. */
export function curve(pointAt, chords = 400) {
  const corners = range(0, 1, 1 / chords).map(pointAt);
  return { ...lines(...corners), points: range(0, 1, 1 / 8).map(pointAt) };
}

export const ROUND = {
  radius: ([x, y]) => Math.hypot(x, y),
  at: (radius, degrees) => [radius * cos(degrees), radius * sin(degrees)],
};

export const SQUARE = {
  radius: ([x, y]) => Math.max(Math.abs(x), Math.abs(y)),
  at: (radius, degrees) => ROUND.at(radius / SQUARE.radius(ROUND.at(1, degrees)), degrees),
};

/** The surface that a profile of [radius, z] makes when it goes round. */
export const surface = (outline, ...profile) => ({
  distance: (point) => toPolyline([outline.radius(point), point[2]], profile),
  points: [],
});

/** Every part of it has to be passed. */
export const lap = (outline, radius, z) => ({
  distance: (point) => Math.hypot(outline.radius(point) - radius, point[2] - z),
  points: range(0, 360, 22.5).map((degrees) => [...outline.at(radius, degrees), z]),
});

/** A profile of [radius, z] in each of some directions. */
export const rays = (outline, directions, ...profile) =>
  directions.map((degrees) => lines(...profile.map(([r, z]) => [...outline.at(r, degrees), z])));

/** Each is reached from the centre, towards `degrees`. */
export const discs = (outline, heights, radiusAt, degrees = 0) =>
  heights.flatMap((z) => [
    lap(outline, radiusAt(z), z),
    ...rays(outline, [degrees], [0, z], [radiusAt(z), z]),
  ]);
