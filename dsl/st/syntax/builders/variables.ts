import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, name, type Node, span, token } from './cst.js';
import { accessIn, wordsOf } from './headings.js';
import { initialOf } from './types.js';

type Construction = Pick<tree.VariableDeclaration, 'initArguments' | 'elementArguments' | 'edge'>;

export function addressOf(location: Node): tree.DirectAddress | undefined {
  return cst.present(location) ? token(location.child(0).child(1)).address : undefined;
}

const sections: Actions<tree.VariableSection> = {
  section(kind, qualifiers, variables, _end) {
    const words = wordsOf(qualifiers);
    return {
      kind: token(kind).kind as tree.SectionKind,
      constant: words.includes('CONSTANT'),
      retain: words.includes('RETAIN'),
      persistent: words.includes('PERSISTENT'),
      access: accessIn(words),
      variables: build(variables),
      span: span(this),
    };
  },
};

const variables: Actions<tree.VariableDeclaration[]> = {
  variables: (list) =>
    list.children.flatMap((each) =>
      each.isTerminal() ? [] : build<tree.VariableDeclaration[]>(each),
    ),
  variable(names, _colon, written, construction, initial, _semicolon) {
    const type = build<tree.TypeSpec>(written);
    const shared = {
      attributes: token(this).attributes ?? [],
      type,
      initial: initialOf(type, initial),
      ...cst.buildOptional<Construction>(construction),
      span: span(this),
    };
    const list = cst.items(names);
    // `a, b AT %I* : BOOL` leaves both addresses open.
    const last = addressOf((list.at(-1) as Node).child(1));
    const open = last?.indices.length === 0 ? last : undefined;
    return list.map((each) => ({
      name: name(each),
      address: addressOf(each.child(1)) ?? open,
      ...shared,
    }));
  },
};

const constructions: Actions<Construction> = {
  construction_arguments: (list) => ({ initArguments: build(list) }),
  construction_elements: (_open, list, _close) => ({ elementArguments: cst.buildList(list) }),
  construction_edge: (word) => ({ edge: token(word).kind === 'r_edge' ? 'rising' : 'falling' }),
};

export const variableActions = { ...sections, ...variables, ...constructions };
