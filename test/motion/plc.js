// The ST side of a machine under test.
import { SourceFile } from '../../dsl/source/source-file.js';
import { compile } from '../../dsl/st/compile.js';
import { Controller } from '../../runtime/scan/controller.js';
import { link } from '../../runtime/scan/executable.js';

const SHORTHAND = {
  down: 'gpCh[0]^.bahn_state',
  orbit: 'gpCh[1]^.bahn_state',
  escape: 'gpCh[2]^.bahn_state',
  toDown: 'gpCh[0]^.bahn_mc_control',
  toOrbit: 'gpCh[1]^.bahn_mc_control',
  toEscape: 'gpCh[2]^.bahn_mc_control',
};

const HELPERS = `
FUNCTION Speed
VAR_INPUT channel : INT; value : DINT; END_VAR
    gpCh[channel]^.bahn_mc_control.ext_command_speed.enable_w := TRUE;
    gpCh[channel]^.bahn_mc_control.ext_command_speed.command_w := value;
    gpCh[channel]^.bahn_mc_control.ext_command_speed_valid.enable_w := TRUE;
    gpCh[channel]^.bahn_mc_control.ext_command_speed_valid.command_w := TRUE;
END_FUNCTION

FUNCTION Give
VAR_IN_OUT unit : MC_CONTROL_BOOL_UNIT; END_VAR
VAR_INPUT value : BOOL := TRUE; END_VAR
    unit.enable_w := TRUE;
    unit.command_w := value;
END_FUNCTION

FUNCTION JumpBy
VAR_INPUT distance : DINT; END_VAR
    toEscape.jumping.enable_w := TRUE;
    toEscape.jumping.command_w.inversion_point.distance := distance;
    toEscape.jumping.command_semaphore_rw := TRUE;
END_FUNCTION
`;

const programs = new Map();

/** Each step is a condition to wait for and the statements to run then. One runs in a scan. */
function sourceOf({ globals = '', variables = '', body = '', steps = [] }) {
  const cases = steps.map(
    ([condition, action], index) =>
      `IF stage = ${index} AND NOT stepped AND (${condition}) THEN ${action}; stage := stage + 1; stepped := TRUE; END_IF`,
  );
  const text = `${HELPERS}
VAR_GLOBAL ${globals} END_VAR
PROGRAM main
VAR stage : INT; idle, stepped : BOOL; ${variables} END_VAR
    idle := down.program_end_r;
    stepped := FALSE;
    ${body}
    ${cases.join('\n')}
END_PROGRAM`;
  return text.replace(/\b(\w+)\./g, (all, name) =>
    name in SHORTHAND ? `${SHORTHAND[name]}.` : all,
  );
}

export async function controllerFor(st, settings) {
  const text = sourceOf(st);
  if (!programs.has(text)) programs.set(text, await compile([new SourceFile('main.st', text)]));
  const { program, diagnostics } = programs.get(text);
  if (program === undefined) throw new Error(JSON.stringify(diagnostics, null, 2));
  const machine = { tasks: [], safeValues: [], libraryFolders: [], ...settings };
  return new Controller(link(program, machine).executable);
}
