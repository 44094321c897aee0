// Every error and warning of the compiler, declared once under its code. Those of geometry and loads are the runtime's.

import { MATERIAL_WORDINGS } from "../runtime/material/wordings.js";
import type { Wording } from "../runtime/notices.js";

export const MESSAGES = {
  syntax: (message: string, hint: string): Wording => [message, hint],
  "bad-import": (path: string, why: string, hint: string): Wording => [`cannot import "${path}": ${why}`, hint],
  "import-cycle": (chain: string): Wording => [
    `imports form a cycle: ${chain}`,
    "move what they share into a third file",
  ],
  "unknown-name": (name: string, hint: string): Wording => [`unknown name ${name}`, hint],
  "unknown-function": (name: string, hint: string): Wording => [`unknown function ${name}`, hint],
  "unknown-load": (name: string, hint: string): Wording => [`no load is named ${name}`, hint],
  "unknown-unit": (symbol: string, hint: string): Wording => [`unknown unit ${symbol}`, hint],
  "unknown-member": (owner: string, member: string, hint: string): Wording => [`${owner} has no ${member}`, hint],
  "unknown-block": (keyword: string, hint: string): Wording => [`unknown block ${keyword}`, hint],
  "unknown-kind": (keyword: string, kind: string, hint: string): Wording => [
    `unknown kind of ${keyword}: ${kind}`,
    hint,
  ],
  "unknown-field": (block: string, field: string, hint: string): Wording => [`${block} has no field ${field}`, hint],
  "unknown-word": (field: string, word: string, hint: string): Wording => [`${field} cannot be ${word}`, hint],
  "unknown-param": (name: string, file: string, hint: string): Wording => [
    `there is no param ${name} in ${file}`,
    hint,
  ],
  "unknown-problem": (name: string, file: string, hint: string): Wording => [
    `there is no problem ${name} in ${file}`,
    hint,
  ],
  duplicate: (what: string, line: number): Wording => [
    `${what} is given twice`,
    `the first is on line ${line}; remove or rename one`,
  ],
  "repeated-in-loop": (name: string): Wording => [
    `each pass of the loop declares ${name} again`,
    "give the name an index for each loop, such as c[i]",
  ],
  "hidden-name": (name: string, line: number): Wording => [
    `${name} here is the place where the value applies, not the ${name} of line ${line}`,
    "rename that one if you meant it",
  ],
  "ambiguous-name": (name: string, first: string, second: string): Wording => [
    `${name} is declared in both ${first} and ${second}`,
    "rename one, or declare it in this file",
  ],
  cycle: (chain: string): Wording => [
    `this is defined in terms of itself: ${chain}`,
    "values and functions cannot be recursive",
  ],
  misplaced: (what: string, where: string): Wording => [`${what} does not belong here`, `it goes ${where}`],
  "bad-header": (what: string, form: string): Wording => [what, `write: ${form}`],
  "missing-field": (block: string, fields: string, hint: string): Wording => [`${block} needs ${fields}`, hint],
  "wrong-space": (what: string, space: number, hint: string) => [
    `${what} needs ${space === 3 ? "problem: solid" : "a plane or axisymmetric problem"}`,
    hint,
  ],
  "material-lacks": MATERIAL_WORDINGS["material-lacks"],
  "wrong-type": (expected: string, got: string, hint: string): Wording => [`expected ${expected}, got ${got}`, hint],
  "wrong-dimension": (expected: string, got: string, hint: string): Wording => [
    `expected ${expected}, got ${got}`,
    hint,
  ],
  "missing-unit": (what: string, noun: string, example: string): Wording => [
    `${what} needs a unit of ${noun.replace(/^an? /, "")}: expected ${noun}, got a plain number`,
    `write the unit after the number, as in ${example}`,
  ],
  "bare-angle": (value: string): Wording => [`the angle ${value} has no unit`, `write ${value} deg or ${value} rad`],
  "unit-or-name": (symbol: string, unit: string): Wording => [
    `${symbol} is read as a unit in ${unit}, not as the name ${symbol}`,
    "to use the name, put spaces round the operator",
  ],
  "unit-grouping": (text: string, reading: string, hint: string): Wording => [`${text} is read as ${reading}`, hint],
  "rare-unit": (symbol: string, name: string, meant: string): Wording => [
    `${symbol} is the ${name}`,
    `did you mean ${meant}?`,
  ],
  "decimal-comma": (text: string): Wording => [
    `${text} is read as two values, not as a number with a decimal comma`,
    "write a decimal point, or put a space after the comma",
  ],
  "hidden-param": (name: string): Wording => [
    `this ${name} hides the param ${name}, which is being swept or set`,
    "rename it, or the new values of the param will not reach what uses it",
  ],
  "bad-exponent": (): Wording => [
    "a value with a unit can only be raised to a fixed, simple fraction",
    "divide the value by a reference value first, so that the base is a plain number",
  ],
  "wrong-arguments": (name: string, expected: string, got: number): Wording => [
    `${name} takes ${expected}, but is given ${got}`,
    "separate arguments with commas",
  ],
  "not-finite": (): Wording => [
    "this is not a finite number",
    "look for a division by zero, an overflow, or the root or logarithm of a negative number",
  ],
  "not-fixed": (what: string, cause: string): Wording => [
    `${what} cannot depend on ${cause}`,
    "only loads and supports may vary with x and y, and only reports and expects may use results",
  ],
  "out-of-range": (what: string, range: string, got: string): Wording => [
    `${what} must be ${range}, but it is ${got}`,
    "check the value and its unit",
  ],
  "unstable-material": (why: string): Wording => [
    why,
    "no stable solid has this constant; check it against its source",
  ],
  "bad-target": (field: string, target: string, hint: string): Wording => [`${field} cannot act on ${target}`, hint],
  "bad-expect": (why: string, hint: string): Wording => [why, hint],
  "bad-growth": (why: string, hint: string): Wording => [why, hint],
  "bad-time": (why: string, hint: string): Wording => [why, hint],
  "no-effect": (what: string, when: string, hint: string): Wording => [`${what} has no effect ${when}`, hint],
  "unreadable-file": (path: string, why: string, hint: string): Wording => [`cannot read "${path}": ${why}`, hint],
  "bad-data": (why: string, hint: string): Wording => [why, hint],
  "doubtful-data": (why: string, hint: string): Wording => [why, hint],
  "large-factors": (peak: string, stress: string): Wording => [
    `this spectrum multiplies the load by up to ${peak}, which makes a stress of ${stress}`,
    "if the file holds stresses, state the load as one of their unit, such as 1 MPa",
  ],
  "bad-sweep": (why: string, hint: string): Wording => [why, hint],
  "too-much": (what: string, hint: string): Wording => [what, hint],
} as const;

export type Code = keyof typeof MESSAGES;
export type Arguments<C extends Code> = Parameters<(typeof MESSAGES)[C]>;
