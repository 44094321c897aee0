// A file named on the command line, as a plan.

import { compile } from "../compiler/compile.js";
import { type Diagnostic, Diagnostics } from "../compiler/diagnostics.js";
import { readText, reasonOf } from "../compiler/files.js";
import { Source } from "../compiler/source.js";
import { suggestion } from "../compiler/suggest.js";
import { isNamed, type Plan } from "../runtime/plan.js";
import { CommandError, showDiagnostics, USAGE } from "./terminal.js";

export interface Selection {
  readonly set?: Readonly<Record<string, string>>;
  readonly problem?: string;
}

export interface Input {
  /** Absent if there is an error. */
  readonly plan?: Plan;
  readonly diagnostics: readonly Diagnostic[];
  /** What the plan's positions refer to: the source, or only its name. */
  readonly source: Source | string;
  /** The files that a source imports, apart from the standard library. */
  readonly imports?: readonly Source[];
}

export interface NamedInput extends Input {
  readonly path: string;
}

/** Compiles a source or reads a plan. No source starts with a brace, which tells them apart whatever their names. */
export async function load(path: string, selection: Selection = {}): Promise<Input> {
  let text: string;
  try {
    text = readText(path);
  } catch (error) {
    throw new CommandError(`cannot read ${path}: ${reasonOf(error)}`, "name a .crack file or a plan");
  }
  const source = new Source(path, text);
  if (/^\s*\{/.test(text) || path.endsWith(".json")) return loadPlan(source, selection);
  const imports: Source[] = [];
  const readFile = (imported: string): string => {
    const contents = readText(imported);
    imports.push(new Source(imported, contents));
    return contents;
  };
  return { ...compile(text, { path, readFile, ...selection }), source, imports };
}

/** Every file is compiled before any is solved, so that a slip in the last does not wait for the first. */
export async function loadAll(paths: readonly string[], selection: Selection): Promise<NamedInput[] | undefined> {
  const all: NamedInput[] = [];
  for (const path of paths) all.push({ ...(await load(path, selection)), path });
  // The problem that is asked for need only be in one of the files.
  const having = all.filter(({ diagnostics }) => !diagnostics.some(({ code }) => code === "unknown-problem"));
  const inputs = having.length > 0 ? having : all;
  for (const { diagnostics } of inputs) showDiagnostics(diagnostics);
  if (inputs.some(({ plan }) => !plan)) return undefined;
  if (inputs.every(({ plan }) => plan?.runs.length === 0)) {
    throw new CommandError(
      `there is no problem to run in ${paths.join(", ")}`,
      "add a block such as: problem name: plane_strain { ... }",
    );
  }
  return inputs;
}

async function loadPlan(file: Source, { set, problem }: Selection): Promise<Input> {
  if (set)
    throw new CommandError(
      `--set cannot change the plan ${file.path}`,
      "give --set to crack compile, or run the source",
      USAGE,
    );
  const invalid = (message: string, hint: string, offset: number = 0): Input => ({
    source: file,
    diagnostics: [
      { severity: "error", code: "bad-plan", message, hint, file: file.path, ...file.positionOf(offset), length: 0 },
    ],
  });
  let data: unknown;
  try {
    data = JSON.parse(file.text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(reasonOf(error))?.[1] ?? 0);
    return invalid("this plan is not valid JSON", "it has been damaged or cut short; compile its source again", offset);
  }
  const checked = (await import("../runtime/plan-reader.js")).validatePlan(data);
  if (!("plan" in checked)) return invalid(checked.message, checked.hint);
  const { plan } = checked;
  const runs = plan.runs.filter((run) => problem === undefined || isNamed(run.problem, problem));
  if (problem !== undefined && runs.length === 0) {
    const diagnostics = new Diagnostics();
    const place = { source: new Source("--problem", problem), span: { start: 0, end: problem.length } };
    const hint = suggestion(problem, [...new Set(plan.runs.map((run) => run.problem))]);
    diagnostics.error(place, "unknown-problem", problem, file.path, hint);
    return { diagnostics: diagnostics.all, source: plan.source };
  }
  return { plan: { ...plan, runs }, diagnostics: [], source: plan.source };
}
