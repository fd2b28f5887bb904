// TEST('name') cannot make its caller return, so the runner could never leave a test out: not one
// that has faulted, nor one that the filter drops. This pass wraps the statements of each test:
//
//   IF __TEST_ENTER(n) THEN statements __TEST_LEAVE(); END_IF
import { type Location, locate } from '../../dsl/source/diagnostic.js';
import type { Span } from '../../dsl/source/source-file.js';
import { makeName } from '../../dsl/st/syntax/token.js';
import type * as tree from '../../dsl/st/syntax/tree.js';

/** A method that is one test with a fixed name. */
export interface TestMethod {
  readonly name: string;
  /** The name of its block, in upper case. */
  readonly block: string;
  readonly location: Location;
}

/** For each guard, its test method. Any other guard follows the call that names its test. */
export type Guards = (TestMethod | undefined)[];

function isCallOf(node: object, names: readonly string[]): node is tree.CallExpression {
  const { kind, callee } = node as tree.CallExpression;
  if (kind !== 'call') return false;
  const qualified =
    callee.kind === 'member' &&
    callee.target.kind === 'name' &&
    callee.target.name.key === 'TCUNIT';
  return (callee.kind === 'name' || qualified) && names.includes(callee.name.key);
}

function countCalls(node: unknown, names: readonly string[]): number {
  if (typeof node !== 'object' || node === null) return 0;
  let count = isCallOf(node, names) ? 1 : 0;
  for (const [key, value] of Object.entries(node)) {
    if (key !== 'span') count += countCalls(value, names);
  }
  return count;
}

const countTests = (node: unknown) => countCalls(node, ['TEST', 'TEST_ORDERED']);
const finishes = (node: unknown) => countCalls(node, ['TEST_FINISHED', 'TEST_FINISHED_NAMED']) > 0;

function testCall(statement: tree.Statement): tree.CallExpression | undefined {
  if (statement.kind !== 'expression') return undefined;
  return isCallOf(statement.expression, ['TEST']) ? statement.expression : undefined;
}

function call(name: string, span: Span, ...values: tree.Expression[]): tree.Expression {
  const callee = { kind: 'name', name: makeName(name, span), span } as const;
  const list = values.map((value) => ({ output: false, value, span }));
  return { kind: 'call', callee, arguments: list, span };
}

/** A test reaches to its last TEST_FINISHED before the next test, or else to that next test. */
function endOfTest(body: tree.Body, start: number): number {
  let end = start + 1;
  while (end < body.length && countTests(body[end]) === 0) end++;
  const last = body.slice(start, end).findLastIndex(finishes);
  return last < 0 ? end : start + last + 1;
}

class Guarder {
  readonly guards: Guards = [];

  declaration(declaration: tree.Declaration): tree.Declaration {
    if (declaration.kind === 'namespace') {
      const declarations = declaration.declarations.map((each) => this.declaration(each));
      return { ...declaration, declarations };
    }
    if (declaration.kind !== 'functionBlock' || hidesTest(declaration)) return declaration;
    const members = declaration.members.map((member) =>
      'body' in member
        ? { ...member, body: this.member(member.body, declaration.name.key) }
        : member,
    );
    return { ...declaration, members, body: this.body(declaration.body) };
  }

  /** In a method that is one test, the statements before TEST belong to that test too. */
  private member(body: tree.Body, block: string): tree.Body {
    const start = body.findIndex(testCall);
    const statement = body[start];
    const name = statement && testCall(statement)?.arguments[0]?.value;
    const plain = name?.kind === 'string' && /^[ -~]{0,255}$/.test(name.value);
    if (!statement || !plain || countTests(body) > 1) return this.body(body);
    const end = endOfTest(body, start);
    const method = { name: name.value, block, location: locate(statement.span) };
    return [this.guard(body.slice(0, end), statement.span, method), ...body.slice(end)];
  }

  private body(body: tree.Body): tree.Body {
    const result: tree.Statement[] = [];
    for (let at = 0; at < body.length; at++) {
      const statement = body[at] as tree.Statement;
      result.push(this.inside(statement));
      if (!testCall(statement)) continue;
      const end = endOfTest(body, at);
      result.push(this.guard(body.slice(at + 1, end), statement.span));
      at = end - 1;
    }
    return result;
  }

  private inside(statement: tree.Statement): tree.Statement {
    if ('body' in statement) return { ...statement, body: this.body(statement.body) };
    if (!('branches' in statement)) return statement;
    const branches = statement.branches.map((each) => ({ ...each, body: this.body(each.body) }));
    const otherwise = statement.otherwise && this.body(statement.otherwise);
    return { ...statement, branches, otherwise } as tree.Statement;
  }

  private guard(statements: tree.Body, span: Span, method?: TestMethod): tree.Statement {
    const number = BigInt(this.guards.push(method) - 1);
    const condition = call('__TEST_ENTER', span, { kind: 'integer', value: number, span });
    const leave = { kind: 'expression', expression: call('__TEST_LEAVE', span), span } as const;
    return { kind: 'if', branches: [{ condition, body: [...statements, leave] }], span };
  }
}

/** A block's own method or variable named Test is not the framework's function. */
function hidesTest({ members, sections }: tree.PouDeclaration): boolean {
  const declared = [...members, ...sections.flatMap(({ variables }) => variables)];
  return declared.some((each) => 'name' in each && each.name.key === 'TEST');
}

export function guardTests(units: readonly tree.Unit[]): { units: tree.Unit[]; guards: Guards } {
  const guarder = new Guarder();
  const guarded = units.map((unit) => ({
    ...unit,
    declarations: unit.declarations.map((each) => guarder.declaration(each)),
  }));
  return { units: guarded, guards: guarder.guards };
}
