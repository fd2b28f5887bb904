// As much of Structured Text as colouring it and finding its variables takes.

const KEYWORDS = new Set(
  `ABSTRACT ACTION AND AND_THEN ARRAY AT BY CASE CLASS CONFIGURATION CONSTANT CONTINUE DO ELSE ELSIF
   EXIT EXTENDS FINAL FOR FUNCTION FUNCTION_BLOCK IF IMPLEMENTS INTERFACE INTERNAL JMP METHOD MOD
   NAMESPACE NOT OF ON OR OR_ELSE OVERRIDE PERSISTENT POINTER PRIVATE PROGRAM PROPERTY PROTECTED PUBLIC
   REFERENCE REF_TO REPEAT RESOURCE RETAIN RETURN STRUCT SUPER TASK THEN THIS TO TYPE UNION UNTIL USING
   VAR WHILE WITH XOR`.split(/\s+/),
);

const TYPES = /^(BOOL|BIT|BYTE|[DL]?WORD|U?[SDL]?INT|L?REAL|L?(TIME|DATE|TOD|DT)|W?(STRING|CHAR))$/;

export type Kind =
  'comment' | 'pragma' | 'string' | 'number' | 'keyword' | 'type' | 'name' | 'sign';

export interface Token {
  readonly kind: Kind;
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

const PATTERNS: readonly (readonly [Kind, RegExp])[] = [
  ['comment', /\/\/.*|\/\*[^]*?(\*\/|$)/y],
  ['pragma', /\{[^}]*\}?/y],
  ['string', /'(\$.|[^'\n])*'?|"(\$.|[^"\n])*"?/y],
  [
    'number',
    /(D|L?DT|L?DATE\w*)#[\d:.-]+|\w+#-?[\w#]+(:\d+)*(\.\d\w*)?|\d[\d_]*(\.\d[\d_]*)?(E[-+]?\d+)?/iy,
  ],
  // A whole path is one name, with its members, bits and fixed indices.
  ['name', /[A-Z_]\w*(\.\w+|\^|\[[\d\s,-]+\])*/iy],
  ['sign', /:=|=>|\S/y],
];

/** The end of a `(* *)` comment, which can hold others. */
function commentEnd(text: string, from: number): number {
  const marks = /\(\*|\*\)/g;
  marks.lastIndex = from;
  let depth = 0;
  while (marks.test(text)) {
    depth += text[marks.lastIndex - 1] === '*' ? 1 : -1;
    if (depth === 0) return marks.lastIndex;
  }
  return text.length;
}

function kindOfWord(word: string): Kind {
  const upper = word.toUpperCase();
  if (KEYWORDS.has(upper.replace(/^END_/, ''))) return 'keyword';
  if (/^VAR_(INPUT|OUTPUT|IN_OUT|TEMP|GLOBAL|EXTERNAL|STAT|INST)$/.test(upper)) return 'keyword';
  if (upper === 'TRUE' || upper === 'FALSE') return 'number';
  return TYPES.test(upper) ? 'type' : 'name';
}

function tokenAt(text: string, from: number): Token | undefined {
  const token = (kind: Kind, to: number) => ({ kind, text: text.slice(from, to), from, to });
  if (text.startsWith('(*', from)) return token('comment', commentEnd(text, from));
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = from;
    const [found] = pattern.exec(text) ?? [];
    if (found) return token(kind === 'name' ? kindOfWord(found) : kind, from + found.length);
  }
  return undefined;
}

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const token = /\s/.test(text[at] ?? '') ? undefined : tokenAt(text, at);
    if (token) tokens.push(token);
    at = token?.to ?? at + 1;
  }
  return tokens;
}
