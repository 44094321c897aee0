// Files as people type, paste and save them.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatSource } from "../grammar/prettier/format.js";
import { compile } from "../index.js";
import { crack, folderWith } from "./support/command.js";
import { cubeMesh } from "./support/gmsh.js";
import { planOf, problem } from "./support/solve.js";

const reporting = (value: string) =>
  problem(`body b: infinite { material = steel }
  crack c: line { from = (-1, 0) mm, to = (1, 0) mm }
  load on b { syy = 1 MPa }
  let a = 3
  report r = ${value}`);
const valueIn = (source: string) => planOf(source).runs[0].reports[0].value;

describe("in a source", () => {
  test.each([
    ["–5 mm", "-5 mm"],
    ["3 − 1e‐2", "3 - 1e-2"],
    ["-a²", "-(3 ^ 2)"],
    ["2 ^ a²", "512"],
    ["(3 mm)² / 1 mm²", "(3 mm) ^ 2 / 1 mm^2"],
    ["1.5×10⁻¹¹ m", "1.5 * (10 ^ -11) * 1 m"],
    ["5 MPa·m½", "5 MPa*sqrt(m)"],
    ["5 m⁵/s⁻¹²", "5 m^5*s^12"],
    ["sin(30º) + sin(30˚)", "2 * sin(30 deg)"],
    ["5 k\u2126 * 1 \u212a", "5 kohm * 1 K"],
    ["5\u200b\u00a0mm\u2060", "5 mm"],
  ])("%s is %s, also once it is formatted", async (pasted, plain) => {
    const source = reporting(pasted);
    expect(valueIn(source)).toBe(valueIn(reporting(plain)));
    expect(valueIn(await formatSource(source))).toBe(valueIn(source));
  });

  test.each([
    ["200,5 GPa", "error", /200,5 has a decimal comma/],
    ["210 000 MPa", "error", /separators between its thousands/],
    ["210'000 MPa", "error", /separators between its thousands/],
    ["5 mpa", "error", /did you mean MPa/],
    ["5 mPa", "warning", /millipascal.*did you mean MPa/],
    ...["20 °C", "68°F", "20 ℃", "20 degC", "20 ºC"].map((text) => [
      text,
      "error",
      /change from the stress-free state/,
    ]),
    ["1.2e-5 /°C", "error", /K\^-1/],
    ["max(1,5, 2)", "warning", /1,5 is read as two values/],
    ["[1,5, 2,5][1]", "warning", /1,5 is read as two values/],
    ["5 mm ²", "error", /found '²'/],
  ])("%s gets one %s that names the cause, which formatting does not hide", async (text, severity, cause) => {
    const source = reporting(text);
    for (const version of [source, (await formatSource(source)) ?? source]) {
      const { diagnostics } = compile(version);
      expect(diagnostics.map((own) => own.severity)).toEqual([severity]);
      expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(cause);
    }
  });

  test.each(["max(1,5,2)", "max(1, 5, 2)", "max(1,5, 2.5)", "max(a,5, 2)"])("%s is plain enough", (text) => {
    expect(compile(reporting(text)).diagnostics).toEqual([]);
  });
});

const ENCODINGS = {
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16 with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("–", "\x96"), "latin1"),
};

test.each(Object.entries(ENCODINGS))(
  "a source, its import, spectrum and mesh in %s give the clean plan",
  (_, encode) => {
    const files = {
      "a b/Prüfung 1.crack": `import "./Stähle alt.crack"
problem cube: solid {
  body b: mesh { file = "Würfel 1.msh", unit = 1 m, material = Stähl }
  load on b.Fläche, b.high { tension = 1 N/mm² }
}
problem life: plane_strain {
  body b: infinite { material = Stähl }
  crack Riß: line { from = (-1, 0) mm, to = polar(1 mm, 10°) }
  load on b { syy = 100 MPa }
  grow: fatigue { spectrum = "Last 1.csv", max_extension = 1 mm }
}`,
      "a b/Stähle alt.crack":
        "material Stähl: isotropic {\n  E = 200 GPa, nu = 0.3\n  fatigue: paris { C = 1e-11 m, n = 3, per = 1 MPa·m^0.5 }\n}",
      "a b/Last 1.csv": "Lastgröße\n1\n-0.5\n0.25\n",
      "a b/Würfel 1.msh": cubeMesh("4.1").replace('"low"', '"Fläche"'),
    };
    const pasted = (text) =>
      text
        .replace(/(?<=[ (\n])-(?=\d)/g, "–")
        .replace(/^ {2}/gm, "\t")
        .replace(/(?<=\d) /g, "\u00a0")
        .replaceAll("\n", "\r\n");
    const [clean, saved] = [(text) => text, (text) => encode(pasted(text))].map((save) => {
      const folder = folderWith(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
      expect(crack(["fmt", "a b"], folder)).toMatchObject({ status: 0, stderr: "" });
      expect(crack(["compile", "a b/Prüfung 1.crack", "-o", "plan.json"], folder)).toMatchObject({
        status: 0,
        stderr: "",
      });
      return JSON.parse(readFileSync(join(folder, "plan.json"), "utf8"));
    });
    expect(saved).toEqual(clean);
  },
);
