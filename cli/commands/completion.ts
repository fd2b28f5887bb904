import { type Command, defineCommand, UsageError } from '../command.js';
import { SHELLS } from '../completion/shells.js';
import { requiredOperand } from '../parameters.js';

const NAMES = [...SHELLS.keys()];

export const completion = (commands: () => readonly Command[]) =>
  defineCommand({
    name: 'completion',
    summary: 'Print a script that makes a shell complete commands and options',
    parameters: { shell: requiredOperand('SHELL', `One of ${NAMES.join(', ')}`, NAMES) },
    examples: [
      ['sinker completion bash >> ~/.bashrc', 'For bash'],
      ['sinker completion zsh >> ~/.zshrc', 'For zsh, below its compinit'],
      ['sinker completion fish > ~/.config/fish/conf.d/sinker.fish', 'For fish'],
    ],
    failure: {},

    async run({ shell }, output) {
      const script = SHELLS.get(shell)?.(commands());
      if (script === undefined) {
        const hint = `Use one of: ${NAMES.join(', ')}.`;
        throw new UsageError(`There is no completion for '${shell}'.`, hint);
      }
      output.print(script);
      return { script };
    },
  });
