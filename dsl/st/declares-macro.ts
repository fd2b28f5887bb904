/** Only sources that may declare a macro pay for loading stdlib/cycles. */
export function declaresMacro({ text }: { readonly text: string }): boolean {
  return /attribute\s+(['"]|&apos;)macro\b/i.test(text);
}
