// The members of our HLI, and their names on a TwinCAT CNC. Its byte layout is not public.
import type { Access, AdsDeviceSettings, HliMemberSettings } from '../../../runtime/index.js';
import type { Mapper } from '../../image/mapper.js';
import { elementsOf, partsOf } from '../../image/places.js';
import type { Binding } from '../client/traffic.js';
import { HLI_LIST } from '../protocol.js';

export const CHANNELS = 'hli_channels';

export interface Member extends Binding {
  /** Within its channel, such as `bahn_mc_control.feedhold.enable_w`. */
  readonly path: string;
}

/** Gives a member's bytes, as the ST left them or as the CNC has them. */
export type ValueOf = (member: Member) => Buffer;

export const TRUE = Buffer.of(1);
export const FALSE = Buffer.of(0);

export function isSet(value: Buffer): boolean {
  return value[0] !== 0;
}

const HINT = "Say in 'hli_members' where the CNC has each, or false to do without it.";

/** The rest of `path` after the member that a key of `hli_members` names, if it lies in that. */
function restAfter({ path: key }: HliMemberSettings, path: string): string | undefined {
  if (!/^[\w.]+$/.test(key)) return undefined;
  const pattern = `^${key.split('.').join('(?:\\[\\d+\\])?\\.')}([.[].*)?$`;
  const match = new RegExp(pattern, 'i').exec(path);
  return match ? (match[1] ?? '') : undefined;
}

/** `whole` is all channels. Members that the CNC lacks are left out. */
export function bindMembers(
  whole: Access,
  { members: exceptions, location }: NonNullable<AdsDeviceSettings['hli']>,
  mapper: Mapper,
): Member[] {
  const unused = new Set(exceptions);
  const mostExactFirst = exceptions.toSorted((a, b) => b.path.length - a.path.length);
  const members = elementsOf(mapper.symbols, whole).flatMap((channel, number) =>
    partsOf(mapper.symbols, channel).flatMap((access): Member[] => {
      const path = access.name.slice(channel.name.length + 1);
      const exception = mostExactFirst.find((each) => restAfter(each, path) !== undefined);
      if (!exception) {
        return [
          { access, path, symbol: `${HLI_LIST}.gpCh[${number}]^.${path}`, location, hint: HINT },
        ];
      }
      unused.delete(exception);
      if (exception.symbol === false) return [];
      const symbol = exception.symbol
        .replaceAll('{channel}', String(number))
        .replaceAll('{index}', /\[(\d+)\]/.exec(path)?.[1] ?? '');
      return [
        { access, path, symbol: symbol + restAfter(exception, path), location: exception.location },
      ];
    }),
  );
  for (const { path, location: where } of unused) {
    const hint = 'Write its path within a channel, with no indices, such as "bahn_state.line_r".';
    mapper.refuse(where, `The HLI has no member '${path}'.`, hint);
  }
  return members;
}

/** The members of the structure that `member` is in, with `member` itself. */
export function siblingsOf(member: Member, members: readonly Member[]): Member[] {
  const parent = member.access.name.replace(/\w+$/, '');
  return members.filter(({ access }) => access.name.startsWith(parent));
}
