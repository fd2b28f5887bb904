/** `1 file`, `1,200 files` */
export function counted(count: number, noun: string): string {
  // Every run ends with this, and the first toLocaleString takes several milliseconds.
  return `${`${count}`.replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}

/** `4.000 s`, or `247.000 s (4 min 7 s)` */
export function timeText(seconds: number): string {
  const exact = `${seconds.toFixed(3)} s`;
  if (seconds < 60) return exact;
  const whole = Math.round(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  return `${exact} (${hours > 0 ? `${hours} h ` : ''}${minutes} min ${whole % 60} s)`;
}

/** Breaks lines between words. */
export function wrapped(text: string, width: number): string {
  return text.replace(new RegExp(`(?=.{${width + 1}})(.{1,${width}}) `, 'g'), '$1\n');
}

/** A path as it must be typed for a shell to take it as one word. */
export function shellWord(path: string): string {
  return /^[\p{L}\p{N}_./-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}
