// CONFIGURATION, TASK and VAR_CONFIG, and the list of what a task can run.
import { locate } from '../../source/diagnostic.js';
import { didYouMean } from '../../source/nearest.js';
import { assign } from '../bind/assignments.js';
import { bindInstanceCall } from '../bind/calls.js';
import { coerce } from '../bind/conversions.js';
import { bindExpression, bindInteger, requireConstant } from '../bind/expressions.js';
import { LTIME } from '../model/elementary.js';
import type { Project } from '../model/project.js';
import type { Scope } from '../model/scope.js';
import { typeOfComposite, type ProgramName, type Variable } from '../model/symbols.js';
import { evaluate, integerValue, type Expression } from '../model/typed-tree.js';
import type { TaskEntry } from '../program.js';
import type * as syntax from '../syntax/tree.js';
import { define, named } from './define.js';
import { findPath } from './resolve-type.js';
import { impliedVariable } from './variables.js';

export interface Configuration {
  readonly scope: Scope;
  readonly declaration: syntax.ConfigurationDeclaration;
}

/** What is to become an entry once every instance has its name. */
interface Run {
  readonly scope: Scope;
  readonly instance: Variable;
  readonly arguments: readonly syntax.Argument[];
}

function periodOf(scope: Scope, { name, interval, single }: syntax.TaskDeclaration): number {
  if (single) {
    const hint = 'Give the task an INTERVAL, and test the event in its PROGRAM with R_TRIG.';
    scope.error('st-not-supported', single.span, 'Tasks run by an event are not supported.', hint);
    return 0;
  }
  if (!interval) {
    const hint = 'Add INTERVAL := T#1ms.';
    scope.error('invalid-task', name.span, `The task '${name.text}' has no INTERVAL.`, hint);
    return 0;
  }
  const value = coerce(scope, bindExpression(scope, interval), LTIME);
  const period = integerValue(requireConstant(scope, value));
  if (period === 0n) scope.error('invalid-task', interval.span, 'An INTERVAL must be above zero.');
  return Number(period ?? 0);
}

function declareTask(project: Project, scope: Scope, task: syntax.TaskDeclaration): string[] {
  const { text, key, span } = task.name;
  if (scope.analysis.configured.has(`task ${key}`)) {
    scope.error('duplicate-name', span, `There is already a task '${text}'.`);
  }
  scope.analysis.configured.add(`task ${key}`);
  const programs: string[] = [];
  const entry: TaskEntry = {
    name: text,
    periodNs: periodOf(scope, task),
    priority: Number((task.priority && bindInteger(scope, task.priority)) ?? 0),
    programs,
    location: locate(span),
  };
  project.tasks.push(entry);
  return programs;
}

/** The first instance that is given a name becomes the one that the PROGRAM's own name means. */
function instantiate(home: Scope, program: ProgramName, name: syntax.Name, first: boolean) {
  const type = typeOfComposite(program.composite);
  const instance = impliedVariable(home, named(name), 'VAR_GLOBAL', 'static', () => type);
  if (!first || name.key !== program.name.toUpperCase()) define(home, instance);
  if (first) program.instances.length = 0;
  program.instances.push(instance);
  return instance;
}

function bindSetting(project: Project, { scope, declaration }: Configuration): void {
  const prefixes = [declaration.name, ...declaration.resources].map((name) => name?.key);
  for (const { path, address, initial, span } of declaration.settings) {
    const [first = path[0], ...rest] = path.filter(
      ({ key }, index) => index > 1 || !prefixes.includes(key),
    );
    const start: syntax.Expression = { kind: 'name', name: first, span: first.span };
    const target = bindExpression(
      scope,
      rest.reduce<syntax.Expression>(
        (outer, name) => ({ kind: 'member', target: outer, name, span }),
        start,
      ),
    );
    if (address) {
      const message = 'VAR_CONFIG does not move a variable: it keeps a place of its own.';
      const hint = 'Map the variable to its input or output by name, in sinker.toml.';
      scope.warn('address-not-bound', address.span, message, hint);
    }
    if (!initial) continue;
    const value = bindExpression(scope, initial, target.type);
    project.settings.push(evaluate(assign(scope, target, value)));
  }
}

function addEntry(project: Project, { scope, instance, arguments: given }: Run): void {
  const { span } = instance;
  const receiver: Expression = {
    kind: 'variable',
    variable: instance,
    type: instance.type(),
    span,
  };
  const call = bindInstanceCall(scope, receiver, given, span, false);
  project.entries.push({ instance, span, call: evaluate(call) });
}

export function declareConfigurations(
  project: Project,
  home: Scope,
  configurations: readonly Configuration[],
): void {
  const runs = new Map<Variable, Run>();
  const instantiated = new Set<ProgramName>();
  const unassigned: syntax.ProgramInstance[] = [];
  for (const { scope, declaration } of configurations) {
    for (const { key } of declaration.resources) scope.analysis.configured.add(`resource ${key}`);
    const tasks = new Map(
      declaration.tasks.map((task) => [task.name.key, declareTask(project, scope, task)]),
    );
    for (const use of declaration.programs) {
      const accept = ({ kind }: { kind: string }) => kind === 'program' || kind === 'broken';
      const program = findPath(scope, use.type.path, accept);
      if (program?.kind !== 'program') continue;
      const instance = use.name
        ? instantiate(home, program, use.name, !instantiated.has(program))
        : program.instances[0];
      if (!instance) continue;
      instantiated.add(program);
      runs.set(instance, { scope, instance, arguments: use.arguments });
      const programs = use.task && tasks.get(use.task.key);
      if (programs) programs.push(instance.name);
      else if (!use.task) unassigned.push(use);
      else {
        const names = declaration.tasks.map(({ name }) => name.text);
        const message = `There is no task '${use.task.text}'.`;
        scope.error('invalid-task', use.task.span, message, didYouMean(use.task.text, names));
      }
    }
  }
  for (const { span } of project.tasks.length > 0 ? unassigned : []) {
    home.error('invalid-task', span, 'This PROGRAM is in no task.', 'Add WITH and a task.');
  }

  for (const { symbol, own } of project.declared) {
    if (symbol.kind !== 'program' || !own) continue;
    for (const instance of symbol.instances.filter((each) => !runs.has(each))) {
      runs.set(instance, { scope: home, instance, arguments: [] });
    }
  }
  for (const run of runs.values()) addEntry(project, run);
  for (const configuration of configurations) bindSetting(project, configuration);
}
