// Builds a block's tree from its match.
import type { ActionDict, Grammar, MatchResult, Node } from 'ohm-js';
import type { Range } from '../problem.js';
import { programName } from '../text/outline.js';
import { doubtInBounds, refuseCommaInEntries, refuseCommaInList } from './decimal-commas.js';
import { applyPrecedence, type Operand } from './precedence.js';
import type { Entry, Expression, Group, Item, ParsedBlock, Statement, Variable } from './tree.js';

/** Variables of the PLC, of the real-time cycles, and the axes' set-points. */
const LIVE = /^V\.(E|RTG|A\.ACS)\./;

/** What the actions share while one block is built. */
const block = { written: '', live: false };

function build<T>(node: Node): T {
  return (node.tree as () => T)();
}

function buildAll<T>(node: Node): T[] {
  return node.children.map((child) => build<T>(child));
}

function rangeOf({ source }: Node): Range {
  const text = source.contents;
  const start = source.startIdx + text.length - text.trimStart().length;
  return { start, end: start + text.trim().length };
}

function written(node: Node): string {
  const { start, end } = rangeOf(node);
  return block.written.slice(start, end);
}

function unquoted(node: Node): string {
  return written(node).slice(1, -1).replaceAll('\\"', '"');
}

function callOf(local: boolean, target: Node): Statement {
  const value = programName(written(target));
  return { kind: 'call', local, target: { kind: 'literal', value, ...rangeOf(target) } };
}

function entryOf(whole: Node, key: Node | undefined, value: Node): Entry {
  return { key: key?.sourceString, value: build(value), text: written(value), ...rangeOf(whole) };
}

function rangesIn(list: Node): Range[] {
  return list.child(0).asIteration().children.map(rangeOf);
}

function numbersOf(list: Node): Expression[] {
  refuseCommaInList(block.written, rangesIn(list));
  return build(list);
}

function entriesOf(nodes: Node): Entry[] {
  const entries = buildAll<Entry>(nodes);
  refuseCommaInEntries(block.written, entries);
  return entries;
}

const statements: ActionDict<ParsedBlock | Statement | [string, string]> = {
  Block(before, _labels, after, body) {
    const statement = build<Statement>(body);
    return { statement, skippable: before.numChildren + after.numChildren > 0, live: block.live };
  },
  Statement_macros: (macros) => ({ kind: 'macros', macros: buildAll(macros) }),
  Macro: (name, _equals, text) => [unquoted(name), unquoted(text)],
  Statement_for: (_for, counter, _equals, bounds, _end) => ({
    kind: 'for',
    counter: build(counter),
    bounds: numbersOf(bounds),
    doubt: doubtInBounds(block.written, rangesIn(bounds)),
  }),
  Statement_control: (_dollar, keyword, condition) => ({
    kind: 'control',
    keyword: keyword.sourceString,
    condition: buildAll<Expression>(condition)[0],
  }),
  Statement_command: (hash, words, groups) => ({
    kind: 'command',
    words: words.children.map((word) => word.sourceString),
    groups: buildAll(groups),
    start: rangeOf(hash).start,
    end: rangeOf(words.children.at(-1) ?? hash).end,
  }),
  Statement_localCall: (_ll, target) => callOf(true, target),
  Statement_call: (_l, target) => callOf(false, target),
  Statement_indirectCall: (_l, _v, target) => ({
    kind: 'call',
    local: false,
    target: build(target),
  }),
  Statement_items: (items) => ({ kind: 'items', items: buildAll(items) }),
};

const items: ActionDict<Item | Group | Entry> = {
  Item_assignment(variable, assign, expression) {
    const target = build<Variable>(variable);
    const right = build<Expression>(expression);
    const operator = assign.sourceString.slice(0, -1);
    const range = rangeOf(this);
    const value: Expression = operator
      ? { kind: 'binary', operator, left: target, right, ...range }
      : right;
    return { kind: 'assignment', target, value, ...range };
  },
  Item_declaration(_v, variable) {
    return { kind: 'declaration', target: build(variable), ...rangeOf(variable) };
  },
  Item_weighting(code, _equals, value) {
    const number = Number(code.sourceString.slice(1));
    return { kind: 'weighting', code: number, value: build(value), ...rangeOf(this) };
  },
  Item_dwell(_g04, _ahead, value) {
    return { kind: 'dwell', value: build(value), ...rangeOf(this) };
  },
  Item_code(_g, value) {
    return { kind: 'word', letter: 'G', value: build(value), ...rangeOf(this) };
  },
  Item_word(letter, _equals, value) {
    return {
      kind: 'word',
      letter: written(letter).toUpperCase(),
      value: build(value),
      ...rangeOf(this),
    };
  },
  Item_axis(letter, group) {
    return {
      kind: 'axis',
      letter: written(letter).toUpperCase(),
      group: build(group),
      ...rangeOf(this),
    };
  },
  Group(_open, entries, _separators, _close) {
    return {
      entries: entriesOf(entries),
      text: written(this).slice(1, -1).trim(),
      ...rangeOf(this),
    };
  },
  Entry_named(key, _equals, value) {
    return entryOf(this, key, value);
  },
  Entry_joined(key, _ahead, value) {
    return entryOf(this, key, value);
  },
  Entry_value(value) {
    return entryOf(this, undefined, value);
  },
};

const expressions: ActionDict<Expression | Expression[] | Operand | Variable['subscripts'][0]> = {
  Expression: (first, operators, rest) =>
    applyPrecedence(
      [build(first), ...buildAll<Operand>(rest)],
      operators.children.map((operator) => operator.sourceString),
    ),
  Operand: (prefixes, primary) => ({
    prefixes: prefixes.children.map((prefix) => ({
      operator: prefix.sourceString,
      start: rangeOf(prefix).start,
    })),
    primary: build(primary),
  }),
  List: (list) => buildAll<Expression>(list.asIteration()),
  Primary_bracket(_open, inner, _close) {
    return { ...build<Expression>(inner), ...rangeOf(this) };
  },
  Primary_call(_hash, name, _open, operands, _close) {
    return {
      kind: 'call',
      name: name.sourceString,
      operands: numbersOf(operands),
      ...rangeOf(this),
    };
  },
  Variable_parameter(parameter) {
    const name = parameter.sourceString.replace(/^@PL?/, '@PL').replace(/(?<=\D)0+(?=\d)/, '');
    return { kind: 'variable', name, subscripts: [], ...rangeOf(this) };
  },
  Variable_path(_v, path, subscripts) {
    const name = `V.${path.sourceString}`;
    if (LIVE.test(name)) block.live = true;
    return { kind: 'variable', name, subscripts: buildAll(subscripts), ...rangeOf(this) };
  },
  Subscript: (_open, indices, _close, tail) => ({
    indices: build(indices),
    tail: tail.children[0]?.sourceString ?? '',
  }),
  number(_digits) {
    return { kind: 'literal', value: Number(this.sourceString), ...rangeOf(this) };
  },
  string(_open, _characters, _close) {
    return { kind: 'literal', value: unquoted(this), ...rangeOf(this) };
  },
  symbol(_name, _dots, _characters) {
    return { kind: 'symbol', name: this.sourceString, ...rangeOf(this) };
  },
};

export type TreeBuilder = (match: MatchResult, written: string) => ParsedBlock;

export function treeBuilder(grammar: Grammar): TreeBuilder {
  const actions = { ...statements, ...items, ...expressions };
  const semantics = grammar.createSemantics().addOperation<unknown>('tree', actions);
  return (match, text) => {
    block.written = text;
    block.live = false;
    return (semantics(match).tree as () => ParsedBlock)();
  };
}
