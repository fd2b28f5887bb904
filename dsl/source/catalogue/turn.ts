import type { Catalogue } from './entry.js';

/** Problems in a lathe's .turn job. */
export const turnCodes = {
  'turn-syntax': {
    title: 'A turning statement cannot be read',
    rule: 'A statement is a known name, a slash, and numbers with commas between them or a text in quotes. It may start with ! and a number, and goes on in the next line after a comma.',
  },
  'turn-value': {
    title: 'A turning statement has a wrong value',
    rule: 'Each statement takes its values in a fixed order, and each value has a range. A point is the axial position, then the radius.',
  },
  'turn-definition': {
    title: 'A turret, station or curve is missing or defined twice',
    rule: 'A job defines up to two turrets, and each station, tool and curve once. With no TURRET it has turret 201, with twelve stations.',
  },
  'turn-curve': {
    title: 'A KCURVE is not an outline',
    rule: 'A curve is a start point, then a point for each line, and CW or CCW with a point and a radius for each arc. An arc must reach its end, and the curve must not meet itself.',
  },
  'turn-order': {
    title: 'A turning statement is out of order',
    rule: 'SURF comes before FPR, both come before a cut, STEP before GOCLEAR and FROM before GOHOME. The spindle turns during a cut. STOP is the last statement.',
  },
  'turn-speed-range': {
    title: 'The spindle speed is outside its range',
    rule: "The speed in SURF lies between the low and the high speed of its range, 1 to 16, and within the turret's greatest speed.",
  },
  'turn-surface-speed': {
    title: 'The surface speed is too high',
    rule: 'At the greatest radius of each cut, 2π × radius × rev/min stays within the m/min of SURF and of the tool. Lower the speed, or let SURF split the moves.',
  },
  'turn-feed': {
    title: 'The feed is too high',
    rule: "FPR stays within the tool's greatest mm/rev. FPR times the spindle speed stays within the turret's greatest mm/min and the axes' velocity.",
  },
  'turn-travel': {
    title: "A move leaves the turret's travel",
    rule: "Every move stays within the travel in TURRET and the axes' limits. Both are in machine coordinates, where Z is the job's z less its DATUM.",
  },
  'turn-collision': {
    title: 'The tool may hit the part',
    rule: 'GOCLEAR starts and ends clear of its curve and allowance, and rapids keep out of the curve. Tools change at home, and a tap is fed out with the spindle reversed.',
  },
  'turn-recess': {
    title: 'Metal is left in a recess',
    rule: 'GOCLEAR does not dip behind a shoulder, and PROFILE bridges what the nose does not fit into. Cut such a place with another tool.',
  },
  'turn-unknown-tool': {
    title: "The tool's nose radius is not known",
    rule: 'GOCLEAR and PROFILE allow for the nose of the TOOL that STATION has mounted. With none they cut for a sharp point, and a real nose leaves tapers and arcs off size.',
  },
  'turn-pitch': {
    title: 'The pitch differs from the feed',
    rule: 'THREAD and TAP advance by the FPR in force in each revolution. Their own pitch value only documents it, so the two should agree.',
  },
} as const satisfies Catalogue;
