// A .plcproj lists a PLC project's files, the libraries that it uses and its compiler defines.
import { parse } from 'node:path';
import { type Diagnostic, warning } from '../../source/diagnostic.js';
import type { SourceFile, Span } from '../../source/source-file.js';
import type { Reader } from '../syntax/reader.js';
import { makeName } from '../syntax/token.js';
import type { Declaration, Name } from '../syntax/tree.js';
import { isProvided } from './libraries.js';
import { child, children, childText, type Element, parseXml, spanWithin, tagSpan } from './xml.js';

export interface PlcProject {
  readonly name: Name;
  readonly namespace: Name;
  /** What another project may call it: its name, its title and its placeholder, in upper case. */
  readonly titles: readonly string[];
  /** Relative to the .plcproj, with `/` between folders. */
  readonly files: readonly { readonly path: string; readonly span: Span }[];
  readonly libraries: readonly { readonly name: Name; readonly namespace: Name }[];
  readonly defines: readonly [string, string][];
  /** Where it gives values to the parameters of a library that has to come as sources. */
  readonly parameters: readonly Span[];
}

/** MSBuild writes special characters of a path as `%28` and the like. */
function pathOf(item: Element): string {
  return (item.attributes.Include ?? '')
    .replace(/%([\dA-F]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replaceAll('\\', '/');
}

function isExcluded(item: Element): boolean {
  return childText(item, 'ExcludeFromBuild')?.toLowerCase() === 'true';
}

/** A folder that is excluded from the build takes all that is in it along. */
function filesToBuild(items: readonly Element[]): Element[] {
  const folders = items.filter((item) => item.name === 'Folder' && isExcluded(item));
  const excluded = new Set(folders.map((folder) => pathOf(folder).toUpperCase()));
  const liesInExcluded = (item: Element) => {
    const path = pathOf(item).toUpperCase();
    return [...path.matchAll(/\//g)].some(({ index }) => excluded.has(path.slice(0, index)));
  };
  return items.filter(
    (item) => item.name === 'Compile' && !isExcluded(item) && !liesInExcluded(item),
  );
}

/** `A, B := 'text'` */
function definesIn(list: string): [string, string][] {
  const found = list.matchAll(/(\w+)(?:\s*:?=\s*'([^']*)')?/g);
  return Array.from(found, ([, name = '', value = '']) => [name.toUpperCase(), value]);
}

export function parseProject(source: SourceFile): PlcProject | Diagnostic {
  const root = parseXml(source, 'Project');
  if ('severity' in root) return root;
  const nameIn = (where: Element, text: string) => makeName(text, spanWithin(source, where, text));
  const groups = children(root, 'PropertyGroup');
  const setting = (tag: string) => groups.map((group) => childText(group, tag)).find(Boolean);
  const items = children(root, 'ItemGroup').flatMap((group) => children(group));

  const name = setting('Name') ?? parse(source.path).name;
  const titles = [name, setting('Title'), setting('Placeholder')];
  const files = filesToBuild(items).map((item) => ({
    path: pathOf(item),
    span: tagSpan(source, item),
  }));
  const parameters: Span[] = [];
  const libraries = items
    .filter((item) => item.name === 'PlaceholderReference' || item.name === 'LibraryReference')
    .map((item) => {
      const title = item.attributes.Include?.split(',')[0]?.trim() ?? '';
      const namespace = childText(item, 'Namespace') ?? title;
      const [parameter] = children(child(item, 'Parameters'));
      if (parameter && !isProvided(nameIn(item, title)))
        parameters.push(tagSpan(source, parameter));
      return { name: nameIn(item, title), namespace: nameIn(item, namespace) };
    });
  return {
    name: nameIn(root, name),
    namespace: nameIn(root, setting('DefaultNamespace') ?? setting('Title') ?? name),
    titles: titles.flatMap((title) => title?.toUpperCase() ?? []),
    files,
    libraries,
    parameters,
    defines: definesIn(setting('CompilerDefines') ?? ''),
  };
}

export function projectDefines(source: SourceFile): readonly [string, string][] {
  const project = parseProject(source);
  return 'severity' in project ? [] : project.defines;
}

export function readProject(reader: Reader): Declaration[] {
  const project = parseProject(reader.source);
  if ('severity' in project) {
    reader.report(project);
    return [];
  }
  const { name, namespace, libraries, parameters } = project;
  for (const span of parameters) {
    const message = "Values for a library's parameters are not supported: its own defaults hold.";
    const hint = "Change the value in the library's parameter list.";
    reader.diagnostics.push(warning('twincat-file', span, message, hint));
  }
  return [
    { kind: 'project', name, namespace, span: name.span },
    ...libraries.map((library): Declaration => {
      const provided = isProvided(library.name);
      return { kind: 'library', ...library, provided, span: library.name.span };
    }),
  ];
}
