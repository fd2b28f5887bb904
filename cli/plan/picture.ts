// What the pictures of all kinds of job share.
import { xmlText } from '../../dsl/source/escape.js';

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
