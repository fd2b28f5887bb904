/** Machine time to the millisecond: `0:07.250`, or `2:04:07.250` from an hour on. */
export function clockOf(seconds: number): string {
  const ms = Math.round(seconds * 1000);
  const [hours, minutes] = [Math.floor(ms / 3_600_000), Math.floor(ms / 60_000) % 60];
  const larger = hours > 0 ? `${hours}:${String(minutes).padStart(2, '0')}` : minutes;
  return `${larger}:${((ms % 60_000) / 1000).toFixed(3).padStart(6, '0')}`;
}
