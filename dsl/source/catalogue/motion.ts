import type { Catalogue } from './entry.js';

/** Problems that the motion core meets. A plain number is the CNC manual's error number. */
export const motionCodes = {
  '50839': {
    title: 'A move after the path geometry',
    rule: 'Once the orbit is coupled, the down channel moves only Y and Z. The escape channel moves nothing after its path geometry.',
  },
  '50914': {
    title: 'An arc of an equidistant orbit joins with a corner',
    rule: 'In an equidistant orbit, each joint at an arc is tangential, to within 0.3 degrees. Corners lie between two lines.',
  },
  '50916': {
    title: 'The escape is coupled off the centre',
    rule: 'The radius is 0 when the escape channel is coupled.',
  },
  '50918': {
    title: 'An equidistant orbit is not convex',
    rule: 'An equidistant contour turns one way only, and once round.',
  },
  '50922': {
    title: "The radius is not 0 during the orbit's approach",
    rule: "The orbit channel's first move after its coupling leads to the contour. The radius stays 0 until that move has ended.",
  },
  '50926': {
    title: 'The start of an escape is not on its path',
    rule: 'An escape or a jump starts only where the down channel is within 1 µm of the way back that the escape channel knows.',
  },
  '50927': {
    title: 'A channel moves during a jump',
    rule: 'The down and orbit channels are at rest from the cycle in which a jump is commanded until jump_active_r is FALSE again.',
  },
  '50931': {
    title: 'The path does not end at X0',
    rule: 'Orbiting begins on the Z axis of the programming coordinate system, so the path before it ends at X0.',
  },
  '50932': {
    title: 'The path does not end at Y0',
    rule: 'Orbiting begins at radius 0, so the path before it ends at Y0.',
  },
  '50933': {
    title: 'The orbit is coupled before the escape',
    rule: 'A job couples the escape channel before its first orbit, even if it erodes no path.',
  },
  '50934': {
    title: 'The two paths differ in length',
    rule: "The down channel travels the escape channel's path geometry once, from where it is coupled to its end, to within 10 µm.",
  },
  '50945': {
    title: 'A coordinate system is active at the start of the path geometry',
    rule: 'The escape channel selects its coordinate system after #ESCAPE PATH DEF BEGIN.',
  },
  '50946': {
    title: 'A coordinate system is active at the end of the path geometry',
    rule: 'The escape channel deselects its coordinate system before #ESCAPE PATH DEF END.',
  },
  '50947': {
    title: 'The coordinates change within the path geometry',
    rule: 'All moves of the path geometry are in one coordinate system, in the down and in the escape channel.',
  },
  '50949': {
    title: 'The path geometry is not defined',
    rule: '#ESCAPE PATH DEF BEGIN and #ESCAPE PATH DEF END come before #TRACK CHAN ON [ESCAPE]. There need be no move between them.',
  },
  '50950': {
    title: 'The two paths end in different places',
    rule: "Orbiting begins within 1 µm of the end of the escape channel's path geometry, unless a new coordinate system moves the escape point.",
  },
  '50951': {
    title: 'The two paths differ in shape',
    rule: "The down channel keeps within 10 µm of the escape channel's path geometry, and both have the same kinematics.",
  },
  '50956': {
    title: 'The down channel moves during an escape on the path',
    rule: 'In erosion on the path, only one of the down and the escape channel moves at a time. Sliding is for orbiting.',
  },
  '50984': {
    title: 'The coordinate system changes while orbiting',
    rule: 'The down channel changes its coordinate system only while the orbit is uncoupled.',
  },
  '50995': {
    title: 'The down channel starts off the path geometry',
    rule: 'When the escape channel is coupled for erosion on the path, the down channel is within 1 µm of its geometry.',
  },
  '51006': {
    title: 'POINT_Y is negative',
    rule: 'The point of the POINT strategy has a radius of 0 or more.',
  },
  '51007': {
    title: 'POINT_Z is above the escape point',
    rule: 'The point of the POINT strategy lies at or below the escape point. This is checked once orbiting has begun.',
  },
  '51013': {
    title: 'The orbit is untracked with its interface open',
    rule: '#CHANNEL INTERFACE OFF [EXTEND] comes before #TRACK CHAN OFF [DYN_CS].',
  },
  '51014': {
    title: 'The escape is untracked with its interface open',
    rule: '#CHANNEL INTERFACE OFF [ESCAPE] comes before #TRACK CHAN OFF [DYN_CS SUPERIMPOSE].',
  },
  '51019': {
    title: 'The radius leaves 0 before the orbit is ready',
    rule: 'The radius stays 0 until the orbit is coupled both ways and orbit_active_r is TRUE. An equidistant orbit is ready once its closed contour has been decoded.',
  },
  '51021': {
    title: 'The down channel moves while another is coupled',
    rule: 'The down channel is at rest while the orbit or the escape channel opens its interfaces.',
  },
  '51024': {
    title: 'The escape slides into the path geometry',
    rule: 'The down channel does not move while the electrode is more than 0.1 mm beyond the escape point.',
  },
  '51031': {
    title: "The contour is beyond the bisector's range",
    rule: 'Above its height of activation plus BISEC_D1, BISECTOR needs a contour that runs outwards, upwards or inwards, never downwards.',
  },
  '51033': {
    title: 'There is no escape strategy',
    rule: 'The down channel opens its escape interface with a GEOMETRY before the escape channel tracks it.',
  },
  'coupling-order': {
    title: 'A command in the wrong state of coupling',
    rule: 'A channel tracks only an interface that is open. Its position, kinematics and path geometry are set only while it is uncoupled.',
  },
  'uncoupled-off-centre': {
    title: 'Uncoupling would move the electrode',
    rule: 'The orbit is uncoupled or reset only at radius 0, and the escape only when it has returned.',
  },
  'radius-too-large': {
    title: "The radius is beyond the orbit's range",
    rule: 'An equidistant orbit is defined up to MAX_EQUID. An orbit with neither MAX_SCALE nor MAX_EQUID has no radius.',
  },
  'orbit-contour': {
    title: 'The orbit cannot have this contour',
    rule: 'An orbit lies in the X-Y plane. An equidistant one is made of lines and arcs that are large enough to be offset by MAX_EQUID less MAX_SCALE, and that still hold the centre then.',
  },
  'soft-limit': {
    title: 'An axis would pass a soft limit',
    rule: 'Each axis stays within its limits. A block that would pass one is not started, and coupled channels brake before they reach one.',
  },
  'curve-after-delete': {
    title: 'A curve follows delete distance to go',
    rule: 'After a deleted block the channel is not at its end. A line can start anywhere, but an arc or a spline cannot.',
  },
  deadlock: {
    title: 'The channels wait for each other',
    rule: 'Each signal, job or coupling that the down channel waits for is one that a running channel can still bring about.',
  },
  'motion-capacity': {
    title: 'The job needs more than the core holds',
    rule: 'A real-time loop holds 4,096 blocks, and a path geometry 65,536 with 256 M01 among them. Up to 256 different signals wait at a time. A spline counts as the arcs that it is cut into.',
  },
  'motion-internal': {
    title: 'The last check on the set-points failed',
    rule: "Each set-point is checked against the axes' velocity and acceleration, whatever planned it. If one fails, the axes brake in a straight line. This is a fault in Sinker.",
  },
  'endless-job': {
    title: 'A dry run does not end',
    rule: 'A dry run gives up after 24 hours of machine time.',
  },
  'loop-run-once': {
    title: 'A dry run leaves a real-time loop',
    rule: 'With no PLC to end it, a real-time loop of the down channel is run once.',
  },
  'history-end': {
    title: 'The backward history is used up',
    rule: 'A channel moves back through at most history_blocks blocks, and brakes at the oldest.',
  },
  'function-unanswered': {
    title: 'The PLC does not answer an M, S or T word',
    rule: 'A channel waits at each such word until the PLC sets done_w of its unit in techno_unit_std_sync.',
  },
  'job-reset': {
    title: 'A reset ended the job',
    rule: 'A reset of the down channel, or of a channel that is coupled to it, brakes all channels and ends the job.',
  },
  'jump-refused': {
    title: 'A jump was not made',
    rule: 'A jump needs a coupled escape channel that is not suspended and not jumping. A jump by height needs a height above the electrode.',
  },
  'stop-refused': {
    title: 'An inserted stop was refused',
    rule: 'rel_abs_mode is 0 to 2 and axis_nr 0 to 6. dist_or_pos is finite, a distance lies ahead, and a repeated one is not 0. The escape channel takes no stops.',
  },
  'stop-late': {
    title: 'An inserted stop came too late',
    rule: 'A stop that is nearer than the braking distance is made as soon as the axes allow.',
  },
  'hli-value': {
    title: 'A value on the HLI has no effect',
    rule: 'The core refuses or limits a value that it cannot carry out, and says so once in a job.',
  },
  'not-run-in-escape': {
    title: 'A command in the path geometry is not run',
    rule: 'The escape channel stores the moves and M01 of its path geometry. Dwells, M00, other M functions and signals there are run by the down channel alone.',
  },
} as const satisfies Catalogue;
