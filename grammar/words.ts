const ASCII_WORD = /[A-Za-z_]\w*/y;

/** The name that starts at an offset, if one does. Names may use the letters of any script. */
export function wordAt(text: string, offset: number): string | undefined {
  ASCII_WORD.lastIndex = offset;
  const ascii = ASCII_WORD.test(text) ? text.slice(offset, ASCII_WORD.lastIndex) : undefined;
  // The Unicode pattern takes milliseconds to compile, so it waits for a file that needs it.
  if (!(text.charCodeAt(offset + (ascii?.length ?? 0)) > 127)) return ascii;
  const pattern = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/uy;
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
