// The form that writes and forces a variable, and the names that both name fields offer.
import type { LiveValue } from '../protocol.js';
import { byId, fill, input, make, notify, onSubmit } from './dom.js';
import { ask, tell } from './link.js';

async function offerNames(start: string): Promise<void> {
  const names = await ask({ type: 'complete', start }).catch(() => []);
  fill(byId('names'), names, () => names.map((value) => make('option', { value })));
}

export function wireVariables(): void {
  for (const field of [input('variable'), input('probe')]) {
    field.oninput = field.onfocus = () => offerNames(field.value);
  }
  onSubmit('variable-form', async (submitter) => {
    const [name, value] = [input('variable').value, input('value').value];
    if (submitter?.id === 'to-scope') return tell({ type: 'probe', name, on: true });
    const force = submitter?.id === 'force';
    if (await tell({ type: 'write', name, value, force })) {
      notify(`${force ? 'Forced' : 'Wrote'} ${name} := ${value}`);
    }
  });
}

/** Puts a variable of the source into the form. */
export function pickVariable({ name, text }: LiveValue): void {
  input('variable').value = name;
  input('value').value = text;
  input('value').focus();
  input('value').select();
}
