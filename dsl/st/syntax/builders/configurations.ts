import { didYouMean } from '../../../source/nearest.js';
import type * as tree from '../tree.js';
import * as cst from './cst.js';
import { type Actions, build, name, type Node, span } from './cst.js';
import { initialOf } from './types.js';
import { addressOf } from './variables.js';

type Contents = Partial<Omit<tree.ConfigurationDeclaration, 'kind' | 'name' | 'span'>>;

const TASK_SETTINGS = ['INTERVAL', 'PRIORITY', 'SINGLE'];

function merged(items: Node): Required<Contents> {
  const all = cst.buildAll<Contents>(items);
  return {
    resources: all.flatMap((each) => each.resources ?? []),
    globals: all.flatMap((each) => each.globals ?? []),
    tasks: all.flatMap((each) => each.tasks ?? []),
    programs: all.flatMap((each) => each.programs ?? []),
    settings: all.flatMap((each) => each.settings ?? []),
  };
}

function taskSettings(list: readonly tree.Argument[]): Map<string, tree.Expression | undefined> {
  const settings = new Map<string, tree.Expression | undefined>();
  for (const { name: id, output, value, span: where } of list) {
    if (!id || output || !TASK_SETTINGS.includes(id.key)) {
      const hint = id && didYouMean(id.text, TASK_SETTINGS);
      throw cst.refuse(where, 'Expected INTERVAL, PRIORITY or SINGLE, with := and a value.', hint);
    }
    if (settings.has(id.key)) throw cst.refuse(where, `${id.key} is given twice.`);
    settings.set(id.key, value);
  }
  return settings;
}

const contents: Actions<Contents> = {
  resource: (_resource, id, _on, _processor, items, _end) => ({
    ...merged(items),
    resources: [name(id)],
  }),
  resourceItem(item) {
    if (item.isTerminal()) return {};
    return item.ctorName === 'section' ? { globals: [build(item)] } : build(item);
  },
  task(_task, id, list, _semicolon) {
    const settings = taskSettings(build(list));
    const [interval, priority, single] = TASK_SETTINGS.map((key) => settings.get(key));
    return { tasks: [{ name: name(id), interval, priority, single, span: span(this) }] };
  },
  programInstance(_program, retain, _ahead, id, _with, task, _colon, type, list, _semicolon) {
    if (cst.present(retain) && cst.token(retain.child(0)).kind === 'retain') {
      const hint = 'Declare the variables to keep in a VAR RETAIN section of the program.';
      throw cst.refuse(span(retain.child(0)), 'PROGRAM RETAIN is not supported.', hint);
    }
    const instance: tree.ProgramInstance = {
      name: name(id),
      task: cst.optionalName(task),
      type: build(type),
      arguments: cst.buildOptional(list) ?? [],
      span: span(this),
    };
    return { programs: [instance] };
  },
  settings: (_word, list, _end) => ({ settings: cst.buildAll(list) }),
};

const declarations: Actions<tree.ConfigurationDeclaration | tree.InstanceSetting> = {
  configuration(_word, id, items, _end) {
    return { kind: 'configuration', name: name(id), ...merged(items), span: span(this) };
  },
  setting(id, location, _colon, written, initialValue, _semicolon) {
    const type = build<tree.TypeSpec>(written);
    const initial = initialOf(type, initialValue);
    return { path: cst.path(id), address: addressOf(location), type, initial, span: span(this) };
  },
};

export const configurationActions = { ...contents, ...declarations };
