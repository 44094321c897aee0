import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { MESSAGES } from "../compiler/messages.js";
import { run } from "../index.js";
import { WORDINGS } from "../runtime/notices.js";
import { REFERENCE_PATH, referencePage } from "../scripts/reference.js";
import { crack, folderWith } from "./support/command.js";
import { planOf } from "./support/solve.js";

const pages = [
  "README.md",
  "examples/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
].map((path) => ({
  path,
  text: readFileSync(path, "utf8"),
}));
const blocks = (text: string, language: string) =>
  [...text.matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, "g"))].map(([, body]) => body);

test("the reference is what the schema gives (npm run docs)", async () => {
  expect(readFileSync(REFERENCE_PATH, "utf8")).toBe(await referencePage());
});

test("every snippet solves without a complaint", async () => {
  const snippets = pages.flatMap(({ text }) => blocks(text, "crack"));
  expect(snippets.length).toBeGreaterThan(2);
  for (const source of snippets)
    expect((await run(planOf(source))).runs.flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
});

test("the examples meet their expects without a warning, and the tour lists them all", () => {
  const { status, stdout, stderr } = crack(["test", "examples"]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const examples = readdirSync("examples").filter((name) => name.endsWith(".crack"));
  // The README's example has no expect, and the next test runs it.
  expect(examples.filter((name) => !stdout.includes(name))).toEqual(["edge-crack.crack"]);
  for (const name of examples) expect(readFileSync("examples/README.md", "utf8")).toContain(`(${name})`);
}, 600_000);

test("the README shows its example and what that prints", () => {
  const [{ text }] = pages;
  expect(readFileSync("examples/edge-crack.crack", "utf8")).toContain(blocks(text, "crack")[0]);
  expect(crack(["run", "examples/edge-crack.crack"]).stdout).toBe(blocks(text, "text")[0]);
});

test("the tutorial shows what its files print", () => {
  const { text } = pages.find(({ path }) => path === "docs/tutorial.md");
  for (const source of blocks(text, "crack"))
    expect(blocks(text, "text")).toContain(crack(["run", "hole.crack"], folderWith({ "hole.crack": source })).stdout);
});

test("the page of diagnostics has every code, and no other", () => {
  const rows = readFileSync("docs/diagnostics.md", "utf8").match(/^\| `[^|]*/gm);
  const listed = rows.flatMap((row) => row.match(/[a-z-]+/g));
  expect(listed.sort()).toEqual(Object.keys({ ...MESSAGES, ...WORDINGS, "bad-plan": true }).sort());
});

test("links lead somewhere", () => {
  const targets = pages.flatMap(({ path, text }) =>
    [...text.matchAll(/\]\(([^)#]+)/g)].map(([, link]) => join(dirname(path), link)),
  );
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
