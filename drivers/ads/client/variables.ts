import {
  type Access,
  type AdsBinding,
  type AdsDeviceSettings,
  type Assignments,
  type ByteSnapshot,
} from '../../../runtime/index.js';
import type { Mapper } from '../../image/mapper.js';
import { bytesOfPart, partsOf } from '../../image/places.js';
import { u16 } from '../protocol.js';
import type { Binding, Traffic, Write } from './traffic.js';

const HEARTBEAT: Access = {
  name: 'the heartbeat',
  type: { kind: 'elementary', name: 'UINT', size: 2 },
  offsets: [],
};

/** The target lays its structures out in its own way, so they are bound member by member. */
function bind(declared: AdsBinding, whole: Access | undefined, mapper: Mapper): Binding[] {
  if (!whole) return [];
  const { symbol, location, notify } = declared;
  const parts = partsOf(mapper.symbols, whole).filter((part) => part === whole || !part.constant);
  if (parts.length === 0) mapper.refuse(location, `${mapper.describe(whole)} holds no data.`);
  return parts.map((access) => {
    const member = access.name.slice(whole.name.length);
    return { access, symbol: `${symbol}${member}`, location, notify };
  });
}

/** A device's `read` and `write` lists, and its heartbeat. */
export class VariableTraffic implements Traffic {
  readonly bindings: readonly Binding[];
  readonly outputs: readonly string[];
  private readonly inputs: readonly Binding[];
  private readonly sent: readonly { whole: Access; parts: readonly Binding[] }[];
  private readonly heartbeat: Binding | undefined;
  private beat = 0;

  constructor({ read, write, heartbeat }: AdsDeviceSettings, mapper: Mapper) {
    this.inputs = read.flatMap((each) => bind(each, mapper.findInput(each), mapper));
    this.sent = write.flatMap((each) => {
      const whole = mapper.find(each);
      return whole ? { whole, parts: bind(each, whole, mapper) } : [];
    });
    this.outputs = this.sent.map(({ whole }) => whole.name);
    this.heartbeat = heartbeat && { ...heartbeat, access: HEARTBEAT };
    const written = [...this.sent.flatMap(({ parts }) => parts), this.heartbeat ?? []].flat();
    refuseRivals(written, mapper);
    this.bindings = [...this.inputs, ...written];
  }

  writes({ bytes, stopped }: ByteSnapshot): Write[] {
    const writes = this.sent.flatMap(({ whole, parts }, at) => {
      const value = bytes[at];
      if (!value) throw new Error(`'${whole.name}' lies behind a pointer that is not set`);
      return parts.map((part): Write => [part, bytesOfPart(whole, value, part.access)]);
    });
    if (this.heartbeat && !stopped) writes.push([this.heartbeat, u16(++this.beat)]);
    return writes;
  }

  reads(): readonly Binding[] {
    return this.inputs;
  }

  take(valueOf: (binding: Binding) => Buffer): Assignments {
    return Object.fromEntries(this.inputs.map((each) => [each.access.name, valueOf(each)]));
  }
}

function refuseRivals(written: readonly Binding[], mapper: Mapper): void {
  const lines = new Map<string, number>();
  for (const { symbol, location } of written) {
    const line = lines.get(symbol.toUpperCase());
    if (line !== undefined)
      mapper.refuse(location, `'${symbol}' is written already, on line ${line}.`);
    lines.set(symbol.toUpperCase(), location.line);
  }
}
