import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applied, CURSOR } from "../support/editor.js";
import { editorOn, HEAD, plate } from "./fixture.js";

/** A text, the labels that come first, and some that must not be offered. */
const PLACES: [text: string, first: string, absent?: string][] = [
  ["‸", "material problem param import let for", "body report"],
  ["problem p: ‸", "plane_strain plane_stress antiplane", "rectangle"],
  [
    "problem p: plane_strain {\n  ‸",
    "material body hole crack load fix grow evolve solve report expect sweep",
    "param problem",
  ],
  [plate("cr‸"), "material hole crack", "body"],
  [plate("crack d:‸"), "line arc polyline", "circle"],
  [plate("crack d: ‸ { from = (0, 0) }"), "line arc polyline"],
  [plate("crack d: arc { from = (0, 0), ‸ }"), "through to faces", "from radius report"],
  [plate("crack d: arc { fr‸om = (0, 0) }"), "from through to"],
  ["problem p: plane_strain {\n  body b: circle {\n    center = (0, 0)\n    ‸", "radius material", "center"],
  [plate("hole g: outline { start = (0, 0)\n edge e: arc { ‸ } }"), "through to"],
  [plate("load ‸"), "on at"],
  [plate("load on ‸"), "plate.top plate.bottom plate.left plate.right plate h c", "a steel"],
  [plate("load on plate.top, ‸ { tension = 1 MPa }"), "plate.top"],
  [plate("fix on ‸"), "plate.top", "c"],
  [plate("fix on plate.‸"), "top bottom left right", "start"],
  [plate("hole g: outline { edge bore: line { } }\n load on g.‸"), "bore", "top"],
  [plate("load on c { ‸ }"), "pressure sxx", "tension bearing"],
  [plate("load on h { ‸ }"), "tension pressure traction force bearing"],
  [plate("load at (0, 0) { ‸ }"), "force", "tension"],
  [plate("load on h { pressure = ‸ }"), "x y z a width", "c plate field time"],
  [plate("load on c { pressure = ‸ }\n evolve: dynamic { duration = 1 s }"), "x y z time a width", "after initial"],
  [plate("evolve: dynamic { duration = 1 s }\n ‸"), "material hole crack load fix grow solve", "evolve"],
  [plate("hole g: ‸"), "rectangle circle", "cylinder ellipsoid"],
  ["problem p: solid {\n  hole g: ‸", "cylinder ellipsoid", "rectangle circle"],
  [plate("report s = after(1 s, (a, a)).‸"), "x y"],
  [plate("load on h { pressure = 5 ‸ }"), "MPa GPa", "mm kN"],
  [plate("load on h { pressure = 5k‸ }"), "MPa GPa"],
  [plate("load on h { force = (0, 5) mN‸ }"), "mN kN N MN"],
  [plate("load on h { force = (0, 5) ‸ }"), "kN N", "MPa"],
  [plate("load at (0, 5 ‸"), "mm m", "MPa"],
  [plate("hole g: ellipse { angle = 30 ‸ }"), "deg rad", "mm"],
  [plate("expect c.end.KI < 30 ‸"), "MPa*sqrt(m)", "mm within"],
  [plate("expect c.end.KI < 30 MPa*sqrt(m‸"), "m mm"],
  [plate("expect c.end.KI < 30 MPa√‸"), "mm m"],
  [plate("report G = c.end.G as J/m‸"), "m mm"],
  [plate("let k = 5 W/(m*K‸"), "K"],
  [plate("let k = 5 N / ‸"), "c a width", "mm"],
  [plate("let k = 5 N*sqrt(a * ‸"), "c a width", "mm"],
  [plate("expect c.end.KI = a ‸"), "within"],
  [plate("report K = c.end.KI as ‸"), "MPa*sqrt(m) Pa*sqrt(m)", "mm"],
  [plate("solve { method = ‸ }"), "auto galerkin", "a"],
  [`${HEAD}let same = steel\nproblem p: plane_strain { body b: infinite { material = ‸`, "steel same", "a width"],
  [plate("sweep ‸"), "a", "width"],
  [plate("report early = 1\n report K = 2 * ‸\n report late = 1"), "c early a width", "late K x front"],
  [plate("report K = c.‸"), "start end length"],
  [plate("report K = sqrt(2 * c.end.‸"), "KI KII KIII G T"],
  [plate("let tip = c.end\n report K = tip.‸"), "KI KII"],
  [plate("for i in 1..2 { crack d[i]: line { }\n report K[i] = d[i + 1].start.‸ }"), "KI"],
  [plate("report s = field((1, 2) mm).‸"), "ux uy uz sxx"],
  [plate("report s = opening(‸"), "c", "a h"],
  [plate("report s = opening(c, (0, 0)).‸"), "normal slide tear"],
  [`${HEAD}let f(s, t) = ‸`, "s t a width steel pi sqrt", "f field"],
  [`${HEAD}let G = steel.‸`, "E nu"],
  ["let v = polar(1 mm, 0)\nlet w = v.‸", "x y", "z"],
  ['import "std/materials"\nlet c = pzt4.‸', "c11 c12"],
  ['import "./lib/shared.crack"\nlet b = ‸', "shared", "hidden"],
  ['import "‸"', "std/materials ./lib/", "./main.crack"],
  ['import "./lib/‸', "./lib/shared.crack", "std/materials"],
];

test("completion fits the place, in unfinished files too", async () => {
  const editor = await editorOn({ "main.crack": "", "lib/shared.crack": "let shared = 1\nparam hidden = 2" });
  for (const [text, first, absent = ""] of PLACES) {
    const labels = (await editor.ask("completion", text)).items.map(({ label }) => label);
    expect.soft(labels.slice(0, first.split(" ").length), text).toEqual(first.split(" "));
    expect
      .soft(
        labels.filter((label) => absent.split(" ").includes(label)),
        text,
      )
      .toEqual([]);
  }
});

test.each(["// a co‸", "/* a\n‸ */", 'let s = "a‸"', "let ‸", "let a = 1.‸", "let a = 1e‸", "problem ‸"])(
  "nothing is offered in %j",
  async (text) => expect((await (await editorOn()).ask("completion", text)).items).toEqual([]),
);

test("a completion replaces the word, and brings what must follow only where nothing does", async () => {
  const editor = await editorOn();
  const accepted = async (text: string, label: string) => {
    const item = (await editor.ask("completion", text)).items.find((each) => each.label === label);
    return applied(text.replace(CURSOR, ""), [item.textEdit]);
  };
  expect(await accepted(plate("hole g:ci‸"), "circle")).toBe(plate("hole g: circle { center = $1, radius = $2 }"));
  expect(await accepted(plate("hole g: ‸ { }"), "circle")).toBe(plate("hole g: circle { }"));
  expect(await accepted("material m: isotropic { n‸ }", "nu")).toBe("material m: isotropic { nu =  }");
  expect(await accepted("material m: isotropic { n‸ = 1 }", "nu")).toBe("material m: isotropic { nu = 1 }");
  expect(await accepted("/* 🙂 */ let é = 5µ‸", "um")).toBe("/* 🙂 */ let é = 5um");
});

test("signature help follows the argument, of built-in and own functions", async () => {
  const editor = await editorOn();
  const help = async (text: string) => {
    const { signatures, activeParameter } = await editor.ask("signatureHelp", text);
    return [signatures[0].label, signatures[0].label.slice(...signatures[0].parameters[activeParameter].label)];
  };
  expect(await help("let l = linspace(min(1, 2), (1 + 2), ‸")).toEqual(["linspace(from, to, count)", "count"]);
  expect(await help("let f(s, t) = s\nlet v = 2 * f([1, 2‸], 3)")).toEqual(["f(s, t)", "s"]);
  expect(await help("let v = max(1, 2, 3, ‸)")).toEqual(["max(a, ...)", "..."]);
  expect(await editor.ask("signatureHelp", "let v = sqrt(2) + (‸")).toBeNull();
});

test("every request is answered at every stage of typing a file", async () => {
  const editor = await editorOn();
  const text = readFileSync("examples/lug.crack", "utf8");
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const methods = [
    "completion",
    "signatureHelp",
    "definition",
    "documentSymbol",
    "foldingRange",
    "semanticTokens/full",
    "codeLens",
    "hover",
    "inlayHint",
  ];
  for (let end = 0; end <= text.length; end += 7) {
    const params = { ...editor.write("main.crack", text.slice(0, end) + CURSOR), range };
    const answers = await Promise.allSettled(methods.map((method) => editor.request(`textDocument/${method}`, params)));
    expect(
      answers.filter(({ status }) => status === "rejected"),
      text.slice(0, end),
    ).toEqual([]);
  }
});
