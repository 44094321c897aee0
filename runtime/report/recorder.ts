// Turns runs into files as they are solved. Of a problem's solutions it keeps only the one that it will picture.

import { leastBy } from "../numerics/arrays.js";
import type { AnyRun } from "../plan.js";
import { crackOf, type Solved } from "./columns.js";
import { frontsCsv, growthCsv, reportsCsv, tipsCsv } from "./csv.js";
import { creepCsv } from "./creep/files.js";
import { sketchOf } from "./drawing/sketch.js";
import { historyCsv, slipFileName } from "./dynamic/files.js";
import { figuresOfRun, figuresOfSweep } from "./figures/makers.js";
import { FILES, vtkNames } from "./file-names.js";
import { lifeOf, pathsOf } from "./growth.js";
import { pageOf } from "./page/page.js";
import { type ProblemRecord, type Provenance, type ReportInput, type RunRecord } from "./record.js";
import { type RunFiles, type Sights, triedField, type Wish } from "./run-files.js";
import { figuresOfSolid } from "./solid/figures.js";
import { solidFileNames } from "./solid/files.js";

/** With more runs than this, the VTK files have triangles of twice the size. */
const FINE_RUNS = 50;
/** Later problems get tables but no figures, which keeps the page to a few megabytes. */
const PICTURED_PROBLEMS = 24;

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
    const runs = [...this.vtkNames.keys()];
    const isNeeded = (name: string): boolean =>
      (name !== FILES.growth || runs.some(({ growth }) => growth)) &&
      (name !== FILES.history || runs.some(isDynamic)) &&
      (name !== FILES.creep || runs.some(isCreeping)) &&
      (name !== FILES.fronts || runs.some(({ analysis }) => analysis === "solid"));
    const ofRuns = [...this.vtkNames].flatMap(([run, name]) =>
      isCreeping(run)
        ? []
        : run.analysis === "solid"
          ? solidFileNames(name, run)
          : isDynamic(run)
            ? slipFileName(name)
            : name,
    );
    return [...Object.values(FILES).filter(isNeeded), ...ofRuns];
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
    this.write(FILES.tips, tipsCsv(records));
    if (records.some(({ run }) => run.analysis === "solid")) this.write(FILES.fronts, frontsCsv(records));
    this.write(FILES.reports, reportsCsv(records));
    if (records.some(({ run }) => run.growth)) this.write(FILES.growth, growthCsv(records));
    if (records.some(({ run }) => isDynamic(run))) this.write(FILES.history, historyCsv(records));
    if (records.some(({ run }) => isCreeping(run))) this.write(FILES.creep, creepCsv(records));
    this.write(FILES.page, pageOf(this.provenance, this.problems));
    return FILES.page;
  }

  private closeProblem(): void {
    const { runs, candidate } = this;
    if (!candidate) return;
    const { record, sights = { history: [] } } = candidate;
    const { survey, history, slipMaps, zone } = sights;
    const figures = (): ProblemRecord["figures"] => {
      const { run } = record;
      if (run.analysis === "solid")
        return { ofRun: figuresOfSolid({ ...record, run }, history, zone), ofSweep: figuresOfSweep(runs) };
      const field = sights.field ?? (survey && triedField(record, survey, 1).field);
      const subject = {
        ...record,
        run,
        sketch: { ...sketchOf(run, pathsOf(record)), focus: worstCrackOf(record) },
        history,
        survey,
        field,
        slipMaps,
      };
      return { ofRun: figuresOfRun(subject), ofSweep: figuresOfSweep(runs) };
    };
    this.problems.push({
      runs,
      shown: record,
      figures: this.problems.length < PICTURED_PROBLEMS ? figures() : undefined,
    });
    [this.runs, this.candidate] = [[], undefined];
  }
}

function isDynamic({ evolution }: AnyRun): boolean {
  return evolution?.kind === "dynamic";
}

function isCreeping({ evolution }: AnyRun): boolean {
  return evolution?.kind === "creep";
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
