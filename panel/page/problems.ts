import type { Problem } from '../protocol.js';
import { baseName, fill, make } from './dom.js';

export function placeOf({ file, line }: Pick<Problem, 'file' | 'line'>): string {
  return line > 0 ? `${baseName(file)}:${line}` : baseName(file);
}

/** Lists diagnostics. Each one's place is a button that shows it. */
export function showProblems(
  list: HTMLElement,
  problems: readonly Problem[],
  reveal: (problem: Problem) => void,
): void {
  fill(list, problems, () =>
    problems.map((problem) => {
      const { severity, code, message, hint, file } = problem;
      const onclick = () => reveal(problem);
      const place = make('button', { className: 'link', title: file, onclick }, placeOf(problem));
      const head = make('b', {}, `${severity} ${code} `);
      const fix = make('span', { className: 'dim' }, hint ?? '');
      return make('li', { className: severity }, head, file ? place : '', ` ${message} `, fix);
    }),
  );
}
