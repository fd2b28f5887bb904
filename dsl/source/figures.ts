// Numbers as a message gives them.

/** A count or a limit: 100,000. */
export function figure(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** To four places, with no trailing zeros. */
export function rounded(value: number): string {
  return String(Number(value.toFixed(4)));
}

export function mm(length: number): string {
  return `${rounded(length)} mm`;
}
