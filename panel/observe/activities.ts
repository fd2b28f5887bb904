/** What the machine can be doing in a cycle, with the name and the colour that each is shown by. */
export const ACTIVITIES = {
  sink: { label: 'Sinking', colour: '#4aa8ff' },
  orbit: { label: 'Orbiting', colour: '#35c99a' },
  escape: { label: 'Escaping', colour: '#ff7a59' },
  jump: { label: 'Jumping', colour: '#c08cff' },
  rapid: { label: 'Rapid', colour: '#9aa7b5' },
  wait: { label: 'Waiting', colour: '#d9b44a' },
  idle: { label: 'Idle', colour: '#66717e' },
} as const;

export type Activity = keyof typeof ACTIVITIES;

export function perActivity(): Record<Activity, number> {
  return { sink: 0, orbit: 0, escape: 0, jump: 0, rapid: 0, wait: 0, idle: 0 };
}
