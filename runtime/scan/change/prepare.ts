import { once } from 'node:events';
import type { Diagnostic } from '../../../dsl/source/diagnostic.js';
import type { SymbolTable } from '../../../dsl/st/program.js';
import type { Sources } from '../../project/read-sources.js';
import type { MachineSettings } from '../../project/settings.js';
import type { Change } from '../thread/protocol.js';
import { startWorker } from '../thread/start-worker.js';

export interface ChangeOrder {
  readonly sources: Sources;
  readonly settings: MachineSettings;
  /** Those of the running program. */
  readonly symbols: SymbolTable;
}

export interface ReadyChange {
  /** Absent if the new program has errors. */
  readonly change?: Pick<Change, 'executable' | 'prepared' | 'plan'>;
  readonly diagnostics: Diagnostic[];
}

/** Compiles and initialises a new program in a worker, so that nothing else waits for it. */
export async function prepareChange(order: ChangeOrder, signal: AbortSignal): Promise<ReadyChange> {
  const worker = startWorker('change', order);
  try {
    const [ready] = await once(worker, 'message', { signal });
    return ready as ReadyChange;
  } finally {
    void worker.terminate();
  }
}
