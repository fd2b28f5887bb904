// From WebAssembly text to its binary form.
import type loadWabt from 'wabt';

let loading: ReturnType<typeof loadWabt> | undefined;

/** The assembler takes a tenth of a second to load, so a caller may start that early. */
export function loadAssembler(): ReturnType<typeof loadWabt> {
  loading ??= import('wabt').then((wabt) => wabt.default());
  return loading;
}

export async function assemble(text: string): Promise<Uint8Array> {
  const wabt = await loadAssembler();
  const module = wabt.parseWat('program.wat', new TextEncoder().encode(text), { threads: true });
  try {
    return module.toBinary({}).buffer;
  } finally {
    module.destroy();
  }
}
