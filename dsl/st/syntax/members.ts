// The methods, properties and actions of a POU in a text file.
import { error } from '../../source/diagnostic.js';
import * as make from './declarations.js';
import { cut, opensMember, type Piece, readPieces } from './pieces.js';
import type { Reader } from './reader.js';
import { quote } from './syntax-error.js';
import { find, type Token, type Tokens } from './token.js';
import type { Member } from './tree.js';

export const MEMBER_CLOSERS = ['END_METHOD', 'END_PROPERTY', 'END_ACTION'];

/** `PROPERTY Name : T  GET ... END_GET  SET ... END_SET  END_PROPERTY` */
function property(reader: Reader, piece: Piece): Member {
  const { inner, end } = piece;
  let at = reader.headingLength(inner, end) || inner.length;
  const pieces = readPieces(reader, 'propertyHeading', { ...piece, inner: inner.slice(0, at) });
  const accessors: make.Accessors = {};
  for (let token = inner[at]; token; token = inner[at]) {
    const { kind } = token;
    if ((kind !== 'get' && kind !== 'set') || accessors[kind]) {
      const wanted = ['get', 'set'].filter((word) => !(word in accessors)).join(', ');
      const words = wanted ? `${wanted.toUpperCase()} or END_PROPERTY` : 'END_PROPERTY';
      reader.report(error('syntax', token.span, `Expected ${words}, not ${quote(token)}.`));
      return make.property(pieces, { get: 'broken' });
    }
    const closers = [`END_${kind.toUpperCase()}`, 'END_GET', 'END_SET'];
    const part = cut(reader, inner, at, closers, () => false);
    accessors[kind] = part.closed
      ? make.accessor(readPieces(reader, 'accessorHeading', part))
      : 'broken';
    at = find(inner, at + part.whole.length, (each) => each.kind !== ';');
  }
  return make.property(pieces, accessors);
}

/** `PROPERTY_GET Name : T ... END_PROPERTY`, as edition 4 of the standard writes it. */
function halfProperty(reader: Reader, piece: Piece, half: 'get' | 'set'): Member {
  const pieces = readPieces(reader, 'propertyHeading', piece);
  return make.property(pieces, { [half]: make.accessor(pieces) });
}

function member(reader: Reader, kind: string, piece: Piece): Member {
  if (kind === 'method') return make.method(readPieces(reader, 'methodHeading', piece));
  if (kind === 'property') return property(reader, piece);
  if (kind !== 'action') return halfProperty(reader, piece, kind.endsWith('GET') ? 'get' : 'set');
  const length = reader.headingLength(piece.inner, piece.end);
  const heading = { ...piece, inner: piece.inner.slice(0, length) };
  const body = reader.body(piece.inner.slice(length), piece.end);
  return make.action({ ...readPieces(reader, 'actionHeading', heading), body });
}

/** Adds a member, or completes the property whose other half is already there. */
function add(members: Member[], added: Member, isHalf: boolean): void {
  if (isHalf && added.kind === 'property') {
    const at = members.findIndex((each) => 'name' in each && each.name.key === added.name.key);
    const other = members[at];
    if (other?.kind === 'property' && !(added.get ? other.get : other.set)) {
      members[at] = { ...other, get: other.get ?? added.get, set: other.set ?? added.set };
      return;
    }
  }
  members.push(added);
}

/** Reads the members among the tokens, and gives back all that lies outside them. */
export function readMembers(reader: Reader, tokens: Tokens): { members: Member[]; rest: Tokens } {
  const members: Member[] = [];
  const rest: Token[] = [];
  for (let at = 0; at < tokens.length;) {
    const token = tokens[at] as Token;
    if (!opensMember(tokens, at)) {
      rest.push(token);
      at++;
      continue;
    }
    const own = `END_${token.kind.toUpperCase().replace(/_[GS]ET$/, '')}`;
    const piece = cut(reader, tokens, at, [own, ...MEMBER_CLOSERS], (next) =>
      opensMember(tokens, next),
    );
    add(members, member(reader, token.kind, piece), token.kind.startsWith('PROPERTY_'));
    at += piece.whole.length;
  }
  return { members, rest };
}
