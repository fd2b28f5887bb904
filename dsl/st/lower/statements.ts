// Statements.
import type { Span } from '../../source/source-file.js';
import type { Label } from '../ir/ir.js';
import { add, get, i32, not, test } from '../ir/values.js';
import { sizeOf } from '../model/layout.js';
import { present } from '../model/lazy.js';
import type { Body, Statement, StatementOf } from '../model/typed-tree.js';
import { forEachElement } from './construction.js';
import type { Context } from './context.js';
import { lowerFor } from './for-loop.js';
import { addressOfPlace, lowerPlace } from './places.js';
import { lowerEffect, lowerValue } from './values.js';

function lowerIf(context: Context, { branches, otherwise }: StatementOf<'if'>): void {
  const last = present(branches.at(-1));
  const lowerLast = () =>
    context.when(
      lowerValue(context, last.condition),
      () => lowerBody(context, last.body),
      () => lowerBody(context, otherwise),
    );
  if (branches.length === 1) return lowerLast();
  // One after another, so that a long chain of ELSIF does not nest.
  context.block('done', (done) => {
    for (const { condition, body } of branches.slice(0, -1)) {
      context.when(lowerValue(context, condition), () => {
        lowerBody(context, body);
        context.jump(done);
      });
    }
    lowerLast();
  });
}

/** One pass of a loop's body. */
export function lowerPass(context: Context, body: Body, exit: Label): void {
  context.block('continue', (label) =>
    context.withJumps({ exit, continue: label }, () => lowerBody(context, body)),
  );
}

function lowerLoop(context: Context, loop: StatementOf<'while' | 'repeat'>): void {
  const condition = () => lowerValue(context, loop.condition);
  context.block('exit', (exit) =>
    context.loop((again) => {
      if (loop.kind === 'while') context.jumpIf(not(condition()), exit);
      lowerPass(context, loop.body, exit);
      if (loop.kind === 'repeat') context.jumpIf(condition(), exit);
      context.repeat(again, loop.span);
    }),
  );
}

function lowerElements(context: Context, { array, first, count, body }: StatementOf<'elements'>) {
  if (array.type.kind !== 'array' || count === 0) return;
  const { element } = array.type;
  const start = add(addressOfPlace(lowerPlace(context, array)), i32(first * sizeOf(element)));
  forEachElement(context, element, start, i32(count), (place) =>
    context.about(place, () => lowerBody(context, body)),
  );
}

function lowerStatement(context: Context, statement: Statement): void {
  switch (statement.kind) {
    case 'evaluate':
      return lowerEffect(context, statement.expression);
    case 'if':
      return lowerIf(context, statement);
    case 'case': {
      const branches = statement.branches.map(({ ranges, body }) => ({
        ranges,
        build: () => lowerBody(context, body),
      }));
      const otherwise = () => lowerBody(context, statement.otherwise);
      return context.switchOn(lowerValue(context, statement.selector), branches, otherwise);
    }
    case 'for':
      return lowerFor(context, statement);
    case 'while':
    case 'repeat':
      return lowerLoop(context, statement);
    case 'elements':
      return lowerElements(context, statement);
    case 'exit':
    case 'continue':
    case 'return':
      return context.jump(present(context.jumps[statement.kind]));
    case 'jump':
      return present(context.jumps.labels?.get(statement.label))(statement.span);
    default:
      return;
  }
}

function lowerSequence(context: Context, body: Body): void {
  for (const statement of body) context.withTemporaries(() => lowerStatement(context, statement));
}

/** Statements with labels become a loop of stretches. A JMP says where the next pass starts. */
function lowerLabelled(context: Context, body: Body): void {
  const starts = body.flatMap((each, index) => (each.kind === 'label' ? { ...each, index } : []));
  const resume = context.variable('i32', 'resume');
  context.set(resume, i32(0));
  context.loop((again) => {
    const labels = new Map(context.jumps.labels);
    for (const { label, index } of starts) {
      labels.set(label, (span: Span) => {
        context.set(resume, i32(index));
        context.repeat(again, span);
      });
    }
    const bounds = [0, ...starts.map(({ index }) => index)];
    context.withJumps({ labels }, () => {
      for (const [position, start] of bounds.entries()) {
        const stretch = body.slice(start, bounds[position + 1]);
        context.when(test('le_s', get(resume), i32(start)), () => lowerSequence(context, stretch));
      }
    });
  });
}

export function lowerBody(context: Context, body: Body): void {
  if (body.some(({ kind }) => kind === 'label')) lowerLabelled(context, body);
  else lowerSequence(context, body);
}
