// Runs a macro in the decoder's place.
//
// ST cannot pause in the middle of a call, yet a macro that probes has to wait for its answer. So
// a call that must wait is given up. Once the channel has done all that was queued, the macro's
// variables are put back and it is called again. Each request that it has made before then gets
// its old answer and has no effect. A macro sees nothing else, so it takes the same course.
import type { Pose } from '../../dsl/blocks/blocks.js';
import type { ChannelHost } from '../../dsl/blocks/decoder.js';
import type { MacroCall, MacroRunner, Macros, MacroSteps } from '../../dsl/blocks/macros.js';
import { DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import type { CompiledMacro, MacroProgram } from '../../dsl/st/program.js';
import type { MachineSettings } from '../project/settings.js';
import { MacroInstance, type Service } from './instance.js';
import { PlcLink } from './plc-link.js';
import { MacroQueue } from './queue.js';
import { Refusal } from './refusal.js';
import { serve } from './services.js';
import { type Question, Session } from './session.js';
import { standardMacros } from './standard.js';
import { WayIn } from './way-in.js';

const MOST_REQUESTS = 1_000_000;
const MOST_WAITS = 1000;
const MOST_REPEATS = 1_000_000;

/** Unwinds the ST. */
class Waiting extends Error {
  constructor(readonly question: Question) {
    super('The macro waits for the machine.');
  }
}

class Runner implements MacroRunner {
  position: Pose;
  private readonly instance: MacroInstance;
  private readonly link: PlcLink;
  private readonly wayIn = new WayIn();

  constructor(
    private readonly macros: MacroProgram,
    private readonly host: ChannelHost,
    private readonly settings: MachineSettings,
    private readonly rehearsal: boolean,
  ) {
    this.position = host.position();
    this.instance = new MacroInstance(macros.program);
    this.link = new PlcLink(host.variables, rehearsal);
  }

  *run(call: MacroCall): MacroSteps {
    const macro = this.macros.signatures.find(({ name }) => name === call.macro.name);
    if (!macro) throw new Error(`The macro ${call.macro.name} was not compiled.`);
    this.instance.prepare(macro, call.values);
    try {
      for (let repeats = 0; yield* this.runOnce(macro, call); repeats++) {
        if (repeats === MOST_REPEATS) throw new Refusal('The macro repeats itself without end.');
      }
    } catch (cause) {
      if (!(cause instanceof Refusal)) throw cause;
      const { code, message, hint, stack } = cause.problem;
      const calls = stack.length > 0 && { stack };
      throw new DiagnosticError({ ...error(code, call.location, message, hint), ...calls });
    }
  }

  /** True if the macro has asked to be called again. */
  private *runOnce(macro: CompiledMacro, call: MacroCall) {
    const { host, rehearsal, settings } = this;
    const { file, line } = call.location;
    if (!rehearsal) {
      yield { kind: 'sync', origin: { file, line } } as const;
      this.position = host.position();
    }
    const queue = new MacroQueue(call, host, this.position, settings.axes, rehearsal);
    const session = new Session(queue, this.link, this.wayIn, settings);
    const saved = this.instance.save();
    const answers: number[] = [];
    for (let waits = 0; ; waits++) {
      const question = this.attempt(macro, session, answers);
      if (!question) break;
      if (waits === MOST_WAITS) {
        const hint = 'End each part of the work with MacroRepeat().';
        throw new Refusal(`The macro has waited ${MOST_WAITS} times in one call.`, hint);
      }
      yield* queue.drain();
      answers.push(yield* question());
      this.instance.restore(saved);
    }
    session.finish();
    yield* queue.drain();
    this.position = queue.position;
    if (session.subprogram) yield* session.subprogram();
    return session.repeats;
  }

  /** Calls the macro, which runs to its end or to a question that has no answer yet. */
  private attempt(macro: CompiledMacro, session: Session, answers: number[]): Question | undefined {
    let asked = 0;
    const service: Service = (name, args, stack) => {
      const known = answers[asked++];
      if (known !== undefined) return known;
      try {
        if (asked > MOST_REQUESTS) throw new Refusal('The macro queues blocks without end.');
        const answer = serve(session, name, args) ?? 0;
        if (typeof answer === 'function') throw new Waiting(answer);
        answers.push(answer);
        return answer;
      } catch (cause) {
        if (cause instanceof Refusal) cause.problem.stack = stack().filter(isInSource);
        throw cause;
      }
    };
    try {
      this.instance.call(macro, service);
      return undefined;
    } catch (cause) {
      if (cause instanceof Waiting) return cause.question;
      if (!(cause instanceof DiagnosticError)) throw cause;
      const { code, message, hint, stack = [] } = cause.diagnostic;
      const fault = new Refusal(`In the macro ${macro.name}: ${message}`, hint, code);
      fault.problem.stack = stack.filter(isInSource);
      throw fault;
    }
  }
}

const isInSource = ({ file }: { file: string }) => file !== '<macros>';

/** The macros that a job in this channel can call. With no program, the standard cycles. */
export function macrosFor(
  host: ChannelHost,
  settings: MachineSettings,
  program: MacroProgram = standardMacros(),
): Macros {
  return {
    signatures: program.signatures,
    open: (purpose) => new Runner(program, host, settings, purpose === 'rehearsal'),
  };
}
