/** A whole PROGRAM, after whatever else it needs. */
export function program(declarations: string, statements: string, before = ''): string {
  const variables = declarations.replaceAll('\n', '\n  ');
  const main = `PROGRAM Main\nVAR\n  ${variables}\nEND_VAR\n${statements}\nEND_PROGRAM\n`;
  return before ? `${before}\n\n${main}` : main;
}

/** A program that fails and one that passes. Each «wrong|right» marks where they differ. */
export function examples(text: string): { fails: string; passes: string } {
  const difference = /«([^|]*)\|([^»]*)»/g;
  return { fails: text.replace(difference, '$1'), passes: text.replace(difference, '$2') };
}
