// Trigonometry in degrees, exact at multiples of 90° so that a quarter turn leaves no residue.

export const RADIANS_PER_DEGREE = Math.PI / 180;

const QUARTER_TURN_SINES = [0, 1, 0, -1];

/** From 0 up to but not including 360. */
export function withinTurn(degrees: number): number {
  const rest = degrees % 360;
  return rest < 0 ? (rest + 360) % 360 : rest;
}

export function sine(degrees: number): number {
  if (degrees % 90 === 0) return QUARTER_TURN_SINES[withinTurn(degrees) / 90] ?? 0;
  return Math.sin((degrees % 360) * RADIANS_PER_DEGREE);
}

export function cosine(degrees: number): number {
  if (degrees % 90 === 0) return sine(degrees + 90);
  return Math.cos((degrees % 360) * RADIANS_PER_DEGREE);
}

export function angleOf(y: number, x: number): number {
  return Math.atan2(y, x) / RADIANS_PER_DEGREE;
}
