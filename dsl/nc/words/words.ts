// The words of one block, with their values worked out. Each is taken by whatever gives it a
// meaning, and one that is left over is an error.
import { Problem, unsupported, type Range } from '../problem.js';

export interface Given extends Range {
  readonly value: number;
}

const ARC_ONLY = 'It belongs to an arc: is G02 or G03 missing?';
const HINTS: Readonly<Record<string, string>> = {
  I: ARC_ONLY,
  J: ARC_ONLY,
  K: ARC_ONLY,
  R: ARC_ONLY,
  H: 'It belongs to G43.',
  P: "To set a parameter, write 'P1 = 5'.",
  L: 'A call stands in a block of its own.',
  N: 'A block number comes first in its block, and is a whole number.',
};

export class Words {
  readonly gCodes: Given[] = [];
  readonly mCodes: Given[] = [];
  private readonly others = new Map<string, Given>();

  add(letter: string, given: Given): void {
    if (letter === 'G') this.gCodes.push(given);
    else if (letter === 'M') this.mCodes.push(given);
    else if (!this.others.has(letter)) this.others.set(letter, given);
    else throw new Problem('nc-words', `${letter} is given twice in this block.`, given);
  }

  take(letter: string): Given | undefined {
    const given = this.others.get(letter);
    if (given) this.others.set(letter, TAKEN);
    return given === TAKEN ? undefined : given;
  }

  refuseRest(): void {
    for (const [letter, given] of this.others) {
      if (given === TAKEN) continue;
      const hint = HINTS[letter];
      if (hint)
        throw new Problem('nc-words', `${letter} has no meaning in this block.`, given, hint);
      if ('XYZABC'.includes(letter)) {
        throw new Problem('nc-words', `${letter} has no meaning in this block.`, given);
      }
      const exponent = letter === 'E' ? 'Write numbers without an exponent.' : undefined;
      throw unsupported(`The word ${letter}`, given, exponent);
    }
  }
}

/** Cheaper than deleting from the map, which matters in a job of a million blocks. */
const TAKEN: Given = { value: NaN, start: 0, end: 0 };

/** `G01`, `M30`. */
export function codeName(letter: string, { value }: Given): string {
  return letter + String(value).padStart(2, '0');
}
