// The words of one block, read as lengths, angles and counts.
import { type Location, warning } from '../source/diagnostic.js';
import type { PunchBlock, Word } from './parse.js';
import { refuse, type Report } from './report.js';
import { MM_PER_UNIT, PLACES, type Units } from './units.js';

const ANGLE_PLACES = 2;
const GREATEST_VALUE = 99_999.999;
const GREATEST_COUNT = 9999;
const DISTANCE_MODES = [90, 91];

export class Words {
  readonly where: Location;
  /** Its G code, other than G90 and G91. */
  readonly code: number | undefined;
  /** 90 or 91, if it has one. */
  readonly mode: number | undefined;
  private readonly byLetter = new Map<string, Word>();

  constructor(
    readonly block: PunchBlock,
    readonly units: Units,
    private readonly report: Report,
  ) {
    this.where = block.where;
    for (const word of block.words) {
      const isMode = word.letter === 'G' && DISTANCE_MODES.includes(word.value);
      const key = isMode ? 'mode' : word.letter;
      const earlier = this.byLetter.get(key);
      if (earlier) {
        const message = `${earlier.text} and ${word.text} cannot share a block.`;
        refuse('punch-word', word.where, message, 'Give each a line of its own.');
      }
      this.byLetter.set(key, word);
    }
    this.code = this.byLetter.get('G')?.value;
    this.mode = this.byLetter.get('mode')?.value;
    if (!this.has('N')) return;
    this.count('N', 1);
    this.insist(block.words[0]?.letter === 'N', 'N', 'must begin its block');
  }

  has(letter: string): boolean {
    return this.byLetter.has(letter);
  }

  /** Refuses any word but N and those with these letters. */
  allow(letters: string, owner = `G${this.code}`): void {
    const extra = this.block.words.find(({ letter }) => !`N${letters}`.includes(letter));
    if (!extra) return;
    const hint =
      letters.length === 1
        ? `${owner} must be a block by itself.`
        : `It takes ${[...letters.replace('G', '')].join(', ')}.`;
    refuse('punch-word', extra.where, `${extra.text} cannot be in a block with ${owner}.`, hint);
  }

  /** `rule` is worded to follow the word. */
  insist(holds: boolean, letter: string, rule: string, hint?: string): void {
    if (holds) return;
    const word = this.byLetter.get(letter);
    refuse('punch-value', word?.where ?? this.where, `${word?.text ?? letter} ${rule}.`, hint);
  }

  /** In mm. With no `otherwise`, the word must be there. */
  length(letter: string, otherwise?: number): number {
    if (!this.has(letter) && otherwise !== undefined) return otherwise;
    return this.decimal(letter, PLACES[this.units], this.units) * MM_PER_UNIT[this.units];
  }

  positive(letter: string, otherwise?: number): number {
    const length = this.length(letter, otherwise);
    this.insist(length > 0, letter, 'must be more than 0');
    return length;
  }

  angle(letter: string, otherwise?: number): number {
    if (!this.has(letter) && otherwise !== undefined) return otherwise;
    return this.decimal(letter, ANGLE_PLACES, 'degrees');
  }

  count(letter: string, least: number, most = GREATEST_COUNT): number {
    const { value } = this.word(letter);
    const fits = Number.isInteger(value) && value >= least && value <= most;
    this.insist(fits, letter, `must be a whole number from ${least} to ${most}`);
    return value;
  }

  /** With no decimal point, a number counts the control's least increments. */
  private decimal(letter: string, places: number, unit: string): number {
    const { value, text, where } = this.word(letter);
    const pointed = value === 0 || text.includes('.');
    const read = pointed ? value : value / 10 ** places;
    this.insist(Math.abs(read) <= GREATEST_VALUE, letter, 'has too many digits');
    if (!pointed) {
      const message = `${text} has no decimal point, so it means ${read} ${unit}.`;
      const hint = `For ${value} ${unit}, end the number with a point: '${text}.'`;
      this.report.add(warning('punch-no-point', where, message, hint));
    }
    return read;
  }

  private word(letter: string): Word {
    const owner = this.code === undefined ? 'This block' : `G${this.code}`;
    const message = `${owner} needs the word ${letter}.`;
    return this.byLetter.get(letter) ?? refuse('punch-word', this.where, message);
  }
}
