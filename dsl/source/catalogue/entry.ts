/** What one diagnostic code means. */
export interface Entry {
  /** The problem in a few words. */
  readonly title: string;
  /** The rule that was broken, and how to keep it. */
  readonly rule: string;
  /** A whole program that gets this diagnostic. */
  readonly fails?: string;
  /** The same program, mended. */
  readonly passes?: string;
}

export type Catalogue = Readonly<Record<string, Entry>>;
