import { error } from '../../source/diagnostic.js';
import type { Reader } from '../syntax/reader.js';
import { makeName } from '../syntax/token.js';
import type * as tree from '../syntax/tree.js';
import { child, children, childText, type Element, spanWithin, tagSpan } from './xml.js';

/** A .TcTTO: one cyclic task and the programs that it calls. */
export function readTask(reader: Reader, element: Element): tree.ConfigurationDeclaration[] {
  const { source } = reader;
  const span = tagSpan(source, element);
  const nameIn = (where: Element, text: string) => makeName(text, spanWithin(source, where, text));
  const number = (tag: string) => {
    const where = tagSpan(source, child(element, tag) ?? element);
    const text = childText(element, tag) ?? '';
    if (/^\d+$/.test(text)) return { value: BigInt(text), span: where };
    reader.report(error('twincat-file', where, `Expected a whole number in <${tag}>.`));
    return undefined;
  };

  const [microseconds, priority] = [number('CycleTime'), number('Priority')];
  if (!microseconds || !priority) return [];
  const name = nameIn(element, element.attributes.Name ?? 'PlcTask');
  const nanoseconds = microseconds.value * 1000n;
  const task: tree.TaskDeclaration = {
    name,
    interval: { kind: 'time', type: 'LTIME', nanoseconds, span: microseconds.span },
    priority: { kind: 'integer', ...priority },
    span,
  };
  const programs = children(element, 'PouCall').map((call): tree.ProgramInstance => {
    const [first = '', ...rest] = (childText(call, 'Name') ?? '').split('.');
    const path = [nameIn(call, first), ...rest.map((part) => nameIn(call, part))] as const;
    const where = path[0].span;
    return { task: name, type: { kind: 'named', path, span: where }, arguments: [], span: where };
  });
  const nothing = { resources: [], globals: [], settings: [] };
  return [{ kind: 'configuration', ...nothing, tasks: [task], programs, span }];
}
