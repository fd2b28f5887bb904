// Enters every file's declarations into scopes. A project's names hide a library's, and a
// library's hide the standard library's.
import { bindInitialiser } from '../bind/initialisers.js';
import { lazy } from '../model/lazy.js';
import type { Project } from '../model/project.js';
import { Analysis, Scope } from '../model/scope.js';
import {
  attributeOf,
  typeOfComposite,
  type NamedSymbol,
  type Namespace,
  type ProgramName,
} from '../model/symbols.js';
import { subjectOf } from '../model/typed-tree.js';
import { ERROR, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { declarePou, declareStructure } from './composites.js';
import { declareConfigurations, type Configuration } from './configuration.js';
import { circular, define, defineBroken, named } from './define.js';
import { declareEnumeration, declareInlineEnumeration } from './enumerations.js';
import { findPath, resolveType } from './resolve-type.js';
import { declareRoutine } from './routines.js';
import { declareVariable, impliedVariable } from './variables.js';

/** `home` takes the names. `scope` is inside it, sees what USING adds, and reads the syntax. */
interface Site {
  readonly home: Scope;
  readonly scope: Scope;
}

function withUsings(outer: Scope, usings: readonly syntax.Path[]): Scope {
  if (usings.length === 0) return outer;
  const scope = new Scope(outer);
  const resolve = () =>
    usings.flatMap((path) => {
      const symbol = findPath(outer, path, ({ kind }) => kind === 'namespace');
      return (symbol?.kind === 'namespace' && symbol.scope()) || [];
    });
  scope.imports = lazy(resolve, () => []);
  return scope;
}

class Declarer {
  readonly project: Project = {
    analysis: new Analysis(),
    declared: [],
    programs: new Map(),
    entries: [],
    tasks: [],
    settings: [],
  };
  readonly standard = new Scope(this.project.analysis);
  readonly configurations: Configuration[] = [];
  private readonly references: { home: Scope; reference: syntax.LibraryReference }[] = [];
  /** The scopes of the .plcproj projects at hand, by name. */
  private readonly projects = new Map<string, Scope>();

  declareUnits(home: Scope, units: readonly syntax.Unit[]): void {
    for (const { usings, declarations } of units) {
      const scope = withUsings(home, usings);
      for (const declaration of declarations) this.declare({ home, scope }, declaration);
    }
  }

  /** Comes last, since a library that a project refers to may be among the files themselves. */
  resolveLibraryReferences(): void {
    for (const { home, reference } of this.references) {
      const { name, namespace, provided } = reference;
      const scope = this.projects.get(name.key) ?? (provided ? this.standard : undefined);
      if (!scope) this.project.analysis.missingLibraries.push(name);
      this.addLibraryName(home, namespace, scope);
    }
  }

  private addLibraryName(home: Scope, name: syntax.Name, scope: Scope | undefined): void {
    home.add(name.text, { ...named(name), kind: 'namespace', library: true, scope: () => scope });
  }

  private record(home: Scope, symbol: NamedSymbol): void {
    this.project.declared.push({ symbol, own: home.origin === 'project' });
  }

  private add(home: Scope, symbol: NamedSymbol): void {
    define(home, symbol);
    this.record(home, symbol);
  }

  private declare(site: Site, declaration: syntax.Declaration): void {
    const { home, scope } = site;
    switch (declaration.kind) {
      case 'type':
        return this.declareType(site, declaration);
      case 'globals':
        return this.declareGlobals(site, declaration);
      case 'namespace':
        return this.declareNamespace(site, declaration);
      case 'broken':
        return defineBroken(home, declaration);
      case 'library':
        this.references.push({ home, reference: declaration });
        return;
      case 'project':
        for (const name of [declaration.name, declaration.namespace]) {
          this.projects.set(name.key, home);
          this.addLibraryName(home, name, home);
          // A project reaches its libraries by name without declaring that it does.
          if (home.origin === 'library') this.addLibraryName(this.standard, name, home);
        }
        return;
      case 'configuration':
        this.declareGlobals(site, { sections: declaration.globals, attributes: [] });
        if (home.origin === 'project') this.configurations.push({ scope, declaration });
        return;
      default:
        return this.declarePou({ home, scope: withUsings(scope, declaration.usings) }, declaration);
    }
  }

  private declarePou(site: Site, pou: syntax.PouDeclaration): void {
    const { home, scope } = site;
    const heading = named(pou.name, pou.attributes);
    const sections = pou.sections.filter(({ kind }) => kind === 'VAR_GLOBAL');
    this.declareGlobals(site, { sections, attributes: [] });
    if (pou.kind === 'function') {
      this.add(home, declareRoutine(scope, 'function', heading, pou));
      return;
    }
    const composite = declarePou(scope, pou, pou.kind === 'functionBlock' ? 'block' : pou.kind);
    const type = typeOfComposite(composite);
    if (pou.kind !== 'program') {
      this.add(home, { ...heading, kind: 'type', type: () => type });
      return;
    }
    const instance = impliedVariable(scope, heading, 'VAR_GLOBAL', 'static', () => type);
    const program: ProgramName = { ...heading, kind: 'program', composite, instances: [instance] };
    this.project.programs.set(composite, program);
    this.add(home, program);
  }

  private declareType({ home, scope }: Site, declaration: syntax.TypeDeclaration): void {
    const heading = named(declaration.name, declaration.attributes);
    const spec = declaration.type;
    let declared: Type | undefined;
    if (spec.kind === 'enum') declared = declareEnumeration(home, scope, spec, heading);
    else if (spec.kind === 'struct' || spec.kind === 'union') {
      declared = typeOfComposite(declareStructure(scope, spec, heading));
      for (const member of spec.members) declareInlineEnumeration(home, scope, member.type);
    } else declareInlineEnumeration(home, scope, spec);

    const resolve = (): Type => {
      const type = declared ?? resolveType(scope, spec);
      const { initial } = declaration;
      if (!initial) return type;
      const own = () => bindInitialiser(scope, subjectOf(type, initial.span), initial);
      const preset = () => [...(type.preset?.() ?? []), ...own()];
      return { ...type, preset: lazy(preset, circular(scope, heading, [])) };
    };
    const type = lazy(resolve, circular(scope, heading, ERROR));
    this.add(home, { ...heading, kind: 'type', type });
  }

  private declareGlobals(
    { home, scope }: Site,
    list: Pick<syntax.GlobalsDeclaration, 'name' | 'attributes' | 'sections'>,
  ): void {
    // In its own list, a variable is known by its plain name even if nowhere else.
    const own = list.name ? new Scope(scope) : scope;
    if (list.name) {
      const heading = named(list.name, list.attributes);
      define(home, { ...heading, kind: 'namespace', library: false, scope: () => own });
    }
    for (const section of list.sections) {
      for (const declaration of section.variables) {
        const variable = declareVariable(own, declaration, section, {
          storage: 'static',
          home: list.name ? own : home,
          list: list.name?.text,
        });
        this.record(home, variable);
      }
    }
    if (!list.name) return;
    for (const symbol of own.ownSymbols()) {
      if (!attributeOf(list, 'qualified_only')) home.add(symbol.name, symbol);
      else home.analysis.declaredElsewhere.set(symbol.name.toUpperCase(), list.name.text);
    }
  }

  private declareNamespace(site: Site, declaration: syntax.NamespaceDeclaration): void {
    let { home, scope } = site;
    for (const name of declaration.path) {
      const inner = this.openNamespace(home, name);
      scope = new Scope(scope);
      scope.imports = () => [inner];
      home = inner;
    }
    scope = withUsings(scope, declaration.usings);
    for (const inner of declaration.declarations) this.declare({ home, scope }, inner);
  }

  private openNamespace(home: Scope, name: syntax.Name): Scope {
    const isOpen = (symbol: NamedSymbol): symbol is Namespace =>
      symbol.kind === 'namespace' && !symbol.library;
    const open = home.own(name.key).find(isOpen)?.scope();
    if (open) return open;
    const scope = new Scope(home);
    define(home, { ...named(name), kind: 'namespace', library: false, scope: () => scope });
    return scope;
  }
}

export interface Units {
  readonly standard: readonly syntax.Unit[];
  readonly libraries: readonly (readonly syntax.Unit[])[];
  readonly own: readonly syntax.Unit[];
  readonly noteUses?: boolean;
}

export function declareProject({
  standard,
  libraries,
  own,
  noteUses,
}: Units): Project & { readonly scope: Scope } {
  const declarer = new Declarer();
  if (noteUses) declarer.project.analysis.uses = [];
  declarer.declareUnits(declarer.standard, standard);
  const libraryScopes = libraries.map((units) => {
    const scope = new Scope(declarer.standard, 'library');
    scope.imports = () => libraryScopes;
    declarer.declareUnits(scope, units);
    return scope;
  });
  const scope = new Scope(declarer.standard, 'project');
  scope.imports = () => libraryScopes;
  declarer.declareUnits(scope, own);
  declarer.resolveLibraryReferences();
  declareConfigurations(declarer.project, scope, declarer.configurations);
  return { ...declarer.project, scope };
}
