// Turns runs into files as they are solved. Of a problem's solutions it keeps only the one that it will picture.

import { leastBy } from "../numerics/arrays.js";
import type { AnyRun } from "../plan.js";
import { crackOf, type Solved } from "./columns.js";
import { frontsCsv, growthCsv, reportsCsv, tipsCsv } from "./csv.js";
import { creepCsv } from "./creep/files.js";
import { sketchOf } from "./drawing/sketch.js";
import { historyCsv, slipFileName } from "./dynamic/files.js";
import type { Figure } from "./figures/figure.js";
import { figuresOfRun, figuresOfSweep } from "./figures/makers.js";
import { FILES, vtkNames } from "./file-names.js";
import { lifeOf, pathsOf } from "./growth.js";
import { pageOf } from "./page/page.js";
import type { ProblemRecord, Provenance, ReportInput, RunRecord } from "./record.js";
import { type RunFiles, type Sights, triedField, type Wish } from "./run-files.js";
import { figuresOfSolid } from "./solid/figures.js";
import { solidFileNames } from "./solid/files.js";

/** With more runs than this, the VTK files have triangles of twice the size. */
const FINE_RUNS = 50;
/** Later problems get tables but no figures, which keeps the page to a few megabytes. */
const PICTURED_PROBLEMS = 24;

interface Table {
  readonly name: string;
  readonly textOf: (records: readonly RunRecord[]) => string;
  /** The runs that call for it. Without this, all do. */
  readonly isFor?: (run: AnyRun) => boolean;
}

const TABLES: readonly Table[] = [
  { name: FILES.tips, textOf: tipsCsv },
  { name: FILES.fronts, textOf: frontsCsv, isFor: ({ analysis }) => analysis === "solid" },
  { name: FILES.reports, textOf: reportsCsv },
  { name: FILES.growth, textOf: growthCsv, isFor: ({ growth }) => growth !== undefined },
  { name: FILES.history, textOf: historyCsv, isFor: ({ evolution }) => evolution?.kind === "dynamic" },
  { name: FILES.creep, textOf: creepCsv, isFor: ({ evolution }) => evolution?.kind === "creep" },
];

interface Candidate {
  readonly record: RunRecord;
  readonly sights?: Sights;
}

export class Recorder {
  private readonly vtkNames: ReadonlyMap<AnyRun, string>;
  private readonly problems: ProblemRecord[] = [];
  private runs: RunRecord[] = [];
  private candidate: Candidate | undefined;

  constructor(
    private readonly provenance: Provenance,
    private readonly write: (name: string, text: string) => void,
  ) {
    this.vtkNames = vtkNames(provenance.inputs);
  }

  /** Every file that it may write. */
  get names(): string[] {
    const tables = tablesFor([...this.vtkNames.keys()]).map(({ name }) => name);
    return [FILES.json, ...tables, FILES.page, ...[...this.vtkNames].flatMap(([run, name]) => ownFileNames(run, name))];
  }

  wishOf(run: AnyRun): Wish {
    return { vtk: this.vtkNames.get(run) ?? "", isFine: this.vtkNames.size <= FINE_RUNS };
  }

  /** Takes the runs in order. Their own files are the caller's to write. */
  add(input: ReportInput, { run, result }: Solved, files: Omit<RunFiles, "texts"> = {}, sights?: Sights): void {
    const last = this.runs.at(-1);
    if (last && (last.input !== input || last.run.problem !== run.problem)) this.closeProblem();
    const record = { input, run, result, noField: files.noField, vtk: files.vtk };
    this.runs.push(record);
    if (!this.candidate || isMoreSevere(record, this.candidate.record)) this.candidate = { record, sights };
  }

  /** Call it after the last run of a problem. If the run to picture came without its sights, `find` is asked for them. */
  async complete(find: (run: AnyRun) => Promise<Sights | undefined>): Promise<void> {
    const { candidate, problems } = this;
    if (
      candidate &&
      !candidate.sights &&
      candidate.record.result.status !== "failed" &&
      problems.length < PICTURED_PROBLEMS
    )
      this.candidate = { ...candidate, sights: await find(candidate.record.run) };
  }

  /** The page comes last, so a folder that has it is complete. Returns its name. */
  finish(json: string): string {
    this.write(FILES.json, json);
    this.closeProblem();
    const records = this.problems.flatMap(({ runs }) => runs);
    for (const { name, textOf } of tablesFor(records.map(({ run }) => run))) this.write(name, textOf(records));
    this.write(FILES.page, pageOf(this.provenance, this.problems));
    return FILES.page;
  }

  private closeProblem(): void {
    const { runs, candidate } = this;
    if (!candidate) return;
    const isPictured = this.problems.length < PICTURED_PROBLEMS;
    const figures = isPictured ? { ofRun: figuresOf(candidate), ofSweep: figuresOfSweep(runs) } : undefined;
    this.problems.push({ runs, shown: candidate.record, figures });
    [this.runs, this.candidate] = [[], undefined];
  }
}

function tablesFor(runs: readonly AnyRun[]): Table[] {
  return TABLES.filter(({ isFor }) => !isFor || runs.some(isFor));
}

/** The files of one run, from the name that its VTK file would have. */
function ownFileNames(run: AnyRun, vtk: string): string[] {
  if (run.evolution) return run.evolution.kind === "dynamic" ? [slipFileName(vtk)] : [];
  return run.analysis === "solid" ? solidFileNames(vtk, run) : [vtk];
}

function figuresOf({ record, sights = { history: [] } }: Candidate): Figure[] {
  const { run } = record;
  const { survey, history, slipMaps, zone } = sights;
  if (run.analysis === "solid") return figuresOfSolid({ ...record, run }, history, zone);
  const field = sights.field ?? (survey && triedField(record, survey, 1).field);
  const sketch = { ...sketchOf(run, pathsOf(record)), focus: worstCrackOf(record) };
  return figuresOfRun({ ...record, run, sketch, history, survey, field, slipMaps });
}

/** The run to picture is that with the shortest life or, among equals, the greatest K. */
function isMoreSevere({ result: a }: Solved, { result: b }: Solved): boolean {
  if (a.status === "failed" || b.status === "failed") return a.status !== "failed";
  const [own, other] = [a, b].map(({ growth }) => lifeOf(growth) ?? Infinity);
  return own === other ? a.scale > b.scale : own < other;
}

function worstCrackOf({ result }: Solved): string | undefined {
  const tips = Object.entries(result.tips);
  return tips.length > 0 ? crackOf(leastBy(tips, ([, { G }]) => -G)[0]) : undefined;
}
