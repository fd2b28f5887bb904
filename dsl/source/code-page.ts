// Text in a code page such as Big5 or Windows-1251 is read as Windows-1252, which garbles it.

/** What Windows-1252 makes of a byte above 127. */
const HIGH = String.raw`[\u0080-\u00FFŒœŠšŸŽžƒˆ˜–—‘’‚“”„†‡•…‰‹›€™\uFFFD]`;
/** The second byte of a Chinese or Japanese character can be an ASCII one. */
const RUN = new RegExp(`(?:${HIGH}[@-~]?){3,}`, 'g');
/** A character that no Western word has among other accents. */
const ODD = /[^ -~\u00A0ßà-ïñ-öø-üÄÖÜÅÆØÉÈÀÇÁÍÓÚÑœ–—‘’“”„…«»°µ²³±×·€]/;
const MANY_ACCENTS = /[à-ãå-õ]{4}/;

export const CODE_PAGE_HINT =
  'The file may be in another code page than Windows-1252: save it as UTF-8.';

export function seemsGarbled(text: string): boolean {
  return text.match(RUN)?.some((run) => ODD.test(run) || MANY_ACCENTS.test(run)) ?? false;
}
