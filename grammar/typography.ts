// Characters that come with text pasted from a paper or a word processor.

/** For a character class: the hyphen, the minus sign, and the dashes that stand in for it. */
export const MINUS = "\\-−–‐‑‒";
export const DASHES = new RegExp(`[${MINUS}]`, "g");
/** For a character class: spaces without width, marks of direction, and the soft hyphen. */
export const INVISIBLE = "\\u200b\\u200e\\u200f\\u2060\\u00ad";

const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
export const RAISED = `[⁻⁺]?[${RAISED_DIGITS.slice(1)}][${RAISED_DIGITS}]{0,2}`;

/** The value of a number that may have such a minus sign, or be raised. */
export function numberIn(text: string): number {
  const plain = Number(text);
  if (!Number.isNaN(plain)) return plain;
  const characters = Array.from(text.replace("⁺", ""), (own) =>
    RAISED_DIGITS.includes(own) ? RAISED_DIGITS.indexOf(own) : /[\d.e+]/i.test(own) ? own : "-",
  );
  return Number(characters.join(""));
}
