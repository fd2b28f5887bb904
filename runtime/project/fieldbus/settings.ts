// What the [modbus] and [ads] tables say, as plain data with the place of each part in the file.
import { dirname, isAbsolute, join } from 'node:path';
import type { Location } from '../../../dsl/source/diagnostic.js';
import type { ProjectKeys } from '../schema.js';
import type { SafeValue } from '../settings.js';
import type { KeyPath, TomlLocator } from '../toml-locator.js';
import {
  type AdsDeviceKeys,
  type MappingKeys,
  type ModbusDeviceKeys,
  type ModbusServerKeys,
  TABLES,
} from './schema.js';

export interface Endpoint {
  readonly host: string;
  readonly port: number;
}

export interface SerialLine {
  readonly path: string;
  readonly baud: number;
  readonly parity: 'even' | 'odd' | 'none';
  readonly stopBits: 1 | 2;
}

export interface Named {
  readonly variable: string;
  readonly location: Location;
}

export type ModbusTable = (typeof TABLES)[number];

export interface ModbusMapping extends Named, Omit<MappingKeys, ModbusTable | 'variable'> {
  readonly table: ModbusTable;
  readonly address: number;
}

export interface ModbusServerSettings {
  readonly listen?: Endpoint;
  readonly serial?: SerialLine;
  readonly unit: number;
  readonly maxConnections: number;
  readonly map: readonly ModbusMapping[];
  readonly location: Location;
}

export interface DeviceSettings {
  readonly name: string;
  readonly pollMs: number;
  readonly timeoutMs: number;
  readonly onLoss: 'stop' | 'zero' | 'hold';
  /** An instance of DeviceState. */
  readonly state?: Named;
  readonly read: readonly Named[];
  readonly write: readonly Named[];
  readonly location: Location;
}

export interface ModbusDeviceSettings extends DeviceSettings {
  readonly link: Endpoint | SerialLine;
  readonly unit: number;
  readonly writeOnChange: boolean;
  readonly heartbeat?: { readonly address: number; readonly location: Location };
  readonly read: readonly ModbusMapping[];
  readonly write: readonly ModbusMapping[];
}

export interface AdsServerSettings {
  readonly listen: Endpoint;
  readonly maxConnections: number;
  readonly writable: readonly Named[];
  readonly location: Location;
}

export interface AdsBinding extends Named {
  readonly symbol: string;
  readonly notify?: boolean;
}

export interface HliMemberSettings {
  /** A member of a channel, without indices, such as `bahn_state.line_r`. */
  readonly path: string;
  /** Where the target has it. False: it has none. */
  readonly symbol: string | false;
  readonly location: Location;
}

export interface AdsDeviceSettings extends DeviceSettings {
  readonly link: Endpoint;
  /** Whether `link` is a router, which hands out the local address. */
  readonly routed: boolean;
  readonly netId?: string;
  readonly port: number;
  readonly localNetId?: string;
  readonly localPort?: number;
  readonly heartbeat?: { readonly symbol: string; readonly location: Location };
  readonly hli?: { readonly members: readonly HliMemberSettings[]; readonly location: Location };
  readonly read: readonly AdsBinding[];
  readonly write: readonly AdsBinding[];
}

export interface FieldbusSettings {
  readonly modbusServer?: ModbusServerSettings;
  readonly modbusDevices: readonly ModbusDeviceSettings[];
  readonly adsServer?: AdsServerSettings;
  readonly adsDevices: readonly AdsDeviceSettings[];
}

/** Finds a key below some table. */
type Locate = (...path: KeyPath) => Location;

/** Port 502 needs privileges. */
const DEFAULT_MODBUS_LISTEN = { host: '127.0.0.1', port: 5020 };

export function fieldbusSettings(
  { modbus, ads }: ProjectKeys,
  locator: TomlLocator,
): FieldbusSettings | undefined {
  if (!modbus && !ads) return undefined;
  function below(...table: KeyPath): Locate {
    return (...path) => locator.locate([...table, ...path]);
  }
  const inAdsServer = below('ads', 'server');
  return {
    modbusServer: modbus?.server && modbusServer(modbus.server, below('modbus', 'server')),
    modbusDevices: (modbus?.device ?? []).map((keys, index) =>
      modbusDevice(keys, below('modbus', 'device', index)),
    ),
    adsServer: ads?.server && {
      listen: ads.server.listen,
      maxConnections: ads.server.max_connections,
      writable: ads.server.writable.map((variable, index) => ({
        variable,
        location: inAdsServer('writable', index),
      })),
      location: inAdsServer('listen'),
    },
    adsDevices: (ads?.device ?? []).map((keys, index) =>
      adsDevice(keys, below('ads', 'device', index)),
    ),
  };
}

/** On the simulated machine each device counts as connected, so that interlocks let it run. */
export function simulatedDeviceStates(fieldbus: FieldbusSettings): SafeValue[] {
  return [...fieldbus.modbusDevices, ...fieldbus.adsDevices].flatMap(({ state }) =>
    state ? { name: `${state.variable}.Connected`, value: true, location: state.location } : [],
  );
}

function mappings(
  list: readonly MappingKeys[],
  key: string,
  order: MappingKeys['order'],
  locate: Locate,
): ModbusMapping[] {
  return list.map((keys, index) => {
    const table = TABLES.find((each) => keys[each] !== undefined) ?? 'holding';
    const location = locate(key, index, 'variable');
    return { order, ...keys, table, address: keys[table] ?? 0, location };
  });
}

function serialLine(
  name: string,
  keys: ModbusServerKeys | ModbusDeviceKeys,
  locate: Locate,
): SerialLine {
  const path =
    isAbsolute(name) || /^COM\d+$/i.test(name) ? name : join(dirname(locate().file), name);
  const { baud = 19200, parity = 'even', stop_bits: stopBits = 1 } = keys;
  return { path, baud, parity, stopBits };
}

function modbusServer(keys: ModbusServerKeys, locate: Locate): ModbusServerSettings {
  const { listen, serial } = keys;
  return {
    listen: listen ?? (serial === undefined ? DEFAULT_MODBUS_LISTEN : undefined),
    serial: serial === undefined ? undefined : serialLine(serial, keys, locate),
    unit: keys.unit,
    maxConnections: keys.max_connections,
    map: mappings(keys.map, 'map', keys.order, locate),
    location: locate(listen ? 'listen' : 'serial'),
  };
}

function device(
  keys: ModbusDeviceKeys | AdsDeviceKeys,
  link: Endpoint | SerialLine,
  locate: Locate,
) {
  const { state } = keys;
  return {
    name: keys.name ?? ('path' in link ? link.path : `${link.host}:${link.port}`),
    pollMs: keys.poll / 1e6,
    timeoutMs: keys.timeout / 1e6,
    onLoss: keys.on_loss,
    state: state === undefined ? undefined : { variable: state, location: locate('state') },
    location: locate('name'),
  };
}

function modbusDevice(keys: ModbusDeviceKeys, locate: Locate): ModbusDeviceSettings {
  const { tcp, serial = '', heartbeat, order } = keys;
  const link = tcp ?? serialLine(serial, keys, locate);
  return {
    ...device(keys, link, locate),
    link,
    unit: keys.unit,
    writeOnChange: keys.writes === 'on_change',
    heartbeat:
      heartbeat === undefined ? undefined : { address: heartbeat, location: locate('heartbeat') },
    read: mappings(keys.read, 'read', order, locate),
    write: mappings(keys.write, 'write', order, locate),
  };
}

function adsDevice(keys: AdsDeviceKeys, locate: Locate): AdsDeviceSettings {
  const { heartbeat } = keys;
  const link = keys.tcp ?? keys.router;
  if (!link) throw new Error('the schema lets no device without an address pass');
  const bindings = (key: 'read' | 'write') =>
    keys[key].map((binding, index) => ({ ...binding, location: locate(key, index, 'variable') }));
  const members = Object.entries(keys.hli_members ?? {}).map(([path, symbol]) => ({
    path,
    symbol,
    location: locate('hli_members', path),
  }));
  return {
    ...device(keys, link, locate),
    link,
    routed: keys.router !== undefined,
    netId: keys.net_id,
    port: keys.port,
    localNetId: keys.local_net_id,
    localPort: keys.local_port,
    heartbeat:
      heartbeat === undefined ? undefined : { symbol: heartbeat, location: locate('heartbeat') },
    hli: keys.hli ? { members, location: locate('hli') } : undefined,
    read: bindings('read'),
    write: bindings('write'),
  };
}
