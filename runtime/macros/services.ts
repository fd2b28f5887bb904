// What a macro can ask for. stdlib/cycles/queue.st wraps each service in a function.
import type { Pose } from '../../dsl/blocks/blocks.js';
import { at, fromMachine, nested } from '../../dsl/nc/geometry/frames.js';
import { warning } from '../../dsl/source/diagnostic.js';
import type { HostArgument } from '../plc/plc.js';
import { Erosion } from './erosion.js';
import { arcFrom } from './moves.js';
import { Orbit } from './orbit.js';
import { Mode } from './plc-link.js';
import { hasWorkpiece, probe } from './probe.js';
import { Refusal } from './refusal.js';
import type { Question, Session } from './session.js';
import { checkRow } from './technology.js';

const GREATEST_NUMBER = 1e9;

/** The arguments of one request, which are taken in order. */
class Arguments {
  constructor(private readonly rest: HostArgument[]) {}

  text(): string {
    return String(this.rest.shift() ?? '');
  }

  number(): number {
    const number = Number(this.rest.shift());
    if (Math.abs(number) <= GREATEST_NUMBER) return number;
    throw new Refusal(`A macro cannot work with the value ${number}.`, undefined, 'macro-refused');
  }

  feed(): number {
    const feed = this.number();
    if (feed > 0) return feed;
    throw new Refusal(`A Feed must be more than 0 mm/s, not ${feed}.`);
  }

  /** X, Y, Z and the turn of C. */
  pose({ queue }: Session): Pose {
    return queue.poseAt(this.number(), this.number(), this.number(), this.number());
  }
}

type Action = (session: Session, args: Arguments) => void;
type Query = (session: Session, args: Arguments) => number | Question;

const moves: Record<string, Action> = {
  rapid: (session, args) => session.move({ kind: 'line', to: args.pose(session) }, 0),
  line: (session, args) => session.move({ kind: 'line', to: args.pose(session) }, args.feed()),
  arc(session, args) {
    const [centreX, centreY, degrees] = [args.number(), args.number(), args.number()];
    const request = { centreX, centreY, degrees, rise: args.number(), turn: args.number() };
    session.move(arcFrom(session.queue.position, session.queue.frame, request), args.feed());
  },
  frame(session, args) {
    if (session.orbit) throw new Refusal('The coordinates cannot change during an orbit.');
    const next = () => args.number();
    session.queue.frame = nested(session.queue.frame, [
      next(),
      next(),
      next(),
      next(),
      next(),
      next(),
    ]);
  },
  jobFrame(session) {
    if (session.orbit) throw new Refusal('The coordinates cannot change during an orbit.');
    session.queue.frame = session.queue.jobFrame;
  },
  travel(session, args) {
    session.refuseInErosion('MacroTravel');
    session.setMode(args.number() ? Mode.travelling : Mode.eroding);
  },
  retrace(session, args) {
    session.refuseInErosion('MacroRetrace');
    const feed = args.feed();
    const { mode } = session;
    session.setMode(Mode.travelling);
    for (const shape of session.lastErosion?.wayOut() ?? []) session.move(shape, feed);
    session.setMode(mode);
  },
};

const couplings: Record<string, Action> = {
  beginErosion(session, args) {
    session.refuseInErosion('MacroBeginErosion');
    const { queue, wayIn } = session;
    session.setMode(Mode.eroding);
    session.erosion = new Erosion(queue, wayIn.upTo(queue.position), args.number(), args.number());
  },
  endErosion: (session) => session.endErosion(),
  beginOrbit(session, args) {
    if (!session.erosion || session.orbit) {
      throw new Refusal('MacroBeginOrbit comes once, after MacroBeginErosion.');
    }
    session.orbit = new Orbit(session.queue, args.number());
  },
  contour: (session, args) => session.needOrbit().beginContour(args.number(), args.number()),
  contourLine: (session, args) => session.needOrbit().addLine(args.number(), args.number()),
  contourArc(session, args) {
    session.needOrbit().addArc(args.number(), args.number(), args.number());
  },
  expand: (session, args) => session.needOrbit().expand(args.number(), args.number(), args.feed()),
  withdraw: (session, args) => session.needOrbit().expand(args.number(), args.number(), 0),
  escapeVia: (session, args) => session.needOrbit().escapeVia(args.number(), args.number()),
  lap: (session, args) => session.lapping(() => session.needOrbit().lap(args.feed())),
  runOrbit: (session, args) => session.needOrbit().run(args.feed()),
  stopOrbit: (session) => session.lapping(() => session.needOrbit().stop()),
};

const commands: Record<string, Action> = {
  dwell({ queue }, args) {
    const seconds = args.number();
    if (seconds < 0) throw new Refusal(`A dwell cannot last ${seconds} s.`);
    queue.add({ kind: 'dwell', seconds });
  },
  function({ queue }, args) {
    const [letter, value] = [args.text().toUpperCase(), args.number()];
    if ((letter !== 'M' && letter !== 'S' && letter !== 'T') || value < 0) {
      throw new Refusal(`${letter}${value} is not an M, S or T function.`);
    }
    if (letter === 'M' && value <= 1) queue.add({ kind: 'stop', optional: value === 1 });
    else queue.add({ kind: 'function', letter, value });
  },
  technology({ queue, link, settings }, args) {
    const value = args.number();
    checkRow(value, link, settings);
    queue.add({ kind: 'function', letter: 'S', value });
  },
  write({ queue, link }, args) {
    const [name, value] = [args.text(), args.number()];
    if (!link.hasPlc) return;
    link.read(name);
    queue.afterSync(() => link.write(name, value));
  },
  refuse(_session, args) {
    throw new Refusal(args.text(), args.text() || undefined, 'macro-refused');
  },
  warn({ queue }, args) {
    if (!queue.rehearsal)
      queue.host.warn(warning('macro-warning', queue.call.location, args.text()));
  },
  repeat(session) {
    session.repeats = true;
  },
  subprogram(session, args) {
    const { subprogram } = session.queue.call;
    const number = args.number();
    if (!subprogram) {
      const message = 'Only the main program of an E-code job can call a subprogram.';
      throw new Refusal(message, undefined, 'macro-refused');
    }
    if (session.subprogram) throw new Refusal('One call of a macro can run one subprogram.');
    session.subprogram = () => subprogram(number);
  },
};

const queries: Record<string, Query> = {
  position: ({ queue }, args) => at(queue.local, args.number()),
  touch: ({ queue, touch }, args) => at(fromMachine(queue.frame, touch), args.number()),
  dry: (session) => Number(!hasWorkpiece(session) || session.queue.rehearsal),
  probe(session, args) {
    session.refuseInErosion('MacroProbe');
    return probe(session, args.pose(session), args.feed());
  },
  read(session, args) {
    const { queue, link } = session;
    const [name, otherwise] = [args.text(), args.number()];
    // The escape channel is given the whole path before the first of its moves is run.
    if (!session.orbit) session.refuseInErosion('MacroRead');
    const now = link.read(name, otherwise);
    if (!link.hasPlc) return now;
    if (queue.rehearsal) return otherwise;
    return function* () {
      yield { kind: 'sync', origin: queue.origin };
      return link.read(name);
    };
  },
};

const actions = { ...moves, ...couplings, ...commands };

/** A service of the PLC's own host, such as the date, is answered with 0. */
export function serve(
  session: Session,
  service: string,
  args: HostArgument[],
): number | Question | undefined {
  const name = service === 'fault' ? 'refuse' : /^macro\.(\w+)$/.exec(service)?.[1];
  if (name === undefined) return undefined;
  if (Object.hasOwn(actions, name)) actions[name]?.(session, new Arguments(args));
  return Object.hasOwn(queries, name) ? queries[name]?.(session, new Arguments(args)) : undefined;
}
