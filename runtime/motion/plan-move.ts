import { loadMotion } from './native.js';

/** A move to rest, in any consistent units. */
export interface MoveRequest {
  /** Signed, from the start. */
  readonly distance: number;
  /** The velocity and the acceleration at the start. Both default to 0. */
  readonly v0?: number;
  readonly a0?: number;
  readonly vMax: number;
  readonly aMax: number;
  /** Infinity gives the step slope. */
  readonly jMax: number;
}

export interface MoveState {
  readonly position: number;
  readonly velocity: number;
  readonly acceleration: number;
}

export interface MovePlan {
  readonly duration: number;
  /** The state `t` after the start. Before the start and after the end it stays as it is there. */
  at(t: number): MoveState;
}

/**
 * The time-optimal move from any state to rest at a distance, as the motion core plans it. If the
 * move cannot stop in time, it passes the target and comes back.
 */
export function planMove({ distance, v0 = 0, a0 = 0, vMax, aMax, jMax }: MoveRequest): MovePlan {
  const move = { distance, v0, a0, vMax, aMax, jMax };
  for (const [name, value] of Object.entries(move)) {
    const isLimit = name.endsWith('Max');
    const isNumber = Number.isFinite(value) || (name === 'jMax' && value === Infinity);
    if (!isNumber || (isLimit && value <= 0)) {
      const expected = isLimit ? 'a number above 0' : 'a finite number';
      throw new RangeError(`planMove: ${name} must be ${expected}, not ${String(value)}.`);
    }
  }
  const addon = loadMotion();
  return {
    duration: addon.sampleMove(move, 0).duration,
    at(t) {
      if (typeof t !== 'number' || Number.isNaN(t)) {
        throw new RangeError(`planMove: the time must be a number, not ${String(t)}.`);
      }
      const { position, velocity, acceleration } = addon.sampleMove(move, t);
      return { position, velocity, acceleration };
    },
  };
}
