// The code and the words for each problem of core/problems.h.
import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import type { Code } from '../../dsl/source/catalogue/index.js';
import { error, warning, type Diagnostic, type Location } from '../../dsl/source/diagnostic.js';
import { mm, rounded } from '../../dsl/source/figures.js';
import type { Report } from './native.js';

export const CHANNEL_NAMES = ['down', 'orbit', 'escape'];

interface Figures {
  readonly a: number;
  readonly b: number;
  /** As in "the orbit channel". */
  readonly channel: string;
}

type Wording = (figures: Figures) => readonly [code: Code, message: string, hint?: string];

const TO_CENTRE = 'Move the down channel to Y0 first.';
const SAME_PATH = 'Keep the path in one subprogram, and call it from both channels.';
const SCALE_ONLY = 'Or only scale the orbit, with MAX_EQUID=0.';
const END_ON_CENTRE = 'End the path at X0 Y0, or select a coordinate system in which it does.';

const couplingProblems: Record<string, Wording> = {
  masterMoves: ({ channel }) => [
    '51021',
    `The down channel moves while ${channel} is being coupled to it.`,
    'Have the down channel wait for the coupling, with #WAIT.',
  ],
  radiusNotOffered: () => [
    'coupling-order',
    'The orbit channel tracks a radius that the down channel does not give.',
    'Put #CHANNEL INTERFACE ON [EXTEND AX=Y FREEZE=X FREEZE=Y] before the start of the orbit job.',
  ],
  changeWhileCoupled: ({ channel }) => [
    'coupling-order',
    `This command needs ${channel} to be uncoupled.`,
    'Give it before the coupling, or uncouple and reset the channel first.',
  ],
  radiusNotZero: ({ a }) => [
    'uncoupled-off-centre',
    `The orbit cannot be uncoupled at a radius of ${mm(a)}.`,
    TO_CENTRE,
  ],
  escapeNotBack: ({ a }) => [
    'uncoupled-off-centre',
    `The escape channel cannot be reset while the electrode is retracted by ${mm(a)}.`,
    'Put #CHANNEL INTERFACE OFF [ESCAPE WAIT] before the reset.',
  ],
  orbitInterfaceOpen: () => [
    '51013',
    'The orbit is no longer tracked while its interface is still open.',
    'Put #CHANNEL INTERFACE OFF [EXTEND] before this block.',
  ],
  escapeInterfaceOpen: () => [
    '51014',
    'The escape is no longer tracked while its interface is still open.',
    'Put #CHANNEL INTERFACE OFF [ESCAPE] before this block.',
  ],
  orbitBeforeEscape: () => [
    '50933',
    'Orbiting begins before the escape channel has been coupled.',
    'Couple the escape channel first, and wait for its job.',
  ],
  systemWhileOrbiting: () => [
    '50984',
    'The coordinate system changes while the orbit is coupled.',
    'Uncouple the orbit, change the system, and couple the orbit again.',
  ],
};

const orbitProblems: Record<string, Wording> = {
  moveOffPlane: () => [
    '50839',
    'While orbiting, the down channel can move only Y, the radius, and Z.',
    'Program arcs in G19, and move other axes during erosion on the path.',
  ],
  radiusTooLarge: ({ a, b }) => [
    'radius-too-large',
    `The radius reaches ${mm(a)}, but the orbit is defined only up to ${mm(b)}.`,
    'Set MAX_SCALE or MAX_EQUID to the greatest radius.',
  ],
  radiusInApproach: () => [
    '50922',
    'The radius is not 0 while the orbit channel approaches its contour.',
    'Keep the down channel at Y0 until the orbit channel signals that it is there.',
  ],
  orbitNotReady: () => [
    '51019',
    'The radius leaves 0 before the orbit is coupled and its contour is known.',
    'Keep the down channel at Y0 until the orbit channel signals that it is ready.',
  ],
  orbitOffPlane: () => [
    'orbit-contour',
    'The orbit channel can move only X and Y, at Z0 of its coordinate system.',
  ],
  orbitKink: ({ a }) => [
    '50914',
    `An equidistant orbit needs tangential joints at its arcs, and this one turns by ${rounded(a)} degrees.`,
    `Make the joint tangential. ${SCALE_ONLY}`,
  ],
  orbitConcave: () => [
    '50918',
    'An equidistant orbit must be convex, and here it is not.',
    `Make the contour turn one way, once round. ${SCALE_ONLY}`,
  ],
  orbitSpline: () => [
    'orbit-contour',
    'An equidistant orbit cannot hold a spline.',
    `Use lines and arcs. ${SCALE_ONLY}`,
  ],
  orbitOpen: () => [
    '51019',
    'An equidistant orbit needs its whole contour at once, and this one does not close.',
    'End it where the approach ends, with no #FLUSH WAIT or V.E. variable on the way.',
  ],
  orbitTooSmall: ({ a }) => [
    'orbit-contour',
    `This element is too small to be moved inwards by ${mm(a)}, MAX_EQUID less MAX_SCALE.`,
    'Raise MAX_SCALE.',
  ],
  orbitCentreOutside: ({ a }) => [
    'orbit-contour',
    `Moved inwards by ${mm(a)}, MAX_EQUID less MAX_SCALE, the contour no longer holds X0 Y0.`,
    'Raise MAX_SCALE, or centre the contour.',
  ],
  orbitNoCollapse: ({ a }) => [
    'orbit-contour',
    `With MAX_SCALE=0 the contour must shrink to X0 Y0, but at radius 0 it is ${mm(a)} away.`,
    'Give MAX_SCALE a value above 0.',
  ],
};

const escapeProblems: Record<string, Wording> = {
  noStrategy: () => [
    '51033',
    'The down channel has given no escape strategy.',
    'Put #CHANNEL INTERFACE ON [ESCAPE GEOMETRY=FLAT] before the start of the escape job.',
  ],
  escapeRadiusNotZero: ({ a }) => [
    '50916',
    `The escape is coupled at a radius of ${mm(a)}.`,
    TO_CENTRE,
  ],
  pathUndefined: () => [
    '50949',
    'The path geometry has not been defined from its beginning to its end.',
    'Put #ESCAPE PATH DEF BEGIN and #ESCAPE PATH DEF END before #TRACK CHAN ON [ESCAPE].',
  ],
  pathTooLong: ({ a }) => [
    'motion-capacity',
    `The path geometry can hold only ${a} blocks of this kind.`,
  ],
  moveAfterPath: () => [
    '50839',
    'The escape channel cannot move an axis after its path geometry.',
    'Put the move before #ESCAPE PATH POST SEQUENCE and #ESCAPE PATH DEF END.',
  ],
  systemAtPathBegin: () => [
    '50945',
    'A coordinate system is active where the path geometry begins.',
    'Select it after #ESCAPE PATH DEF BEGIN.',
  ],
  systemAtPathEnd: () => [
    '50946',
    'A coordinate system is active where the path geometry ends.',
    'Put #CS DEL ALL before #ESCAPE PATH DEF END.',
  ],
  systemInPath: ({ channel }) => [
    '50947',
    `The coordinates of ${channel} change within the geometry for erosion on the path.`,
    'Change them before the path, or after it and #CHANNEL INTERFACE OFF [ESCAPE WAIT].',
  ],
  pathEndX: ({ a }) => ['50931', `The path ends at X${rounded(a)}, not at X0.`, END_ON_CENTRE],
  pathEndY: ({ a }) => ['50932', `The path ends at Y${rounded(a)}, not at Y0.`, END_ON_CENTRE],
  pathEndDiffers: ({ a }) => [
    '50950',
    `The down channel's path ends ${mm(a)} from the end of the escape channel's geometry.`,
    SAME_PATH,
  ],
  pathLengthDiffers: ({ a }) => [
    '50934',
    `The down channel's path is ${mm(Math.abs(a))} ${a > 0 ? 'longer' : 'shorter'} than the escape channel's geometry.`,
    SAME_PATH,
  ],
  pathShapeDiffers: () => [
    '50951',
    "The down channel's path took another way than the escape channel's geometry.",
    SAME_PATH,
  ],
  kinematicsDiffer: () => [
    '50951',
    "The escape channel's kinematics differ from the down channel's.",
    'Select the same kinematics and offset in both, before the path.',
  ],
  startOffPath: () => [
    '50995',
    "The down channel is not on the escape channel's path geometry.",
    "Give SET_POSITION the down channel's position at the start of the path.",
  ],
  escapeStartNotFound: () => [
    '50926',
    "An escape is commanded where the down channel is not on the escape channel's geometry.",
    SAME_PATH,
  ],
  pointRadius: ({ a }) => ['51006', `POINT_Y is ${rounded(a)}, but it cannot be below 0.`],
  pointHeight: ({ a, b }) => [
    '51007',
    `POINT_Z is ${rounded(a)}, which is above the escape point at Z${rounded(b)}.`,
  ],
  bisectorAngle: () => [
    '51031',
    'Under BISECTOR the contour runs downwards above the height of activation plus BISEC_D1.',
    'Change the strategy before this block, or raise BISEC_D1.',
  ],
  movedDuringEscape: () => [
    '50956',
    'The down channel moves during an escape, in erosion on the path.',
    'Give the down channel a velocity of 0 until dist_prog_start of the escape channel is 0.',
  ],
  slidIntoPath: ({ a }) => [
    '51024',
    `The down channel moves while the escape is ${mm(a)} beyond the escape point.`,
    'Hold the down channel while approach_active_r is TRUE.',
  ],
  commandInPath: () => [
    'not-run-in-escape',
    'An escape does not run this command: of the path geometry it takes the moves and M01.',
  ],
};

const INSERT_MEMBERS = ['rel_abs_mode', 'axis_nr', 'dist_or_pos'];

const plcProblems: Record<string, Wording> = {
  movedDuringJump: ({ channel }) => [
    '50927',
    `A jump needs ${channel} to be at rest, and it moves.`,
    'Give it a velocity of 0, and wait for its standstill_r before the jump.',
  ],
  jumpNotEnabled: () => [
    'jump-refused',
    'A jump is refused: only the escape channel can jump, while it is coupled and not suspended.',
    'Test escape_enabled_r and escape_trigger_is_suspended_r of gpCh[2].',
  ],
  jumpWhileJumping: () => [
    'jump-refused',
    'A jump is refused: the last one is still under way.',
    'Wait until jump_active_r is FALSE.',
  ],
  jumpTooLow: ({ a, b }) => [
    'jump-refused',
    `A jump to Z${rounded(a)} is not made: the electrode is at Z${rounded(b)} already.`,
  ],
  floatVelocity: () => [
    'hli-value',
    'float_point.velocity is not supported: the jump comes to rest at the float point.',
  ],
  floatDistance: () => ['hli-value', 'float_point.distance is below 0, and counts as 0.'],
  insertInvalid: ({ a, b }) => [
    'stop-refused',
    `An inserted stop is refused: ${INSERT_MEMBERS[a] ?? ''} cannot be ${b}.`,
  ],
  insertPassed: ({ a, b }) => [
    'stop-refused',
    `A stop at ${mm(a)} is refused: the channel has travelled ${mm(b)} already.`,
  ],
  insertInEscape: () => ['stop-refused', 'A stop cannot be inserted in the escape channel.'],
  insertLate: ({ a, channel }) => [
    'stop-late',
    `An inserted stop is too near for ${channel} to brake, so it stops ${mm(a)} later.`,
  ],
  deleteInOrbit: () => [
    'hli-value',
    'Delete distance to go is refused in an equidistant orbit, which has to keep its contour.',
  ],
  functionUnanswered: ({ a, b, channel }) => [
    'function-unanswered',
    `The PLC has not taken ${a === 1 ? 'M' : a === 3 ? 'S' : 'T'}${b} for a second, and ${channel} waits for it.`,
    'Call an EdmAnswer in every scan. Or clear please_rw of techno_unit_std_sync[0], and set done_w when the function is done.',
  ],
  wasReset: ({ channel }) => ['job-reset', `The job ends here: ${channel} has been reset.`],
};

const pathProblems: Record<string, Wording> = {
  softLimit: ({ a, b }) => [
    'soft-limit',
    `Axis ${AXIS_NAMES[a] ?? ''} would pass its soft limit on the way to ${rounded(b)}.`,
    `Change the job, or the limits under [axes.${AXIS_NAMES[a] ?? ''}] in sinker.toml.`,
  ],
  curveAfterDelete: () => [
    'curve-after-delete',
    'After delete distance to go, the channel is not where this curve starts.',
    'Put a line to the start of the curve before it.',
  ],
  loopTooLong: ({ a }) => ['motion-capacity', `A real-time loop can hold only ${a} blocks.`],
  tooManySignals: ({ a }) => [
    'motion-capacity',
    `${a} different signals have been sent that no #WAIT has taken.`,
  ],
  limitsExceeded: () => [
    'motion-internal',
    "The planned motion would exceed an axis's limits, so the axes brake off their path.",
    'This is a fault in Sinker. Please report it with the job and the ST program.',
  ],
  historyEnd: ({ a, channel }) => [
    'history-end',
    `Moving backwards, ${channel} has stopped at the oldest of the ${a} blocks that it keeps.`,
    'Raise history_blocks in sinker.toml.',
  ],
  loopRunOnce: () => [
    'loop-run-once',
    'A dry run has no PLC to end this real-time loop, so it counts one pass.',
  ],
};

export const wordings: Readonly<Record<string, Wording>> = {
  ...couplingProblems,
  ...orbitProblems,
  ...escapeProblems,
  ...plcProblems,
  ...pathProblems,
};

export function diagnosticOf(report: Report, location: Location): Diagnostic {
  const channel = `the ${CHANNEL_NAMES[report.channel] ?? ''} channel`;
  const wording = wordings[report.problem];
  if (wording === undefined) throw new Error(`No wording for the problem ${report.problem}.`);
  const [code, message, hint] = wording({ a: report.first, b: report.second, channel });
  return (report.isError ? error : warning)(code, location, message, hint);
}
