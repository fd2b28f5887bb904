// Carries what is known forwards through structured control flow, for the passes that rewrite steps
// by it. What is known is `undefined` where no path leads.
import type { Label, Step, StepOf, Steps } from '../ir/ir.js';
import { mapBodies, settled } from '../ir/walk.js';

/** Several times as fast as `new Map(facts)`, which makes an array of each entry. */
export function copyOf<Key, Fact>(facts: ReadonlyMap<Key, Fact>): Map<Key, Fact> {
  const copy = new Map<Key, Fact>();
  facts.forEach((fact, key) => copy.set(key, fact));
  return copy;
}

function append(output: Step[], steps: Steps): void {
  for (const step of steps) output.push(step);
}

export abstract class ForwardPass<Facts> {
  private readonly arriving = new Map<Label, Facts | undefined>();
  private current: Facts | undefined;

  /** What holds on both of two paths. It may reuse the first. */
  protected abstract meet(a: Facts, b: Facts): Facts;
  protected abstract copy(facts: Facts): Facts;
  /** Rewrites a step's own values and updates the facts. Steps to come before it go to `output`. */
  protected abstract step(step: Step, facts: Facts, output: Step[]): Step;
  /** Rewrites a loop. Facts that `run` is given must hold at the start of every pass. */
  protected abstract loop(loop: StepOf<'loop'>, facts: Facts, run: (head: Facts) => Steps): Steps;

  /** Adds what follows from taking a branch of an `if`. */
  protected assume?(step: StepOf<'if'>, isTrue: boolean, facts: Facts): void;

  rewrite(steps: Steps, facts: Facts | undefined): Steps {
    const output: Step[] = [];
    this.current = facts;
    for (const step of steps) {
      if (!this.current) break;
      this.advance(step, this.current, output);
    }
    return output;
  }

  private merged(a: Facts | undefined, b: Facts | undefined): Facts | undefined {
    return a && b ? this.meet(a, b) : (a ?? b);
  }

  private branch(step: Step, facts: Facts): Step {
    let after: Facts | undefined;
    const result = mapBodies(step, (body, index) => {
      const own = this.copy(facts);
      if (step.kind === 'if') this.assume?.(step, index === 0, own);
      const rewritten = this.rewrite(body, own);
      after = this.merged(after, this.current);
      return rewritten;
    });
    this.current = after;
    return result;
  }

  private advance(given: Step, facts: Facts, output: Step[]): void {
    if (given.kind === 'loop') {
      return append(
        output,
        this.loop(given, facts, (head) => this.rewrite(given.body, head)),
      );
    }
    if (given.kind === 'block') {
      this.arriving.delete(given.label);
      const body = this.rewrite(given.body, facts);
      const jumped = this.arriving.get(given.label);
      this.current = this.merged(this.current, jumped);
      // A block that nothing leaves early is just its steps.
      return append(output, jumped ? [{ ...given, body }] : body);
    }
    const step = this.step(given, facts, output);
    if (step.kind === 'jump') {
      this.arriving.set(step.label, this.merged(this.arriving.get(step.label), facts));
    }
    if (step.kind === 'jump' || step.kind === 'fault') this.current = undefined;
    const remaining = settled(step);
    if (Array.isArray(remaining)) append(output, this.rewrite(remaining, facts));
    else
      output.push(step.kind === 'if' || step.kind === 'switch' ? this.branch(step, facts) : step);
  }
}
