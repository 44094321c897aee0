import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { compile } from "../../index.js";
import { check } from "../../lsp/jobs/check.js";
import { checkRun } from "../../runtime/check.js";

// Modules that an earlier test file loaded would not see the spy.
vi.hoisted(() => vi.resetModules());
vi.mock("../../runtime/check.js", { spy: true });

const problem = (name: string, length: string) => `problem ${name}: plane_strain {
  body b: rectangle { from = (0, 0), to = (width, width), material = steel }
  crack c: line { from = (0, 5 mm), to = (${length}, 5 mm) }
  load on b { syy = 1 MPa }
  report K = c.end.KI
}`;
const LENGTHS = ["2 mm", "15 mm", "twice(1 mm)", "twice(1 MPa)", "shared", "(", "}"];

test("after any series of edits, a check finds what a fresh compilation does", () => {
  const state = fc.record({
    width: fc.constantFrom("10 mm", "20 mm"),
    shared: fc.constantFrom("3 mm", "30 mm", "nothing"),
    lengths: fc.array(fc.oneof({ arbitrary: fc.constant("2 mm"), weight: 2 }, fc.constantFrom(...LENGTHS)), {
      minLength: 3,
      maxLength: 3,
    }),
  });
  const property = fc.property(state, ({ width, shared, lengths }) => {
    const text = `import "./shared.crack"\nparam width = ${width}\nlet twice(a) = a + 1 mm
${problem("p", lengths[0])}\nfor i in 1..2 {\n${problem("q[i]", `${lengths[1]} * i`)}\n}\n${problem("r", lengths[2])}\n`;
    const imported = `let shared = ${shared}\nmaterial steel: isotropic { E = 200 GPa, nu = 0.3 }`;
    const snapshot = { path: "/library/main.crack", text, buffers: new Map([["/library/shared.crack", imported]]) };
    const fresh = compile(text, { path: snapshot.path, readFile: () => imported });
    expect(check({ snapshot, problems: [] }).diagnostics).toEqual(fresh.diagnostics);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});

test("an edit to a param checks the geometry of only the problems that use it", () => {
  const checkedWith = (length: string) => {
    vi.mocked(checkRun).mockClear();
    const text = `param a = ${length}\nlet width = 10 mm\nmaterial steel: isotropic { E = 200 GPa, nu = 0.3 }
${problem("user", "a")}\n${problem("other", "2 mm")}`;
    check({ snapshot: { path: "/library/params.crack", text, buffers: new Map() }, problems: [] });
    return vi.mocked(checkRun).mock.calls.map(([run]) => run.problem);
  };
  expect(checkedWith("1 mm")).toEqual(["user", "other"]);
  expect(checkedWith("3 mm")).toEqual(["user"]);
});
