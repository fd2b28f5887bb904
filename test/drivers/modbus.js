import crc16 from 'modbus-serial/utils/crc16.js';
import { SerialPort } from 'serialport';
import { onTestFinished } from 'vitest';
import { hex, inbox, plcOf, socketTo } from './rig.js';

export function tcpFrame(request, { id = 1, protocol = 0, unit = 1 } = {}) {
  const length = request.length + 1;
  return Buffer.from([id >> 8, id, 0, protocol, length >> 8, length, unit, ...request]);
}

/** With modbus-serial's CRC, not ours. */
export function rtuFrame(bytes) {
  const crc = crc16(bytes);
  return Buffer.from([...bytes, crc, crc >> 8]);
}

/** A client that sends what it is given. Requests and replies are in hexadecimal. */
export async function rawClient(port) {
  const socket = await socketTo(port);
  const take = inbox(socket);
  async function next() {
    const header = await take(7);
    const reply = await take(header.readUInt16BE(4) - 1);
    return { id: header.readUInt16BE(0), unit: header[6], reply: reply.toString('hex') };
  }
  async function ask(request) {
    socket.write(tcpFrame(hex(request)));
    return (await next()).reply;
  }
  return { socket, next, ask };
}

export async function serialEnd(path) {
  const port = new SerialPort({ path, baudRate: 19200 });
  onTestFinished(() => port.close(() => undefined));
  await new Promise((resolve, reject) => port.on('open', resolve).on('error', reject));
  return port;
}

/** A `[modbus.server]` table. Each entry of its map is a line of `key = value, ...`. */
export function serverToml(way, ...entries) {
  return `[modbus.server]\n${way}\nmap = [\n${entries.map((entry) => `{ ${entry} },\n`).join('')}]\n`;
}

export const ON_TCP = 'listen = "127.0.0.1:0"';

/** A PLC that serves `map`. Over TCP, a raw client is connected to it. */
export async function servingPlc(text, way, map) {
  const plc = await plcOf(text, serverToml(way, ...map));
  return { ...plc, ...(plc.port ? await rawClient(plc.port) : {}) };
}
