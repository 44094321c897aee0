// What the formatter promises of any file. FORMAT_RUNS and FORMAT_SEED make a longer or another search.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { format } from "prettier/standalone";
import { expect, test, vi } from "vitest";
import { commentsOf } from "../grammar/lexer.js";
import { parse } from "../grammar/parse.js";
import { formatSource } from "../grammar/prettier/format.js";
import plugin from "../grammar/prettier/plugin.js";
import { oneLine } from "../grammar/spacing.js";
import { compile } from "../index.js";
import { fillers, program, scramble } from "./format/programs.js";

const RUNS = Number(process.env.FORMAT_RUNS ?? 100);
const seed = Number(process.env.FORMAT_SEED ?? 1);
vi.setConfig({ testTimeout: RUNS * 1200 });

const files = ["examples", "compiler/std", "test"]
  .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => `${folder}/${name}`))
  .filter((path) => path.endsWith(".crack"))
  .sort()
  .map((path) => ({ path, source: readFileSync(path, "utf8") }))
  .filter(({ source }) => parse(source).errors.length === 0);

const style = fc.record({
  printWidth: fc.oneof(fc.integer({ min: 1, max: 80 }), fc.constant(120)),
  useTabs: fc.boolean(),
  endOfLine: fc.constantFrom("lf" as const, "crlf" as const),
});
const lineEnd = fc.constantFrom("\n", "\r\n");

const print = (text: string, options: object) => format(text, { parser: "crack", plugins: [plugin], ...options });
const commentsIn = (text: string) =>
  commentsOf(text).map(({ start, end }) => text.slice(start, end).split(/\s+/).join(""));

function treeOf(text: string) {
  const { tree, errors } = parse(text);
  expect(errors).toEqual([]);
  return JSON.stringify(tree, (key, value) => (key === "start" || key === "end" ? undefined : value));
}

function outcomeOf(text: string, path: string) {
  const { plan, diagnostics } = compile(text, { path });
  const withoutPositions = JSON.stringify(plan, (key, value) => (key === "at" ? undefined : value));
  return { plan: withoutPositions, codes: diagnostics.map(({ code }) => code).sort() };
}

async function expectFaithful(source: string, options: object): Promise<string> {
  const formatted = await print(source, options);
  expect(treeOf(formatted)).toBe(treeOf(source));
  expect(commentsIn(formatted)).toEqual(commentsIn(source));
  expect(await print(formatted, options)).toBe(formatted);
  return formatted;
}

test("a generated program keeps its tree and comments, and a second pass changes nothing", async () => {
  const property = fc.asyncProperty(program, fc.option(fillers), lineEnd, style, async (plain, gaps, end, options) => {
    const source = (gaps ? scramble(plain, gaps) : plain).replaceAll("\n", end);
    await expectFaithful(source, options);
    expect(await formatSource(source)).toBeTypeOf("string");
  });
  await fc.assert(property, { seed, numRuns: RUNS });
});

test("a real file, however it is spaced and commented, also keeps its plan and diagnostics", async () => {
  let plans = 0;
  const file = fc.constantFrom(...files);
  const property = fc.asyncProperty(file, fillers, lineEnd, style, async ({ path, source }, gaps, end, options) => {
    const scrambled = scramble(source, gaps).replaceAll("\n", end);
    const outcome = outcomeOf(scrambled, path);
    expect(outcomeOf(await expectFaithful(scrambled, options), path)).toEqual(outcome);
    if (outcome.plan) plans++;
  });
  await fc.assert(property, { seed, numRuns: RUNS / 5 });
  expect(plans).toBeGreaterThan(RUNS / 20);
});

test("the text of an expect in a plan is what the formatter writes, given room", async () => {
  const expects = program
    .map((source) =>
      parse(source).tree.flatMap((node) => (node.kind === "expect" ? source.slice(node.start, node.end) : [])),
    )
    .filter((found) => found.length > 0);
  const property = fc.asyncProperty(expects, async ([statement]) => {
    expect(await print(statement, { printWidth: Infinity })).toBe(`${oneLine(statement)}\n`);
  });
  await fc.assert(property, { seed, numRuns: RUNS / 5 });
});

test("a damaged file is formatted only if it has no syntax error", async () => {
  let refused = 0;
  const damage = fc.constantFrom("", "{", "}", "(", "]", '"', "/*", "=", ";", "\n");
  const property = fc.asyncProperty(fc.constantFrom(...files), fc.noBias(fc.nat()), damage, async (file, n, extra) => {
    const at = n % file.source.length;
    const source = file.source.slice(0, at) + extra + file.source.slice(at + 1);
    const isBroken = parse(source).errors.length > 0;
    expect((await formatSource(source)) === undefined).toBe(isBroken);
    if (isBroken) refused++;
  });
  await fc.assert(property, { seed, numRuns: RUNS });
  expect(refused).toBeGreaterThan(RUNS / 3);
});
