import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, name, type Node, token } from './cst.js';

/** All that the first line of a POU, a member or a namespace can say. */
export interface Heading extends tree.Modifiers {
  /** Absent for the GET or SET of a property. */
  readonly path?: tree.Path;
  readonly type?: tree.TypeSpec;
  readonly extends?: readonly tree.NamedType[];
  readonly implements?: readonly tree.NamedType[];
  readonly usings?: readonly tree.Path[];
}

const ACCESS: readonly tree.Access[] = ['PUBLIC', 'PROTECTED', 'PRIVATE', 'INTERNAL'];

export function wordsOf(iteration: Node): string[] {
  return iteration.children.map((each) => token(each).kind.toUpperCase());
}

export function accessIn(words: readonly string[]): tree.Access | undefined {
  return ACCESS.find((access) => words.includes(access));
}

function modifiersOf(iteration: Node): tree.Modifiers {
  const words = wordsOf(iteration);
  const access = accessIn(words);
  return { access, abstract: words.includes('ABSTRACT'), final: words.includes('FINAL') };
}

const PLAIN = { abstract: false, final: false };

const headings: Actions<Heading> = {
  pouHeading: (_kind, modifiers, id, result, bases, interfaces, _semicolons, usings) => ({
    ...modifiersOf(modifiers),
    path: [name(id)],
    type: cst.buildOptional(result),
    extends: cst.buildOptional(bases),
    implements: cst.buildOptional(interfaces),
    usings: cst.buildAll<tree.Path[]>(usings).flat(),
  }),
  methodHeading: (_method, modifiers, id, result, _semicolons) => ({
    ...modifiersOf(modifiers),
    path: [name(id)],
    type: cst.buildOptional(result),
  }),
  propertyHeading: (_property, modifiers, id, result, _semicolons) => ({
    ...modifiersOf(modifiers),
    path: [name(id)],
    type: build(result),
  }),
  accessorHeading: (_word, access) => modifiersOf(access),
  actionHeading: (_action, id, _colon) => ({ ...PLAIN, path: [name(id)] }),
  namespaceHeading: (_namespace, _internal, _ahead, id) => ({ ...PLAIN, path: cst.path(id) }),
};

const parts: Actions<number | tree.TypeSpec | tree.NamedType[] | tree.Path[]> = {
  leadingHeading: (heading, _rest) => cst.tokensThrough(heading),
  result: (_colon, type) => build<tree.TypeSpec>(type),
  extends: (_word, list) => cst.buildList<tree.NamedType>(list),
  implements: (_word, list) => cst.buildList<tree.NamedType>(list),
  using: (_word, list, _semicolon) => cst.items(list).map(cst.path),
};

export const headingActions = { ...headings, ...parts };
