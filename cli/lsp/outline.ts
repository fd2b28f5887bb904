// A file's declarations as a tree, from its syntax alone.
import { type DocumentSymbol, SymbolKind as Kind } from 'vscode-languageserver';
import type { Span } from '../../dsl/source/source-file.js';
import type * as syntax from '../../dsl/st/syntax/tree.js';
import { rangeOf, textOf } from './places.js';

const POU_KINDS = {
  program: Kind.Module,
  function: Kind.Function,
  functionBlock: Kind.Class,
  interface: Kind.Interface,
} as const;

interface More {
  readonly type?: syntax.TypeSpec;
  readonly children?: DocumentSymbol[];
}

function entry(
  name: syntax.Name,
  kind: Kind,
  { span }: { span: Span },
  { type, children }: More = {},
): DocumentSymbol {
  // The protocol wants the name inside the whole, which XML's order does not promise.
  const start = Math.min(span.start, name.span.start);
  const range = rangeOf(span.source.span(start, Math.max(span.end, name.span.end)));
  const detail = type && textOf(type.span).replace(/\s+/g, ' ');
  return { name: name.text, kind, detail, range, selectionRange: rangeOf(name.span), children };
}

function variables(sections: readonly syntax.VariableSection[]): DocumentSymbol[] {
  return sections.flatMap(({ variables, constant }) =>
    variables.map((each) =>
      entry(each.name, constant ? Kind.Constant : Kind.Variable, each, { type: each.type }),
    ),
  );
}

function typeEntry(declaration: syntax.TypeDeclaration): DocumentSymbol {
  const { name, type } = declaration;
  if (type.kind === 'enum') {
    const children = type.values.map((each) => entry(each.name, Kind.EnumMember, each.name));
    return entry(name, Kind.Enum, declaration, { children });
  }
  if (!('members' in type)) return entry(name, Kind.TypeParameter, declaration, { type });
  const children = type.members.map((each) =>
    entry(each.name, Kind.Field, each, { type: each.type }),
  );
  return entry(name, Kind.Struct, declaration, { children });
}

function entries(node: syntax.Declaration | syntax.Member): DocumentSymbol | DocumentSymbol[] {
  switch (node.kind) {
    case 'type':
      return typeEntry(node);
    case 'globals':
      return variables(node.sections);
    case 'namespace': {
      const children = node.declarations.flatMap(entries);
      const name = node.path.map(({ text }) => text).join('.');
      return { ...entry(node.path[0], Kind.Namespace, node, { children }), name };
    }
    case 'configuration': {
      const tasks = node.tasks.map((task) => entry(task.name, Kind.Event, task));
      const children = [...variables(node.globals), ...tasks];
      return node.name ? entry(node.name, Kind.Package, node, { children }) : children;
    }
    case 'method':
      return entry(node.name, Kind.Method, node, {
        type: node.returnType,
        children: variables(node.sections),
      });
    case 'action':
      return entry(node.name, Kind.Method, node);
    case 'property':
      return entry(node.name, Kind.Property, node, { type: node.type });
    case 'broken':
      return node.names.map((name) => entry(name, Kind.Null, node));
    case 'library':
    case 'project':
      return [];
    default: {
      const children = [...variables(node.sections), ...node.members.flatMap(entries)];
      return entry(node.name, POU_KINDS[node.kind], node, { type: node.returnType, children });
    }
  }
}

export function outlineOf({ declarations }: syntax.Unit): DocumentSymbol[] {
  return declarations.flatMap(entries);
}
