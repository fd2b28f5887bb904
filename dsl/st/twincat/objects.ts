// TwinCAT keeps each POU, type, global variable list, interface and task in an XML file of its own.
import { parse } from 'node:path';
import { error } from '../../source/diagnostic.js';
import type { Span } from '../../source/source-file.js';
import * as make from '../syntax/declarations.js';
import type { Reader } from '../syntax/reader.js';
import { quote } from '../syntax/syntax-error.js';
import { find, makeName, type Tokens } from '../syntax/token.js';
import type * as tree from '../syntax/tree.js';
import { readTask } from './task.js';
import { child, children, type Element, fragmentOf, parseXml, spanWithin, tagSpan } from './xml.js';

const LANGUAGES: Readonly<Record<string, string>> = {
  NWL: 'a ladder diagram, function block diagram or instruction list (LD, FBD or IL)',
  LD: 'a ladder diagram (LD)',
  FBD: 'a function block diagram (FBD)',
  IL: 'an instruction list (IL)',
  CFC: 'a continuous function chart (CFC)',
  SFC: 'a sequential function chart (SFC)',
};

class ObjectReader {
  constructor(private readonly reader: Reader) {}

  read(element: Element): readonly tree.Declaration[] {
    switch (element.name) {
      case 'POU':
      case 'Itf':
        return [this.pou(element)];
      case 'DUT':
      case 'EnumerationTextList':
        return this.types(element);
      case 'GVL':
        return this.globals(element);
      case 'Task':
        return readTask(this.reader, element);
      default: {
        const message = `A TwinCAT object of the kind <${element.name}> is not supported.`;
        this.reader.report(error('twincat-file', this.tag(element), message));
        return [this.broken(element)];
      }
    }
  }

  private tag(element: Element): Span {
    return tagSpan(this.reader.source, element);
  }

  private name(element: Element): tree.Name {
    const text = element.attributes.Name ?? '';
    return makeName(text, spanWithin(this.reader.source, element, text));
  }

  private broken(element: Element): tree.BrokenDeclaration {
    return { kind: 'broken', names: [this.name(element)], span: this.tag(element) };
  }

  private tokens(element: Element | undefined): Tokens {
    return element ? this.reader.tokens(fragmentOf(this.reader.source, element)) : [];
  }

  private pou(element: Element): tree.Declaration {
    const pieces = this.pieces(element, 'pouHeading');
    const members = children(element).flatMap((each) => this.member(each));
    return this.named(element, make.pou(pieces, members));
  }

  /** Where the declaration's text is in doubt, the XML still tells its name. */
  private named<T extends tree.Declaration | tree.Member>(element: Element, made: T) {
    return made.kind === 'broken' ? this.broken(element) : made;
  }

  private member(element: Element): tree.Member[] {
    switch (element.name) {
      case 'Method':
        return [this.named(element, make.method(this.pieces(element, 'methodHeading')))];
      case 'Property':
        return [this.named(element, this.property(element))];
      case 'Action': {
        const [name, body, span] = [this.name(element), this.body(element), this.tag(element)];
        return [{ kind: 'action', name, attributes: [], body, span }];
      }
      // A transition is part of a sequential function chart, which has had its diagnostic.
      case 'Transition':
        return [this.broken(element)];
      default:
        return [];
    }
  }

  private property(element: Element): tree.Member {
    const pieces = this.pieces(element, 'propertyHeading');
    const [get, set] = ['Get', 'Set'].map((name) => {
      const half = child(element, name);
      return half && make.accessor(this.pieces(half, 'accessorHeading'));
    });
    return make.property(pieces, { get, set });
  }

  private pieces(element: Element, rule: string): make.Pieces {
    const tokens = this.tokens(child(element, 'Declaration'));
    const signature = this.reader.signature(rule, tokens, tokens.at(-1)?.span ?? this.tag(element));
    const sections = this.endsCleanly(signature.rest) ? signature.sections : undefined;
    const span = this.reader.source.span(tokens[0]?.span.start ?? element.start, element.end);
    return { ...signature, sections, tokens, body: this.body(element), span };
  }

  /** Nothing may follow the sections of a declaration, but for the closing word of its POU. */
  private endsCleanly(rest: Tokens): boolean {
    const stray = rest.find(({ kind }) => !/^(;|END_(PROGRAM|FUNCTION\w*|METHOD))$/.test(kind));
    if (!stray) return true;
    const { message, hint } = stray.problem ?? { message: `Expected VAR, not ${quote(stray)}.` };
    this.reader.report(error('syntax', stray.span, message, hint));
    return false;
  }

  private body(owner: Element): tree.Body {
    const [code] = children(child(owner, 'Implementation'));
    if (!code) return [];
    if (code.name === 'ST') {
      const tokens = this.tokens(code);
      return this.reader.body(tokens, tokens.at(-1)?.span ?? this.tag(code));
    }
    const language = LANGUAGES[code.name] ?? `written in ${code.name}`;
    const message = `The body of ${this.name(owner).text} is ${language}, which is not supported.`;
    const span = this.tag(code);
    this.reader.report(error('graphical-body', span, message, 'Rewrite it in Structured Text.'));
    return [{ kind: 'broken', span }];
  }

  private types(element: Element): readonly tree.Declaration[] {
    const tokens = this.tokens(child(element, 'Declaration'));
    const last = tokens.findLastIndex(({ kind }) => kind !== ';');
    return make.types(this.reader, tokens.slice(0, last + 1), this.tag(element));
  }

  private globals(element: Element): tree.Declaration[] {
    let tokens = this.tokens(child(element, 'Declaration'));
    const settings: tree.Declaration[] = [];
    const nextSettings = () => tokens.findIndex(({ kind }) => kind === 'VAR_CONFIG');
    for (let from = nextSettings(); from >= 0; from = nextSettings()) {
      const to = find(tokens, from, ({ kind }) => kind === 'END_VAR') + 1;
      settings.push(...make.settings(this.reader, tokens.slice(from, to), this.tag(element)));
      tokens = tokens.toSpliced(from, to - from);
    }
    return [this.variableList(element, tokens), ...settings];
  }

  private variableList(element: Element, tokens: Tokens): tree.Declaration {
    const [name, span] = [this.name(element), this.tag(element)];
    const { sections, rest } = this.reader.sections(tokens, span);
    if (this.endsCleanly(rest) && sections) {
      return { kind: 'globals', name, attributes: tokens[0]?.attributes ?? [], sections, span };
    }
    return { kind: 'broken', names: [name, ...make.brokenList(tokens, span).names], span };
  }
}

export function readTwinCatObject(reader: Reader): tree.Declaration[] {
  const { source } = reader;
  const root = parseXml(source, 'TcPlcObject');
  if ('severity' in root) {
    reader.report(root);
    // TwinCAT names each file after its object.
    const name = makeName(parse(source.path).name, source.span(0));
    return [{ kind: 'broken', names: [name], span: name.span }];
  }
  const objects = new ObjectReader(reader);
  return children(root).flatMap((element) => objects.read(element));
}
