// Read, Write and ReadWrite on the PLC's port, by index group.
import type { Access } from '../../../runtime/index.js';
import { AdsError, Group, State, u16, u32 } from '../protocol.js';
import type { Directory, Place, Region, Write } from './directory.js';
import { type Image, MOST_BYTES, type Source } from './image.js';
import { attempt, codeOf, dataOf, Fields, type Outcome, Refusal } from './refusal.js';
import { text } from './types.js';

const MOST_HANDLES = 10_000;
const MOST_SUM_ITEMS = 5000;
const LONGEST_NAME = 512;

export function plcState(stopped: boolean): Buffer {
  return u16(stopped ? State.stop : State.run, 0);
}

function nameIn(data: Buffer): string {
  if (data.length > LONGEST_NAME) throw new Refusal(AdsError.size);
  return data.toString('latin1').replace(/\0.*/s, '').trim();
}

/** A client may offer more room than a value needs. Nothing is ever allocated by that figure. */
function fitted(data: Buffer, room: number): Buffer {
  if (data.length > room) throw new Refusal(AdsError.size);
  return data;
}

function startOfVariable(variable: Access, room: number): Region {
  const { size, kind } = variable.type;
  if (room < size && kind !== 'string' && kind !== 'array') throw new Refusal(AdsError.size);
  return { variable, start: 0, size: Math.min(size, room) };
}

/** One client's view of the image. Its handles end with its connection. */
export class Services {
  private readonly handles = new Map<number, { access: Access; directory: Directory }>();
  /** The handles that stand in for the address of a symbol that has none. */
  private readonly standIns = new WeakMap<Directory, Map<string, number>>();
  private lastHandle = 0;

  constructor(private readonly image: Image) {}

  source(group: number, offset: number, room: number): Source {
    const { directory } = this.image;
    switch (group) {
      case Group.deviceState:
        return (stopped) => plcState(stopped).subarray(offset, offset + room);
      case Group.symbolVersion:
        return () => Buffer.of(this.image.directory.version).subarray(0, room);
      case Group.shortUploadInfo:
        return fitted(directory.upload().info.subarray(0, 8), room);
      case Group.uploadInfo:
        return fitted(directory.upload().info.subarray(0, room < 24 ? 8 : 24), room);
      case Group.symbols:
        return fitted(directory.upload().symbols, room);
      case Group.types:
        return fitted(directory.upload().types, room);
      case Group.bytes:
        return directory.regionAt(offset, room);
      default:
        return startOfVariable(this.variableAt(group, offset), room);
    }
  }

  async read(request: Fields): Promise<Outcome | undefined> {
    const source = this.source(request.u32(), request.u32(), request.u32());
    return (await this.image.read([source]))[0];
  }

  async write(request: Fields): Promise<Outcome | undefined> {
    const writes = this.writes(request.u32(), request.u32(), request.bytes(request.u32()));
    return (await this.image.write([writes]))[0];
  }

  async readWrite(request: Fields): Promise<Outcome | undefined> {
    const [group, offset, room] = [request.u32(), request.u32(), request.u32()];
    const data = request.bytes(request.u32());
    if (group === Group.sumRead) return fitted(await this.sumRead(offset, data), room);
    if (group === Group.sumWrite) return this.sumWrite(offset, data, room);
    if (group === Group.sumReadWrite) return fitted(await this.sumReadWrite(offset, data), room);
    return (await this.image.read([this.lookUp(group, room, data)]))[0];
  }

  private variableAt(group: number, offset: number): Access {
    const { directory } = this.image;
    if (group === Group.bits) {
      const bit = directory.listedBit(offset);
      if (!bit) throw new Refusal(AdsError.offset);
      return bit;
    }
    if (group !== Group.valueByHandle) throw new Refusal(AdsError.group);
    const handle = this.handles.get(offset);
    if (!handle) throw new Refusal(AdsError.noSuchSymbol);
    if (handle.directory !== directory) throw new Refusal(AdsError.symbolVersion);
    return handle.access;
  }

  private writes(group: number, offset: number, data: Buffer): Write[] {
    const { directory } = this.image;
    if (group === Group.releaseHandle) {
      if (!this.handles.delete(new Fields(data).u32())) throw new Refusal(AdsError.noSuchSymbol);
      return [];
    }
    if (group === Group.bytes)
      return directory.writesFor(directory.regionAt(offset, data.length), data);
    const variable = this.variableAt(group, offset);
    fitted(data, variable.type.size);
    return directory.writesFor({ variable, start: 0, size: data.length }, data);
  }

  /** The services that take a name. */
  private lookUp(group: number, room: number, data: Buffer): Source {
    const { directory } = this.image;
    const named = () => directory.named(nameIn(data));
    switch (group) {
      case Group.valueByName:
        return startOfVariable(named(), room);
      case Group.handleByName:
        return this.handleEntry(named(), room);
      case Group.placeByName:
        return fitted(u32(...this.placeOf(named()), named().type.size), room);
      case Group.symbolByName:
        return fitted(directory.symbolEntry(named(), this.placeOf(named())), room);
      case Group.typeByName: {
        const entry = directory.types.entry(nameIn(data));
        if (!entry) throw new Refusal(AdsError.noSuchSymbol);
        return fitted(entry, room);
      }
      default:
        throw new Refusal(AdsError.group);
    }
  }

  /** Most clients ask for the handle alone. ads-client wants its size and type too. */
  private handleEntry(access: Access, room: number): Buffer {
    if (room < 4) throw new Refusal(AdsError.size);
    const type = this.image.directory.types.nameOf(access.type);
    const entry = Buffer.concat([
      u32(this.newHandle(access), access.type.size, 0),
      u16(type.length),
      text(type),
    ]);
    return entry.length <= room ? entry : entry.subarray(0, 4);
  }

  private newHandle(access: Access): number {
    const { handles } = this;
    const { directory } = this.image;
    if (handles.size >= MOST_HANDLES) {
      for (const [number, each] of handles)
        if (each.directory !== directory) handles.delete(number);
      if (handles.size >= MOST_HANDLES) throw new Refusal(AdsError.outOfMemory);
    }
    do this.lastHandle = (this.lastHandle % 0x7fff_ffff) + 1;
    while (handles.has(this.lastHandle));
    handles.set(this.lastHandle, { access, directory });
    return this.lastHandle;
  }

  private placeOf(access: Access): Place {
    const { directory } = this.image;
    const place = directory.placeOf(access);
    if (place) return place;
    const standIns = this.standIns.get(directory) ?? new Map<string, number>();
    this.standIns.set(directory, standIns);
    const known = standIns.get(access.name);
    if (known !== undefined && this.handles.has(known)) return [Group.valueByHandle, known];
    if (standIns.size >= MOST_HANDLES) standIns.clear();
    const handle = this.newHandle(access);
    standIns.set(access.name, handle);
    return [Group.valueByHandle, handle];
  }

  /** Each item keeps the room that it asked for, whether or not it fills it. */
  private async sumRead(count: number, data: Buffer): Promise<Buffer> {
    const items = sumItems(count, new Fields(data), (fields) => ({ room: fields.u32() }));
    if (items.reduce((sum, { room }) => sum + room, 0) > MOST_BYTES)
      throw new Refusal(AdsError.size);
    const outcomes = await this.image.read(
      items.map(({ group, offset, room }) => attempt(() => this.source(group, offset, room))),
    );
    const values = outcomes.map((outcome, at) => {
      const [value, room] = [dataOf(outcome), items[at]?.room];
      return value.length === room ? value : Buffer.concat([value], room);
    });
    return Buffer.concat([u32(...outcomes.map(codeOf)), ...values]);
  }

  private async sumWrite(count: number, data: Buffer, room: number): Promise<Buffer> {
    if (room < 4 * count) throw new Refusal(AdsError.size);
    const fields = new Fields(data);
    const items = sumItems(count, fields, () => ({ length: fields.u32() }));
    const values = items.map((item) => ({ ...item, value: fields.bytes(item.length) }));
    const outcomes = await this.image.write(
      values.map(({ group, offset, value }) => attempt(() => this.writes(group, offset, value))),
    );
    return u32(...outcomes.map(codeOf));
  }

  private async sumReadWrite(count: number, data: Buffer): Promise<Buffer> {
    const fields = new Fields(data);
    const items = sumItems(count, fields, () => ({ room: fields.u32(), length: fields.u32() }));
    const values = items.map((item) => ({ ...item, value: fields.bytes(item.length) }));
    const outcomes = await this.image.read(
      values.map(({ group, room, value }) => attempt(() => this.lookUp(group, room, value))),
    );
    const lengths = outcomes.map((outcome) => dataOf(outcome).length);
    if (lengths.reduce((sum, length) => sum + length, 0) > MOST_BYTES)
      throw new Refusal(AdsError.size);
    const heads = outcomes.flatMap((outcome) => [codeOf(outcome), dataOf(outcome).length]);
    return Buffer.concat([u32(...heads), ...outcomes.map(dataOf)]);
  }
}

/** The list that a sum command begins with: a group, an offset and some more for each item. */
function sumItems<More>(count: number, fields: Fields, more: (fields: Fields) => More) {
  if (count > MOST_SUM_ITEMS) throw new Refusal(AdsError.size);
  return Array.from({ length: count }, () => ({
    group: fields.u32(),
    offset: fields.u32(),
    ...more(fields),
  }));
}
