import type { NewValue } from '../../../runtime/index.js';
import type { Write } from '../client/traffic.js';
import { FALSE, isSet, type Member, TRUE, type ValueOf } from './members.js';

/**
 * One slot for M, S and T functions. The CNC sets `please_rw`; the ST clears it and sets `done_w`,
 * which the CNC clears. Each of those steps crosses the link once.
 */
export class TechnoUnit {
  private readonly details: readonly Member[];
  /** `announced`: the CNC asks, and the function's number is still to be fetched. */
  private stage: 'idle' | 'announced' | 'asked' | 'accepted' | 'answered' = 'idle';

  constructor(
    private readonly please: Member,
    private readonly done: Member,
    members: readonly Member[],
  ) {
    this.details = members.filter(({ path }) => path.endsWith('_r'));
  }

  writes(own: ValueOf): Write[] {
    const writes: Write[] = [];
    if (this.stage === 'asked' && !isSet(own(this.please))) {
      writes.push([this.please, FALSE]);
      this.stage = 'accepted';
    }
    if ((this.stage === 'asked' || this.stage === 'accepted') && isSet(own(this.done))) {
      writes.push([this.done, TRUE]);
      this.stage = 'answered';
    }
    return writes;
  }

  reads(): readonly Member[] {
    if (this.stage === 'announced') return [this.please, ...this.details];
    return [this.stage === 'answered' ? this.done : this.please];
  }

  take(theirs: ValueOf, image: Record<string, NewValue>): void {
    const show = (please: Buffer) => {
      image[this.please.access.name] = please;
      image[this.done.access.name] = FALSE;
    };
    const isRaised = isSet(theirs(this.stage === 'answered' ? this.done : this.please));
    if (this.stage === 'idle' || this.stage === 'accepted') {
      // After `accepted`, a new request means that the CNC has dropped the old one.
      if (isRaised) this.stage = 'announced';
    } else if (!isRaised) {
      show(FALSE);
      this.stage = 'idle';
    } else if (this.stage === 'announced') {
      for (const member of this.details) image[member.access.name] = theirs(member);
      show(TRUE);
      this.stage = 'asked';
    }
  }
}
