// What the pictures of all kinds of job share.
import { writeFileSync } from 'node:fs';
import { xmlText } from '../../dsl/source/escape.js';
import { fileError } from '../../dsl/source/file-error.js';
import type { Output } from '../output.js';

interface Page {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  readonly left: number;
  readonly title: string;
  /** CSS, with a rule for `.title`. */
  readonly style: string;
}

/** A whole SVG file: a white page with its title, and `body` on it. */
export function svgPage(
  { width, height, left, title, style }: Page,
  body: readonly string[],
): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${xmlText(title)}</title>`,
    `<style>${style}</style>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text class="title" x="${left}" y="28">${xmlText(title)}</text>`,
    ...body,
    '</svg>\n',
  ].join('\n');
}

/** The round values from `low` to `high`, in the least step of 1, 2 or 5 that is `leastStep` or more. */
export function ticksBetween(low: number, high: number, leastStep: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(leastStep));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= leastStep) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

export function savePicture(path: string, svg: string, output: Output): void {
  try {
    writeFileSync(path, svg);
  } catch (cause) {
    output.report([fileError('write', path, cause)]);
  }
}
