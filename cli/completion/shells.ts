// Each script holds all that it offers, so that a Tab never waits for Node to start. In bash and zsh
// a command has one completion, so that for npx is set only if the user has none.
import type { Command } from '../command.js';
import { operandOf, shownOptions } from '../help.js';
import type { Parameter } from '../parameters.js';

/** How one shell spells an offer of files, of some words, and of nothing. */
interface Offers {
  readonly files: string;
  words(words: string): string;
  readonly nothing: string;
}

function offer(parameter: Parameter | undefined, offers: Offers): string {
  if (parameter?.choices) return offers.words(parameter.choices.join(' '));
  return /^(FILE|PATH|JOB|DIR)$/.test(parameter?.value ?? '') ? offers.files : offers.nothing;
}

const quoted = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

const BASH: Offers = {
  files: 'compopt -o default 2>/dev/null; return',
  words: (words) => `offered='${words}'`,
  nothing: 'return',
};

function bash(commands: readonly Command[]): string {
  const cases = commands.flatMap((command) => {
    const options = shownOptions(command);
    const values = options.filter(({ kind }) => kind !== 'flag');
    return [
      ...values.map(
        (option) => `${command.name}\\ --${option.name}\\ *) ${offer(option, BASH)} ;;`,
      ),
      `${command.name}\\ *\\ -*) ${BASH.words(options.map(({ name }) => `--${name}`).join(' '))} ;;`,
      `${command.name}\\ *) ${offer(operandOf(command), BASH)} ;;`,
    ];
  });
  return `_sinker() {
  local word=\${COMP_WORDS[COMP_CWORD]} offered='${commands.map(({ name }) => name).join(' ')} --help --version'
  COMPREPLY=()
  ((COMP_CWORD > 1)) && case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD - 1]} $word" in
    ${cases.join('\n    ')}
  esac
  COMPREPLY=($(compgen -W "$offered" -- "$word"))
}
_sinker_npx() {
  ((COMP_CWORD > 1)) && [[ \${COMP_WORDS[1]} == sinker ]] || { ${BASH.files}; }
  local COMP_WORDS=("\${COMP_WORDS[@]:1}") COMP_CWORD=$((COMP_CWORD - 1))
  _sinker
}
complete -F _sinker sinker
complete -p npx >/dev/null 2>&1 || complete -F _sinker_npx npx`;
}

const ZSH: Offers = { files: '_files', words: (words) => `(${words})`, nothing: ' ' };

function zsh(commands: readonly Command[]): string {
  const cases = commands.map((command) => {
    const specs = shownOptions(command).map((option) => {
      const value = option.kind === 'flag' ? '' : `:${option.value}:${offer(option, ZSH)}`;
      return `${option.kind === 'repeated' ? '*' : ''}--${option.name}[${option.describe}]${value}`;
    });
    const operand = operandOf(command);
    const count = operand?.kind === 'operands' ? '*' : '1';
    if (operand) specs.push(`${count}:${operand.value}:${offer(operand, ZSH)}`);
    return `${command.name}) _arguments ${specs.map(quoted).join(' \\\n      ')} ;;`;
  });
  return `_sinker() {
  local -a offered=(
    ${commands.map(({ name, summary }) => quoted(`${name}:${summary}`)).join('\n    ')}
  )
  ((CURRENT == 2)) && { _describe command offered; return }
  shift words
  ((CURRENT--))
  case $words[1] in
    ${cases.join('\n    ')}
  esac
}
_sinker_npx() {
  ((CURRENT > 2)) && [[ $words[2] == sinker ]] || { _default; return }
  shift words
  ((CURRENT--))
  _sinker
}
compdef _sinker sinker
compdef -n _sinker_npx npx`;
}

const FISH: Offers = { files: ' -F', words: (words) => ` -f -a '${words}'`, nothing: ' -f' };

function fish(commands: readonly Command[]): string {
  const lines = commands.flatMap((command) => {
    const within = `-n '__fish_seen_subcommand_from ${command.name}'`;
    return [
      `-n __fish_use_subcommand -f -a ${command.name} -d ${quoted(command.summary)}`,
      `${within}${offer(operandOf(command), FISH)}`,
      ...shownOptions(command).map((option) => {
        const value = option.kind === 'flag' ? '' : ` -r${offer(option, FISH)}`;
        return `${within} -l ${option.name}${value} -d ${quoted(option.describe)}`;
      }),
    ];
  });
  // Fish offers nothing for a command that is not on the PATH, so the words go to a function.
  const behindNpx = `function __sinker_npx --wraps sinker
end
complete -c npx -n 'test "$(commandline -opc)[2]" = sinker' -f \\
  -a '(complete -C (commandline -cp | string replace -r "^.*?sinker" __sinker_npx))'`;
  return [...lines.map((line) => `complete -c sinker ${line}`), behindNpx].join('\n');
}

export const SHELLS = new Map(Object.entries({ bash, zsh, fish }));
