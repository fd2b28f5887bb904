import type { NewValue } from '../../../runtime/index.js';
import type { Write } from '../client/traffic.js';
import { FALSE, isSet, type Member, TRUE, type ValueOf } from './members.js';

/** More edges than this are not kept: they would reach the CNC long after their time. */
const MOST_LEVELS_WAITING = 3;

/**
 * One control unit. It is left alone until the ST enables it, since the CNC's own PLC may be using it.
 *
 * With no semaphore, its command is a level and is sent when it changes. With one, both sides write
 * the semaphore, so a mirror would set it again after the CNC had cleared it. There each command is
 * a transaction: one exchange loads it, and the next, with that confirmed, sets the semaphore. Ours
 * is cleared only once the CNC has cleared its own.
 */
export class ControlUnit {
  readonly commands: readonly Member[];
  private readonly semaphore: Member | undefined;
  private readonly sent = new Map<Member, Buffer>();
  private transaction: 'none' | 'loaded' | 'fired' = 'none';
  /** For a unit that acts on an edge: the levels that the ST has set and the CNC has not yet seen. */
  private levels: boolean[] | undefined;
  private lastLevel = false;

  constructor(
    readonly enable: Member,
    members: readonly Member[],
    private claimed: boolean,
  ) {
    this.commands = members.filter(({ path }) => /\.command_w\b/.test(path));
    this.semaphore = members.find(({ path }) => path.endsWith('_rw'));
  }

  /** Call this in each cycle, so that a pulse between two exchanges is not lost. */
  noteLevel(level: boolean): void {
    this.levels ??= [];
    if (level === this.lastLevel) return;
    this.lastLevel = level;
    if (this.levels.length < MOST_LEVELS_WAITING) this.levels.push(level);
    else this.levels.pop();
  }

  /** What is to be sent now. The semaphore is set apart, after the writes of all units. */
  writes(own: ValueOf): Write[] {
    const { semaphore, enable } = this;
    const level = this.levels && (this.levels.shift() ?? this.lastLevel);
    this.claimed ||= isSet(own(enable));
    if (!this.claimed) return [];
    if (!semaphore) {
      const valueOf = (member: Member) => (level === undefined ? own(member) : Buffer.of(+level));
      const commands = this.commands.flatMap((each) => this.ifChanged(each, valueOf(each)));
      return [...commands, ...this.ifChanged(enable, own(enable))];
    }
    // A semaphore that an earlier run left set must not fire once the unit is enabled.
    const isWithdrawn = this.transaction === 'fired' && !isSet(own(semaphore));
    const cleared: Write[] = this.sent.size === 0 || isWithdrawn ? [[semaphore, FALSE]] : [];
    if (!isSet(own(semaphore))) this.transaction = 'none';
    return [...cleared, ...this.ifChanged(enable, own(enable))];
  }

  /** The next step of a transaction. */
  transact(own: ValueOf): Write[] {
    const { semaphore, transaction } = this;
    if (!semaphore || !isSet(own(semaphore)) || !isSet(own(this.enable))) return [];
    if (transaction === 'fired') return [];
    this.transaction = transaction === 'none' ? 'loaded' : 'fired';
    return transaction === 'none'
      ? this.commands.map((each) => [each, own(each)])
      : [[semaphore, TRUE]];
  }

  /** Once the ST has ended: takes back a command that the CNC has not read yet. */
  withdraw(): Write[] {
    const wasFired = this.transaction === 'fired';
    this.transaction = 'none';
    return wasFired && this.semaphore ? [[this.semaphore, FALSE]] : [];
  }

  /** Once the ST has ended: gives a unit that is ours a last command. */
  override(value: (member: Member) => Buffer): Write[] {
    if (!this.claimed) return [];
    return [...this.commands.map((each): Write => [each, value(each)]), [this.enable, TRUE]];
  }

  reads(): Member[] {
    return this.transaction === 'fired' && this.semaphore ? [this.semaphore] : [];
  }

  take(theirs: ValueOf, image: Record<string, NewValue>): void {
    const [semaphore] = this.reads();
    if (!semaphore || isSet(theirs(semaphore))) return;
    image[semaphore.access.name] = FALSE;
    this.transaction = 'none';
  }

  private ifChanged(member: Member, value: Buffer): Write[] {
    if (this.sent.get(member)?.equals(value)) return [];
    this.sent.set(member, Buffer.from(value));
    return [[member, value]];
  }
}
