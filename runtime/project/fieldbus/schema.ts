// The [modbus] and [ads] tables of sinker.toml. docs/modbus.md and docs/ads.md describe each key.
import * as z from 'zod';
import { durationNs } from '../duration-key.js';

export const TABLES = ['holding', 'input', 'coil', 'discrete'] as const;

const WIRE_TYPES = [
  ...['INT', 'UINT', 'WORD', 'DINT', 'UDINT', 'DWORD'],
  ...['LINT', 'ULINT', 'LWORD', 'REAL', 'LREAL'],
] as const;

const LOOPBACK = '127.0.0.1';
const MODBUS_PORT = 502;
const ADS_PORT = 48898;
/** A timer of Node's runs for 24 days at most. */
const LONGEST_NS = 3600e9;

const name = z.string().min(1, 'must not be empty');
const address = z.int().min(0).max(0xffff);
const port = z.int().min(1).max(0xffff);
const interval = durationNs.refine((ns) => ns <= LONGEST_NS, 'must be at most 1h');

function listOf<Item extends z.ZodType>(item: Item, header: string) {
  return z.array(item, `must be a list of tables: write [[${header}]]`).default([]);
}

/** "host:port", "[::1]:port", "host" or ":port". With no host it is loopback. */
function endpoint(defaultPort: number, leastPort = 1) {
  const example = `must be an address and a port in quotes, such as "${LOOPBACK}:${defaultPort}"`;
  return z.string(example).transform((text, context) => {
    const spelt = text.trim().replace(/^(?=\d+$)/, ':');
    const [whole, inBrackets, plain, digits] =
      /^(?:\[([\w:.%]+)\]|([\w.-]*))(?::(\d+))?$/.exec(spelt) ?? [];
    const port = Number(digits ?? defaultPort);
    if (whole && port >= leastPort && port <= 0xffff) {
      return { host: inBrackets ?? (plain || LOOPBACK), port };
    }
    context.addIssue(example);
    return z.NEVER;
  });
}

const netId = z
  .string()
  .refine(
    (text) => /^\d+(\.\d+){5}$/.test(text) && text.split('.').every((part) => Number(part) < 256),
    'must be six numbers from 0 to 255, such as "192.168.1.20.1.1"',
  );

type Keys = Readonly<Record<string, unknown>>;

function oneOf(...choices: readonly string[]) {
  return (keys: Keys, context: z.RefinementCtx) => {
    const [first, second] = choices.filter((key) => keys[key] !== undefined);
    if (first !== undefined && second === undefined) return;
    const message = `Give ${first ? 'only ' : ''}one of ${choices.join(', ')}.`;
    context.addIssue({ code: 'custom', message, path: second ? [second] : [] });
  };
}

/** Refuses keys that would have no effect without another. */
function onlyWith(needed: string, ...dependent: readonly string[]) {
  return (keys: Keys, context: z.RefinementCtx) => {
    for (const key of dependent.filter((each) => keys[each] !== undefined && !keys[needed])) {
      context.addIssue({
        code: 'custom',
        message: `has no effect without '${needed}'`,
        path: [key],
      });
    }
  };
}

const order = z.enum(['ABCD', 'CDAB', 'BADC', 'DCBA']);

const mappingKeys = {
  holding: address.optional(),
  input: address.optional(),
  coil: address.optional(),
  discrete: address.optional(),
  variable: name,
  type: z.enum(WIRE_TYPES).optional(),
  order: order.optional(),
  bit: z.int().min(0).max(15).optional(),
  scale: z
    .number()
    .refine((scale) => scale !== 0, 'must not be 0')
    .optional(),
  offset: z.number().optional(),
};

const mapping = z.strictObject(mappingKeys).superRefine(oneOf(...TABLES));

const serverMapping = z
  .strictObject({ ...mappingKeys, writable: z.boolean().default(false) })
  .superRefine(oneOf(...TABLES));

const serialKeys = {
  serial: name.optional(),
  baud: z.int().min(50).max(12_000_000).optional(),
  parity: z.enum(['even', 'odd', 'none']).optional(),
  stop_bits: z.literal([1, 2]).optional(),
};
const onlyWithSerial = onlyWith('serial', 'baud', 'parity', 'stop_bits');

const maxConnections = z.int().min(1).max(10_000).default(128);

const deviceKeys = {
  name: name.optional(),
  poll: interval.default(10e6),
  timeout: interval.default(500e6),
  on_loss: z.enum(['stop', 'zero', 'hold']).default('stop'),
  state: name.optional(),
};

const modbusServer = z
  .strictObject({
    listen: endpoint(MODBUS_PORT, 0).optional(),
    ...serialKeys,
    unit: z.int().min(1).max(247).default(1),
    order: order.optional(),
    max_connections: maxConnections,
    map: listOf(serverMapping, 'modbus.server.map'),
  })
  .superRefine(onlyWithSerial);

const modbusDevice = z
  .strictObject({
    ...deviceKeys,
    tcp: endpoint(MODBUS_PORT).optional(),
    ...serialKeys,
    unit: z.int().min(0).max(255).default(1),
    order: order.optional(),
    writes: z.enum(['cyclic', 'on_change']).default('cyclic'),
    heartbeat: address.optional(),
    read: listOf(mapping, 'modbus.device.read'),
    write: listOf(mapping, 'modbus.device.write'),
  })
  .superRefine(oneOf('tcp', 'serial'))
  .superRefine(onlyWithSerial)
  .refine(({ serial, unit }) => serial === undefined || (unit >= 1 && unit <= 247), {
    error: 'must be from 1 to 247 on a serial line; broadcasts are not supported',
    path: ['unit'],
  });

const adsServer = z.strictObject({
  listen: endpoint(ADS_PORT, 0).default({ host: LOOPBACK, port: ADS_PORT }),
  writable: z.array(name).default([]),
  max_connections: maxConnections,
});

const bindingKeys = { symbol: name, variable: name };

const adsDevice = z
  .strictObject({
    ...deviceKeys,
    tcp: endpoint(ADS_PORT).optional(),
    router: endpoint(ADS_PORT).optional(),
    net_id: netId.optional(),
    port: port.default(851),
    local_net_id: netId.optional(),
    local_port: port.optional(),
    heartbeat: name.optional(),
    hli: z.boolean().default(false),
    hli_members: z
      .record(
        z.string(),
        z.union([z.literal(false), name], 'must be false or the name of a symbol'),
      )
      .optional(),
    read: listOf(
      z.strictObject({ ...bindingKeys, notify: z.boolean().default(false) }),
      'ads.device.read',
    ),
    write: listOf(z.strictObject(bindingKeys), 'ads.device.write'),
  })
  .superRefine(oneOf('tcp', 'router'))
  .superRefine(onlyWith('tcp', 'local_net_id', 'local_port'))
  .superRefine(onlyWith('hli', 'hli_members'))
  .refine(({ hli, on_loss }) => !hli || on_loss === 'stop', {
    error: 'must be "stop" for a device that moves the axes',
    path: ['on_loss'],
  });

export const fieldbusTables = {
  modbus: z
    .strictObject({
      server: modbusServer.optional(),
      device: listOf(modbusDevice, 'modbus.device'),
    })
    .optional(),
  ads: z
    .strictObject({ server: adsServer.optional(), device: listOf(adsDevice, 'ads.device') })
    .optional(),
};

export type MappingKeys = z.output<typeof mapping> & { writable?: boolean };
export type ModbusServerKeys = z.output<typeof modbusServer>;
export type ModbusDeviceKeys = z.output<typeof modbusDevice>;
export type AdsDeviceKeys = z.output<typeof adsDevice>;
