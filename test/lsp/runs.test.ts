import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-languageserver-protocol";
import { solve } from "../support/solve.js";
import { editorOn, plate } from "./fixture.js";

const EXTENSION = { isExtension: true };
const CHECKED = plate(
  "report Y = c.end.KI / (100 MPa * sqrt(pi * a))\n  expect Y > 1\n  expect c.length = 6 mm within 1 %",
);
/** Takes a minute or more to solve, and a moment to check. */
const LONG = readFileSync("test/cases/plane/hundred-cracks.crack", "utf8").replace(
  /(problem .*\{\n)/,
  "param k = 1\n$1sweep k = linspace(1, 2, 100)\n",
);

const titles = (lenses) => lenses.map(({ command }) => command.title);
const notes = async (editor, accepts) =>
  (await editor.heard("crack/notes", "main.crack", (params) => accepts(params.notes))).notes.map(
    ({ line, tone, text }) => `${line + 1} ${tone}: ${text}`,
  );

async function click(editor, text: string, token?) {
  const [{ command }] = await editor.ask("codeLens", text);
  return editor.request("workspace/executeCommand", command, token);
}

test("Run puts K, the reports and each verdict beside their lines", async () => {
  const editor = await editorOn({}, EXTENSION);
  expect(titles(await editor.ask("codeLens", CHECKED))).toEqual(["▶ Run", "Preview"]);
  const result = await solve(CHECKED);
  expect((await click(editor, CHECKED)).runs).toEqual([result]);
  expect(await notes(editor, (all) => all.length > 0)).toEqual([
    expect.stringMatching(/^4 failed: KI = 14\.\d+, KII = 0\.00\d+ MPa\*sqrt\(m\); error \de-\d+; 1 of 2 expects met$/),
    expect.stringContaining(`7 value: end: KI = ${(result.tips["c.end"].KI / 1e6).toFixed(4)}`),
    expect.stringContaining(`9 value: = ${String(result.reports.Y).slice(0, 5)}`),
    expect.stringMatching(/^10 passed: ✓ passed: got 1\.1/),
    "11 failed: ✗ failed: got 5 mm",
  ]);
  expect(await editor.diagnostics("main.crack", (found) => found.length > 0)).toMatchObject([
    { code: "expect-failed", range: { start: { line: 10 } } },
  ]);
});

test("results move with their lines, go when the problem changes, and return with it", async () => {
  const editor = await editorOn({ "size.crack": "let size = 5 mm" }, EXTENSION);
  await click(editor, `import "./size.crack"\n${CHECKED.replace("a = 5 mm", "a = size")}`);
  await notes(editor, (all) => all[0]?.line === 4);
  editor.edit("main.crack", "problem p", "// A note\n\nproblem p");
  await notes(editor, (all) => all[0]?.line === 6);
  expect(await editor.diagnostics()).toMatchObject([{ code: "expect-failed", range: { start: { line: 13 } } }]);

  editor.edit("main.crack", "tension = 100", "tension = 101");
  await notes(editor, (all) => all.length === 0);
  expect(await editor.diagnostics()).toEqual([]);
  editor.edit("main.crack", "tension = 101", "tension = 100");
  await notes(editor, (all) => all.length === 5);
  editor.write("size.crack", "let size = 6 mm");
  await notes(editor, (all) => all.length === 0);
});

test("a sweep is summed up, and a run that misses its tolerance marks every number", async () => {
  const editor = await editorOn({}, EXTENSION);
  await click(editor, plate("sweep a = [4, 8, 4.5] mm\n  expect c.length < 5 mm"));
  const swept = await notes(editor, (all) => all.length > 0);
  expect(swept[1]).toMatch(/largest of 3: KI = [\d.]+.* MPa\*sqrt\(m\) at c.end with a = 8 mm$/);
  expect(swept[2]).toBe("10 failed: ✗ failed 1 of 3: got 8 mm with a = 8 mm");

  const far =
    "body b: infinite { material = steel }\ncrack c: line { from = (1e6, 0) m, to = (1e6 m + 2 mm, 0) }\nload on b { syy = 1 MPa }";
  await click(editor, plate().replace(/\{\n[^]*/, `{\n${far}\nsolve { tolerance = 1e-12 }\nreport K = c.end.KI\n}`));
  const missed = await notes(editor, (all) => all[0]?.text.includes("TOLERANCE"));
  expect(missed).toEqual(Array(3).fill(expect.stringMatching(/failed: .*DID NOT REACH THE TOLERANCE$/)));
});

test("a client without the extension gets the results as inlay hints", async () => {
  const editor = await editorOn();
  expect(titles(await editor.ask("codeLens", CHECKED))).toEqual(["▶ Run"]);
  await click(editor, CHECKED);
  await editor.diagnostics("main.crack", (found) => found.length > 0);
  const range = { start: { line: 6, character: 0 }, end: { line: 7, character: 0 } };
  const hints = await editor.request("textDocument/inlayHint", {
    textDocument: { uri: editor.uri("main.crack") },
    range,
  });
  expect(hints).toMatchObject([{ label: expect.stringMatching(/^end: KI = 14\./), position: { line: 6 } }]);
});

test("a problem with an error says why it cannot run", async () => {
  const editor = await editorOn();
  expect(await click(editor, plate("report K = nothing"))).toBeNull();
  expect((await editor.heard("window/showMessage", "")).message).toBe("Cannot run p: unknown name nothing");
  await expect(editor.request("workspace/executeCommand", { command: "crack.run" })).rejects.toThrow("open file");
});

test.each(["lens", "request"])("a solve does not block typing, and its %s cancels it", async (way) => {
  const editor = await editorOn();
  const cancellation = new CancellationTokenSource();
  let isOver = false;
  const running = click(editor, LONG, cancellation.token).finally(() => (isOver = true));
  const lenses = () => editor.request("textDocument/codeLens", { textDocument: { uri: editor.uri("main.crack") } });
  await expect
    .poll(async () => titles(await lenses())[0], { timeout: 100_000 })
    .toMatch(/^■ Cancel \(run \d+ of 100\)/);

  expect((await editor.ask("completion", "let a = 1\nlet b = x‸", {}, "other.crack")).items[0].label).toBe("a");
  expect(await editor.diagnostics("other.crack")).toMatchObject([{ code: "unknown-name" }]);
  expect(isOver).toBe(false);
  if (way === "lens") await editor.request("workspace/executeCommand", (await lenses())[0].command);
  else cancellation.cancel();
  expect(await running).toBeNull();
  expect(titles(await lenses())).toEqual(["▶ Run"]);
});

test("the preview of a solid has its K and beach marks, for as long as they are true of the source", async () => {
  const editor = await editorOn({}, EXTENSION);
  const source = readFileSync("test/stored/solid-growth.crack", "utf8");
  const svgOf = async (text: string) => {
    const { uri } = editor.write("main.crack", text).textDocument;
    return (await editor.request("crack/preview", { uri, line: 0, run: 0 })).picture.svg;
  };
  const marks = /class="mark".*class="shade".*KI = 6\.\d+ MPa/s;
  expect(await svgOf(source)).not.toMatch(/class="(mark|shade)"/);
  await click(editor, source);
  expect(await svgOf(`// Moved down.\n${source}`)).toMatch(marks);
  expect(await svgOf(source.replace("szz = 100", "szz = 90"))).not.toMatch(/class="(mark|shade)"/);
});

test("the preview draws the problem at a line, also when its geometry is refused", async () => {
  const editor = await editorOn();
  const second = plate("sweep a = [4, 8] mm\n  crack far: line { from = (1, 0) m, to = (2, 0) m }", "").replace(
    "problem p",
    "problem q",
  );
  const preview = (text: string, line: number, run = 0) =>
    editor.request("crack/preview", { uri: editor.write("main.crack", text).textDocument.uri, line, run });
  const first = await preview(plate() + second, 0);
  expect(first).toMatchObject({ problem: "p", lines: [0, 10], picture: { caption: "plane strain", runs: 1 } });
  expect(first.error).toBeUndefined();
  for (const name of ["plate", "h", "c"]) expect(first.picture.svg).toContain(`>${name}<`);
  expect(await preview(plate() + second, 12, 5)).toMatchObject({
    problem: "q",
    error: expect.stringContaining("far"),
    picture: { caption: "plane strain, a = 8 mm", run: 1, runs: 2, svg: expect.stringContaining(">far<") },
  });
  expect((await preview(plate("crack d: line {"), 5)).picture).toBeUndefined();
  expect(await preview("let a = 1", 0)).toBeNull();
});
