import type { WebSocket } from 'ws';
import { reasonOf, type RunResult, VariableError } from '../../runtime/index.js';
import type { Reply } from '../protocol.js';
import { type Door, listen } from './listen.js';
import { envelopeSchema, requestSchema } from './requests.js';
import { type Shift, Station } from './station.js';
import { Visit } from './visit.js';

/** A page that asks on without reading its answers is cut off. It comes back by itself. */
const MOST_UNREAD_BYTES = 64 << 20;

/** The page's server. It outlives a restart, and so operates one runtime after another. */
export class Panel {
  private door: Door | undefined;
  private station: Station | undefined;
  private arrive: (station: Station) => void = () => undefined;
  /** Requests wait for this while there is no runtime. */
  private present = new Promise<Station>((resolve) => (this.arrive = resolve));

  static async open(port: number): Promise<Panel> {
    const panel = new Panel();
    panel.door = await listen(port, (socket) => panel.serve(socket));
    return panel;
  }

  /** The page's address, with its token. */
  get url(): string {
    return this.door?.url ?? '';
  }

  /** Runs the machine at the operator's command, until the shift's signal, its limit or a restart. */
  async operate(shift: Shift): Promise<RunResult> {
    const station = new Station(shift);
    const before = this.station;
    if (station.pace && before?.pace) station.pace.speed = before.pace.speed;
    await station.connectProbes(before && [...before.probes.histories.keys()]);
    this.station = station;
    this.arrive(station);
    try {
      return await station.run();
    } finally {
      this.present = new Promise((resolve) => (this.arrive = resolve));
    }
  }

  async close(): Promise<void> {
    await this.door?.close();
  }

  private serve(socket: WebSocket): void {
    let visit: Visit | undefined;
    const answer = async (request: unknown) => {
      const parsed = requestSchema.safeParse(request);
      const [issue] = parsed.error?.issues ?? [];
      if (!parsed.success) throw new Error(`${issue?.path.join('.')}: ${issue?.message}`);
      const station = await this.present;
      if (visit?.station !== station) visit = new Visit(station);
      return visit.answer(parsed.data);
    };
    const send = (reply: Reply) => {
      if (socket.bufferedAmount > MOST_UNREAD_BYTES) socket.terminate();
      else socket.send(JSON.stringify(reply));
    };
    socket.on('error', () => socket.terminate());
    socket.on('message', (data) => {
      const envelope = envelopeOf(String(data));
      if (!envelope) return socket.close(1003, 'Each message is JSON with an id and a request.');
      const { id, request } = envelope;
      answer(request).then(
        (result) => send({ id, answer: result }),
        // Whatever goes wrong with a request is no reason to stop a machine.
        (cause: unknown) => send({ id, refusal: explain(cause) }),
      );
    });
  }
}

function envelopeOf(text: string) {
  try {
    return envelopeSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

function explain(cause: unknown): string {
  const hint = cause instanceof VariableError ? cause.hint : undefined;
  return hint === undefined ? reasonOf(cause) : `${reasonOf(cause)} ${hint}`;
}
