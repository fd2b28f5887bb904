// The conditions of {IF} and {ELSIF}. Each builds to a function of the names that are defined.
import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, deeper, LEVEL, name, type Node, span, token } from './cst.js';

/** The names of `{define}` in upper case, each with its value. */
export type Defines = ReadonlyMap<string, string>;
export type Question = (defines: Defines) => tree.PragmaCondition;

const SUBJECTS: readonly tree.PragmaSubject[] = ['variable', 'type', 'pou', 'task', 'resource'];

const constant = (value: boolean): tree.PragmaCondition => ({ kind: 'constant', value });

function combine(kind: 'and' | 'or', list: Node): Question {
  const questions = deeper(list, LEVEL + cst.items(list).length, () =>
    cst.buildList<Question>(list),
  );
  const decisive = kind === 'or';
  return (defines) =>
    questions
      .map((question) => question(defines))
      .reduce((left, right) => {
        if (left.kind === 'constant') return left.value === decisive ? left : right;
        if (right.kind === 'constant') return right.value === decisive ? right : left;
        return { kind, left, right };
      });
}

function aboutDefine(verb: string, key: string, text: string | undefined): Question | undefined {
  if ((verb === 'DEFINED' || verb === 'PROJECT_DEFINED') && text === undefined) {
    return (defines) => constant(defines.has(key));
  }
  if (verb === 'HASVALUE' && text !== undefined) {
    return (defines) => constant(defines.get(key) === text);
  }
  return undefined;
}

function aboutDeclaration(
  verb: string,
  subject: tree.PragmaSubject | undefined,
  path: tree.Path,
  detail: Node | undefined,
): Question | undefined {
  if (!subject) return undefined;
  if (!detail) return verb === 'DEFINED' ? () => ({ kind: 'defined', subject, path }) : undefined;
  if (verb === 'HASATTRIBUTE') {
    const attribute = unquoted(detail).toLowerCase();
    return () => ({ kind: 'hasAttribute', subject, path, attribute });
  }
  const type = name(detail);
  return verb === 'HASTYPE' ? () => ({ kind: 'hasType', path, type }) : undefined;
}

function unquoted(node: Node): string {
  return token(node).text.replace(/^'(.*)'$/, '$1');
}

export const conditionActions: Actions<Question> = {
  condition: (list) => combine('or', list),
  conjunction: (list) => combine('and', list),
  question_parentheses: (_open, inner, _close) => build(inner),
  question_not(_not, inner) {
    const question = deeper(this, LEVEL, () => build<Question>(inner));
    return (defines) => {
      const operand = question(defines);
      return operand.kind === 'constant' ? constant(!operand.value) : { kind: 'not', operand };
    };
  },
  question_constant(literal) {
    const value = !/^(FALSE|0)$/i.test(token(literal).text);
    return () => constant(value);
  },
  question_ask(verbNode, _open, subjectOption, _colon, pathNode, _comma, detailOption, _close) {
    const verb = name(verbNode).key;
    const path = cst.path(pathNode);
    const written = cst.optionalName(subjectOption)?.text.toLowerCase();
    const subject = SUBJECTS.find((each) => each === written);
    const [detail] = detailOption.children;
    const question = written
      ? aboutDeclaration(verb, subject, path, detail)
      : aboutDefine(verb, path[0].key, detail && unquoted(detail));
    if (question) return question;
    const hint = 'A pragma can ask defined, hasvalue, hasattribute or hastype.';
    throw cst.refuse(span(this), 'This condition is not supported.', hint);
  },
};
