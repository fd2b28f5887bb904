// No value has two labels in one CASE.
import type { Scope } from '../model/scope.js';
import type { CaseBranch } from '../model/typed-tree.js';

export function checkCaseLabels(scope: Scope, branches: readonly CaseBranch[]): void {
  const ranges = branches.flatMap((branch) => branch.ranges);
  ranges.sort((a, b) => Number(a.low - b.low));
  let furthest: (typeof ranges)[number] | undefined;
  for (const range of ranges) {
    const { low, high, span } = range;
    if (low > high) scope.error('out-of-range', span, `The range ${low}..${high} is empty.`);
    else if (furthest && low <= furthest.high) {
      const later = span.start > furthest.span.start ? span : furthest.span;
      scope.error('duplicate-case', later, `This CASE already has a label for ${low}.`);
    }
    if (!furthest || high > furthest.high) furthest = range;
  }
}
