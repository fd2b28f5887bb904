// Which parts an edit can reach. A part depends on another only through a name that the other
// declares, so going by names alone finds every part that is affected, and a few more.
import { memo } from '../../source/memo.js';
import type { Span } from '../../source/source-file.js';
import type { Units } from '../declare/project.js';
import { digestOf, hashOf } from './digest.js';
import type { Digest, KeptChecks, KeptPart, Memory } from './kept.js';
import { type Part, Parts } from './parts.js';

/** The compiler looks this name up by itself. */
const IMPLIED = '__SYSTEM';

const namesIn = (list: string) => (list === '' ? [] : list.split(' '));

export class Changes {
  readonly parts: Parts;
  readonly digests = new Map<Part, Digest>();
  readonly setting: string;
  /** What is kept of the compilation before, unless the edit bears on every part. */
  readonly earlier: KeptChecks | undefined;
  private readonly affected = new Set<Part>();

  /** `options` tells apart whatever else changes the outcome. */
  constructor(units: Units, options: string, memory: Readonly<Memory>) {
    const kept = memory.results?.checks;
    this.parts = new Parts(units);
    const configurations: string[] = [];
    for (const part of this.parts.all) {
      const digest = digestOf(part, memory.digests?.get(part.key));
      this.digests.set(part, digest);
      const configures = part.declarations.some(({ kind }) => kind === 'configuration');
      if (configures) configurations.push(part.key, digest.outside);
    }
    const sizes = [units.standard.length, units.libraries.length];
    this.setting = hashOf(JSON.stringify([options, sizes, this.parts.frame, configurations]));

    const isLike = kept?.setting === this.setting && this.keepsOrderOf(kept);
    const names = isLike ? this.changedNames(kept) : undefined;
    this.earlier = names && !names.has(IMPLIED) ? kept : undefined;
    for (const [part, digest] of this.digests) {
      const mentions = `${digest.mentionsOutside} ${digest.mentionsInBodies}`;
      const isReached = !!names?.size && namesIn(mentions).some((name) => names.has(name));
      if (isReached || !this.hasSameText(part)) this.affected.add(part);
    }
  }

  /** Whether the spans of the compilation before still hold in it. */
  hasSameText(part: Part): boolean {
    const digest = this.digests.get(part);
    return !!this.earlier && digest?.text === this.earlier.parts.get(part.key)?.digest.text;
  }

  /** Whether all that is declared here means just what it did. */
  isUnaffected(span: Span): boolean {
    const part = this.parts.at(span);
    return !!this.earlier && !!part && !this.affected.has(part);
  }

  keptOf(part: Part | undefined): KeptPart | undefined {
    return part && !this.affected.has(part) ? this.earlier?.parts.get(part.key) : undefined;
  }

  /** Of two meanings of one name, the order can decide. */
  private keepsOrderOf({ parts }: KeptChecks): boolean {
    const now = this.parts.all.filter(({ key }) => parts.has(key));
    const before = [...parts.keys()].filter((key) => this.parts.named(key));
    return now.every(({ key }, index) => key === before[index]);
  }

  /** The names whose meaning has changed, or leans on one that has. */
  private changedNames(kept: KeptChecks): Set<string> {
    const names = new Set<string>();
    const add = ({ declares }: Digest) => namesIn(declares).forEach((name) => names.add(name));
    for (const [key, { digest }] of kept.parts) {
      const part = this.parts.named(key);
      if (!part || this.digests.get(part)?.outside !== digest.outside) add(digest);
    }
    for (const [{ key }, digest] of this.digests) {
      if (kept.parts.get(key)?.digest.outside !== digest.outside) add(digest);
    }
    if (names.size === 0) return names;

    const users = new Map<string, Digest[]>();
    for (const digest of this.digests.values()) {
      for (const name of namesIn(digest.mentionsOutside)) memo(users, name, () => []).push(digest);
    }
    const reached = new Set<Digest>();
    // A set's iteration also visits what is added to it meanwhile.
    for (const name of names) {
      for (const user of users.get(name) ?? []) {
        if (!reached.has(user)) add(user);
        reached.add(user);
      }
    }
    return names;
  }
}
