// The driver: source text to runs.

import type { Block } from "../grammar/tree.js";
import { checkRun } from "../runtime/check.js";
import { isNamed, type Param, type AnyRun } from "../runtime/plan.js";
import type { Item } from "./check/declare.js";
import type { CompileOptions } from "./compile.js";
import { DataFiles, type DataMemory } from "./data/files.js";
import { type Diagnostic, Diagnostics, fromNotice, inRun, keyOf, orNothing } from "./diagnostics.js";
import { Context, type Observer } from "./evaluate/scope.js";
import { readText } from "./files.js";
import { Instance } from "./instance.js";
import { lowerProblem } from "./lower/problem.js";
import { loadModule, type Module } from "./modules.js";
import { parseSettings } from "./settings.js";
import { Source } from "./source.js";
import { suggestion } from "./suggest.js";
import { combinations, type Overrides } from "./sweeps.js";
import { withCommonUnits } from "./units/common.js";

/** What an editor may change of a compilation. */
export interface Hooks {
  readonly observer?: Observer;
  /** Stands in for the check of each run's geometry and loads. */
  readonly check?: typeof checkRun;
  /** Keeps spectra and tables from one compilation to the next. */
  readonly memory?: DataMemory;
  /** Picks the problems that are worth checking, once the file and its imports are read. */
  readonly pick?: (module: Module, problems: readonly Item<Block>[]) => readonly Item<Block>[];
}

/** Every run whose geometry and loads could be worked out, errors or not. */
export function analyse(
  text: string,
  options: CompileOptions,
  hooks: Hooks = {},
): { module: Module; runs: AnyRun[]; diagnostics: Diagnostic[] } {
  const source = new Source(options.path ?? "main.crack", text);
  const diagnostics = new Diagnostics();
  const module = loadModule(source, options.readFile ?? readText, diagnostics);
  if (module.isGarbled) return { module, runs: [], diagnostics: diagnostics.all };
  const params = module.statements.flatMap((statement) => (statement.kind === "param" ? [statement.name.text] : []));
  const settings = parseSettings(options.set ?? {}, params, source.path, diagnostics);

  const driver = new Driver(module, new DataFiles(options.readFile, hooks.memory), diagnostics, hooks);
  const file = driver.instantiate(settings, diagnostics);
  file.checkDeclarations();
  driver.finish(file);
  const problems = chosenProblems(file, options.problem, diagnostics);
  const runs = (hooks.pick?.(module, problems) ?? problems).flatMap((problem) => driver.runsOf(problem, settings));
  driver.finishImports();
  return { module, runs, diagnostics: diagnostics.all };
}

function chosenProblems(
  { problems, scope }: Instance,
  name: string | undefined,
  diagnostics: Diagnostics,
): Item<Block>[] {
  if (name === undefined) return [...problems.values()];
  const chosen = [...problems].flatMap(([key, item]) => (isNamed(key, name) ? [item] : []));
  if (chosen.length === 0 && !diagnostics.hasErrors) {
    const place = { source: new Source("--problem", name), span: { start: 0, end: name.length } };
    diagnostics.error(place, "unknown-problem", name, scope.source.path, suggestion(name, [...problems.keys()]));
  }
  return chosen;
}

/** What the runs of one compilation share: the parsed files, the values of imports and the budget of work. */
class Driver {
  private readonly budget = { steps: 0 };
  private readonly imported = new Map<Module, Instance>();

  constructor(
    private readonly module: Module,
    private readonly files: DataFiles,
    private readonly diagnostics: Diagnostics,
    private readonly hooks: Hooks,
  ) {}

  instantiate(overrides: Overrides, diagnostics: Diagnostics, module: Module = this.module): Instance {
    const context = new Context(diagnostics, this.budget, this.files, this.hooks.observer);
    return new Instance(module, context, overrides, (dependency) => {
      const instance = this.imported.get(dependency) ?? this.instantiate(new Map(), this.diagnostics, dependency);
      this.imported.set(dependency, instance);
      return instance;
    });
  }

  finish(instance: Instance): void {
    for (const check of instance.scope.context.afterwards.values()) check();
  }

  /** This waits for the runs, which may call the functions of an import. */
  finishImports(): void {
    for (const instance of this.imported.values()) this.finish(instance);
  }

  runsOf(problem: Item<Block>, settings: Overrides): AnyRun[] {
    // If a sweep is wrong, the problem is still checked once.
    const sweeps = orNothing(() =>
      combinations(problem, settings, (overrides) => this.instantiate(overrides, this.diagnostics)),
    ) ?? [settings];
    const outcomes = sweeps.map((overrides) => this.runOf(problem, overrides));
    const counts = new Map<string, number>();
    for (const key of outcomes.flatMap(({ found }) => found.map(keyOf))) counts.set(key, (counts.get(key) ?? 0) + 1);
    for (const { found, params } of outcomes) {
      for (const diagnostic of found) {
        const isGeneral = counts.get(keyOf(diagnostic)) === outcomes.length;
        this.diagnostics.add(isGeneral ? diagnostic : inRun(diagnostic, params));
      }
    }
    return withCommonUnits(outcomes.flatMap(({ run }) => run ?? []));
  }

  private runOf(
    { name = "", statement, scope }: Item<Block>,
    overrides: Overrides,
  ): { run?: AnyRun; found: Diagnostic[]; params: readonly Param[] } {
    const found = new Diagnostics();
    const instance = this.instantiate(overrides, found);
    const params = instance.planParams();
    const problem = instance.problems.get(name);
    const run = orNothing(() => {
      if (problem) return lowerProblem(problem, params, overrides.keys());
      return instance.scope.fail(
        statement.keyword,
        "bad-sweep",
        `the sweep removes problem ${name} itself`,
        "do not sweep the end of the loop round it",
      );
    });
    this.finish(instance);
    if (run) for (const notice of (this.hooks.check ?? checkRun)(run)) found.add(fromNotice(notice, scope.source));
    return { run: run && { ...run, params: instance.withUnusedMarked(params) }, found: found.all, params };
  }
}
