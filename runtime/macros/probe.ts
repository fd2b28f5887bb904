// A move that ends where the electrode touches. `EdmMacroLink` is the PLC's side of it.
import type { Pose } from '../../dsl/blocks/blocks.js';
import { at, poseOf } from '../../dsl/nc/geometry/frames.js';
import { Mode } from './plc-link.js';
import { Refusal } from './refusal.js';
import type { Question, Session } from './session.js';

const LINEAR_AXES = 3;

/** Whether there is a workpiece, simulated or real. */
export function hasWorkpiece({ link }: Session): boolean {
  if (link.read('macroLink.served') !== 0) return link.read('macroLink.dry') === 0;
  return link.read('gapModel.active') !== 0 || link.read('gapFromDevice') !== 0;
}

/** Whether a touch can be felt. A PLC that would not stop the electrode is refused. */
function canTouch(session: Session): boolean {
  const { link } = session;
  if (!link.hasPlc || link.read('macroLink.served') !== 0) return hasWorkpiece(session);
  const hint = 'Call EdmProcess or EdmMacroLink in every scan.';
  throw new Refusal('No ST is there to stop the electrode when it touches.', hint, 'macro-refused');
}

export function probe(session: Session, to: Pose, feed: number): Question | number {
  const { queue, link } = session;
  if (!canTouch(session) || queue.rehearsal) {
    queue.move({ kind: 'line', to }, feed);
    return 0;
  }
  queue.afterSync(() => {
    if (link.read('gap.contact') !== 0) {
      const hint = 'Move it clear of the workpiece first.';
      throw new Refusal(
        'The electrode touches before it has begun to probe.',
        hint,
        'macro-refused',
      );
    }
    link.write('macroLink.touched', 0);
    return link.write('macroLink.mode', Mode.probing);
  });
  queue.move({ kind: 'line', to: queue.withinLimits(to) }, feed);
  return function* () {
    yield { kind: 'sync', origin: queue.origin };
    const rest = (queue.position = queue.host.position());
    const touched = link.read('macroLink.touched');
    session.touch = poseOf((axis) =>
      touched && axis < LINEAR_AXES ? link.read(`macroLink.touchMm[${axis}]`) : at(rest, axis),
    );
    link.write('macroLink.mode', session.mode);
    return touched;
  };
}
