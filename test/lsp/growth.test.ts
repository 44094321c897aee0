import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { readText } from "../../compiler/files.js";
import { check } from "../../lsp/jobs/check.js";
import { preview } from "../../lsp/jobs/preview.js";
import { values } from "../../lsp/jobs/values.js";
import { folderWith } from "../support/command.js";
import { applied, CURSOR, Editor } from "../support/editor.js";
import { PARIS } from "../support/growth.js";
import { editorOn, HEAD, plate } from "./fixture.js";

// Test files share their modules, and those that an earlier one loaded would not see the spy.
vi.hoisted(() => vi.resetModules());
vi.mock("../../compiler/files.js", { spy: true });

const LOADS = `load weld on c { syy = 5 MPa }
  for i in 1..2 { load fit[i] on c { pressure = 1 MPa } }`;

/** Its grow block is on line 11. */
function growing(fields: string, more = "", head = ""): string {
  const material = HEAD.replace("nu = 0.3", `nu = 0.3, fatigue: ${PARIS}`);
  return plate(`${LOADS}\n  grow: fatigue { ${fields} }\n  ${more}`, material) + head;
}

const STOPS = "extension cycles toughness threshold boundary arrest spectrum duration";

test("completion knows the results, stops, loads and tips of growth", async () => {
  const editor = await editorOn();
  const labels = async (text: string) => (await editor.ask("completion", text)).items.map(({ label }) => label);
  for (const [text, all] of [
    [growing("", "report N = growth.‸"), "cycles extension stop"],
    [growing("", "expect growth.stop = ‸"), STOPS],
    [growing("", "report why = growth.stop\n expect why = to‸"), STOPS],
    [growing("", "report K = initial(c.‸"), "start end length"],
    [growing("steady = [‸]"), "weld fit"],
    [growing("steady = [weld, ‸"), "fit"],
    [growing("tips = [‸]"), "c.start c.end"],
    [growing("tips = [c.end, ‸]", "crack d[2]: line { }"), "c.start d[1].start d[1].end"],
    [growing("tips = [c.‸]"), "start end"],
  ])
    expect.soft((await labels(text)).join(" "), text).toBe(all);

  const among = async (text: string) => (await labels(text)).filter((label) => /^(growth|initial|weld|a)$/.test(label));
  expect(await among(growing("", "report N = ‸"))).toEqual(["a", "growth", "initial"]);
  expect(await among(growing("", "report N = initial(‸"))).toEqual(["a", "initial"]);
  expect(await among(growing("", "expect growth.cycles = ‸"))).toEqual(["a", "growth", "initial"]);
  expect(await among(growing("steady = [fit[‸]]"))).toEqual(["a"]);
  expect(await among(plate("report N = ‸"))).toEqual(["a"]);
});

test("hover explains them", async () => {
  const editor = await editorOn();
  for (const [text, words] of [
    [growing("", "report N = gro‸wth.cycles"), "results of this problem's `grow` block"],
    [growing("", "report N = growth.cy‸cles"), "The number of cycles"],
    [growing("", "report N = growth.st‸op"), "Why growth stopped: `extension`"],
    [growing("", "expect growth.stop = bound‸ary"), "reached an edge"],
    [growing("", "expect cy‸cles = growth.stop", "param cycles = 3"), "reached `max_cycles`"],
    [growing("", "report K = init‸ial(c.end.KI)"), "taken before growth"],
    [growing("", "report K = initial(c.end.K‸I)"), "factor of opening"],
    [growing("steady = [we‸ld]"), "load weld on c { syy = 5 MPa }"],
    [growing("tips = [c.e‸nd]"), "The tip at the crack's end"],
  ])
    expect.soft((await editor.ask("hover", text))?.contents.value, text).toContain(words);
});

test("definitions lead to loads, cracks and data files", async () => {
  const editor = await editorOn({ "flight.csv": "0\n1" });
  const found = async (text: string) =>
    (await editor.ask("definition", text)).map(({ uri, range }) => [uri, range.start.line + 1]);
  const main = editor.uri("main.crack");
  expect(await found(growing("steady = [we‸ld]", "", "let weld = 1"))).toEqual([[main, 9]]);
  expect(await found(growing("steady = [f‸it[2]]"))).toEqual([[main, 10]]);
  expect(await found(growing("tips = [‸c.end]"))).toEqual([[main, 7]]);
  expect(await found(growing('spectrum = "fli‸ght.csv"'))).toEqual([[editor.uri("flight.csv"), 1]]);
  expect(await found(growing('spectrum = "no‸ne.csv"'))).toEqual([]);
});

test("rename follows loads and tips, and leaves what only shares their names", async () => {
  const editor = await editorOn();
  for (const [text, name] of [
    [growing("steady = [‸OLD]", "load OLD on c { }\n report w = weld2", "let weld2 = 1"), "weld2"],
    [growing("steady = [OLD[1], OLD]", "load ‸OLD[1] on c { }\n load OLD[2] on c { }"), "fit2"],
    [growing("steady = [fit[OLD]]", "", "let ‸OLD = 1"), "k"],
    [growing("tips = [‸OLD.end, c.end]", "crack OLD: line { }\n report K = initial(OLD.end.KI)"), "d"],
    [growing("max_cycles = OLD", "expect growth.stop = cycles", "param ‸OLD = 1"), "cycles"],
  ]) {
    const renamed = async (marked: string, newName: string) =>
      applied(
        marked.replace(CURSOR, ""),
        (await editor.ask("rename", marked, { newName })).changes[editor.uri("main.crack")],
      );
    const shared = text.replaceAll("OLD", name);
    expect(await renamed(shared, "fresh")).toBe(text.replace(CURSOR, "").replaceAll("OLD", "fresh"));
  }
  await expect(editor.ask("rename", growing("steady = [we‸ld]"), { newName: "fit" })).rejects.toThrow("would change");
  const hiding = growing("", "report N = growth.cycles", "let ‸g = 1");
  await expect(editor.ask("rename", hiding, { newName: "growth" })).rejects.toThrow("what growth means");
});

const ofData = (found) => found.filter(({ code }) => /data|file/.test(code));

test("a data file is watched, and its faults are marked at its path as it changes", async () => {
  const editor = new Editor(folderWith());
  onTestFinished(() => void editor.server.kill());
  const patterns: string[] = [];
  editor.connection.onRequest("client/registerCapability", ({ registrations }) => {
    patterns.push(...registrations.map(({ registerOptions }) => registerOptions.watchers[0].globPattern));
  });
  await editor.start({}, { didChangeWatchedFiles: { dynamicRegistration: true } });
  const path = join(editor.folder, "flight.rig");
  const after = async (change: () => void, codes: string) => {
    change();
    const changes = [{ uri: editor.uri("flight.rig"), type: 2 }];
    await editor.connection.sendNotification("workspace/didChangeWatchedFiles", { changes });
    const accepts = (found) =>
      ofData(found)
        .map(({ code }) => code)
        .join() === codes;
    return ofData(await editor.diagnostics("main.crack", accepts));
  };
  editor.write("main.crack", growing('spectrum = "flight.rig"'));
  expect(ofData(await editor.diagnostics())).toMatchObject([{ code: "unreadable-file" }]);
  await after(() => writeFileSync(path, "load\n0\n1"), "");
  expect(patterns).toEqual(["**/*.crack", "**/*.rig"]);
  // This check takes the file from memory, and must still depend on it.
  editor.edit("main.crack", "5 MPa", "6 MPa");
  await editor.diagnostics();
  const [fault] = await after(() => writeFileSync(path, "load\n0\nx"), "bad-data");
  expect(editor.textAt("main.crack", fault.range)).toBe('"flight.rig"');
  expect(fault.message).toMatch(/^flight.rig:3: "x" is not a number/);
  expect(fault.relatedInformation[0].location).toMatchObject({
    uri: editor.uri("flight.rig"),
    range: { start: { line: 2 } },
  });
  await after(() => rmSync(path), "unreadable-file");
});

test("a fault in a library's data file is marked at the import", async () => {
  const editor = await editorOn({ "lib/rig.crack": 'let flight = "flight.csv"', "lib/flight.csv": "0\nNaN" });
  editor.write("main.crack", growing("spectrum = flight", "", 'import "lib/rig.crack"'));
  const [fault] = ofData(await editor.diagnostics());
  expect(editor.textAt("main.crack", fault.range)).toBe('import "lib/rig.crack"');
});

test("a spectrum is read again only when it changes, which changes the problem's fingerprint", () => {
  const folder = folderWith({ "flight.csv": "0\n1" });
  const fingerprintAfter = (comment: string) => {
    const text = growing('spectrum = "flight.csv"', `// ${comment}`);
    const snapshot = { path: join(folder, "main.crack"), text, buffers: new Map() };
    values({ snapshot, spans: [] });
    preview({ snapshot, line: 0, run: 0 });
    return check({ snapshot, problems: ["p"] }).fingerprints.get("p").hash;
  };
  vi.mocked(readText).mockClear();
  const first = fingerprintAfter("one");
  expect(fingerprintAfter("two")).toBe(first);
  expect(readText).toHaveBeenCalledTimes(1);
  writeFileSync(join(folder, "flight.csv"), "0\n1.5");
  expect(fingerprintAfter("two")).not.toBe(first);
  expect(readText).toHaveBeenCalledTimes(2);
});
