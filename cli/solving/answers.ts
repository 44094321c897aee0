// The answers to a command's runs, in the order in which they are asked for, from wherever they are best solved.

import { batchesOf } from "../../runtime/batches.js";
import type { AnyRun } from "../../runtime/plan.js";
import type { Wish } from "../../runtime/report/run-files.js";
import { interruptedResult } from "../../runtime/run-result.js";
import { Interruption } from "../interruption.js";
import { type Answer, answersOf, type Batch, type Hearer } from "./batch.js";
import type { Pool } from "./pool.js";
import { tuneFor } from "./tuning.js";

export interface RunQueue {
  /** Returns what waits for the answers. */
  send(batch: Batch): () => Promise<Answer[]>;
}

export interface Choices {
  /** If absent, there is a thread for each core once that is worth their start. */
  readonly jobs?: number;
  readonly queue?: RunQueue;
  readonly wishOf?: (run: AnyRun) => Wish;
}

/** In seconds: how long runs are timed before threads are considered, and how much must be left for them to pay. */
const [TRIAL, WORTH] = [0.25, 3];
/** A report pictures one run of each problem, which must be solved here. So smaller sweeps stay here whole. */
const FEWEST_REPORTED = 4;
/** For each thread: how far ahead of the awaited batch others are solved, and how many quick ones it holds. */
const [AHEAD, HELD] = [64, 4];
const BYTES_PER_JOB = 2e9;

export class Answers {
  private readonly batches: readonly (readonly AnyRun[])[];
  private readonly numbers = new Map<AnyRun, number>();
  private readonly staying = new Set<AnyRun>();
  private readonly queued: readonly (() => Promise<Answer[]>)[];
  private readonly ready = new Map<AnyRun, Answer>();
  private readonly onThreads = new Set<Promise<void>>();
  /** A lone run leaves nothing to keep, and a queue keeps its own. */
  private readonly interruption: Interruption | undefined;
  private lost = 0;
  private pool: Pool | undefined;
  /** The first batch that nothing has taken. */
  private next = 0;
  /** What this thread has solved since its first batch, which also loads the solver. */
  private readonly timed = { count: 0, seconds: 0 };

  /** `files` has the runs of each file. */
  constructor(
    files: readonly (readonly AnyRun[])[],
    private readonly choices: Choices,
  ) {
    this.batches = files.flatMap(batchesOf);
    this.queued = this.batches.flatMap((runs) => choices.queue?.send({ runs }) ?? []);
    for (const [k, batch] of this.batches.entries()) for (const run of batch) this.numbers.set(run, k);
    this.interruption = this.numbers.size > 1 && !choices.queue ? new Interruption() : undefined;
    for (const runs of choices.wishOf ? files : []) {
      const sizes = new Map<string, number>();
      for (const { problem } of runs) sizes.set(problem, (sizes.get(problem) ?? 0) + 1);
      for (const run of runs) if ((sizes.get(run.problem) ?? 0) < FEWEST_REPORTED) this.staying.add(run);
    }
  }

  /** How many runs are solved, and have not been asked for. */
  get waiting(): number {
    return this.ready.size;
  }

  /** What to tell the user, if Ctrl-C has left some runs unsolved. */
  get shortfall(): string | undefined {
    const { lost, numbers } = this;
    return lost > 0
      ? `interrupted: ${numbers.size - lost} of ${numbers.size} runs were solved, and are kept`
      : undefined;
  }

  /** Each run may be asked for once. */
  async of(run: AnyRun, hearer: Hearer): Promise<Answer> {
    const number = this.numbers.get(run) ?? 0;
    if (this.next === 0 && !this.choices.queue) await tuneFor([...this.numbers.keys()]);
    for (;;) {
      const answer = this.ready.get(run);
      if (answer && this.ready.delete(run)) return answer;
      if (this.interruption?.isAsked) {
        this.lost++;
        return { result: interruptedResult(run) };
      }
      if (this.choices.queue) this.keep(number, await this.queued[number]());
      else await this.advance(number, hearer);
    }
  }

  /** Solves a run once more on this thread, for its sights. Nothing with a queue, whose runs may be too large for this machine. */
  async again(run: AnyRun, hearer: Hearer): Promise<Answer | undefined> {
    return this.choices.queue ? undefined : (await answersOf(this.batchOf([run]), hearer, this.interruption)).at(0);
  }

  /** This thread solves too, since it is warm already. It hands out work between its own batches. */
  private async advance(awaited: number, hearer: Hearer): Promise<void> {
    const { batches, onThreads, timed } = this;
    const pool = (this.pool ??= await this.threads());
    const threads = pool?.size ?? 0;
    const end = Math.min(batches.length, awaited + AHEAD * (threads + 1));
    const isQuick = timed.count > 0 && timed.seconds < timed.count;
    const isPlenty = batches.length - this.next > 4 * HELD * threads;
    const held = threads * (isQuick && isPlenty ? HELD : 1);
    while (pool && onThreads.size < held && this.next < end && !this.staying.has(batches[this.next][0])) {
      const number = this.next++;
      const task: Promise<void> = pool.solve(this.batchOf(batches[number])).then((answers) => {
        this.keep(number, answers);
        onThreads.delete(task);
      });
      onThreads.add(task);
    }
    if (this.next >= end) return Promise.race([...onThreads, ...(this.interruption ? [this.interruption.asked] : [])]);
    const [number, start] = [this.next++, process.uptime()];
    this.keep(number, await answersOf(this.batchOf(batches[number]), hearer, this.interruption));
    const seconds = process.uptime() - start;
    if (number > 0 || seconds > 1) [timed.count, timed.seconds] = [timed.count + 1, timed.seconds + seconds];
    // Threads and signals are heard only between turns.
    if (this.interruption) await new Promise(setImmediate);
  }

  private keep(number: number, answers: readonly Answer[]): void {
    for (const [k, answer] of answers.entries()) this.ready.set(this.batches[number][k], answer);
  }

  private batchOf(runs: readonly AnyRun[]): Batch {
    return { runs, wishes: this.choices.wishOf && runs.map(this.choices.wishOf) };
  }

  private async threads(): Promise<Pool | undefined> {
    const { batches, timed, choices, next } = this;
    const left = batches.length - next;
    if (choices.jobs === 1 || left < 2 || this.staying.size === this.numbers.size) return undefined;
    const isLong = timed.seconds > TRIAL && (timed.seconds / timed.count) * left > WORTH;
    if (choices.jobs === undefined && !isLong && !batches.slice(next, next + 2).every(isSlow)) return undefined;
    const jobs = Math.min(choices.jobs ?? (await usualJobs()), left);
    if (jobs < 2) return undefined;
    const pool = new (await import("./pool.js")).Pool(jobs - 1, jobs, HELD);
    (await import("../../runtime/run.js")).limitThreads(pool.cores);
    await pool.started();
    return pool;
  }
}

export async function usualJobs(): Promise<number> {
  const { availableParallelism, totalmem } = await import("node:os");
  return Math.max(Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_PER_JOB)), 1);
}

/** Whether it is sure to take seconds. */
function isSlow([{ analysis, growth, evolution, body, cracks }]: readonly AnyRun[]): boolean {
  return (
    cracks.length > 500 ||
    (analysis === "solid" && (body.shape.kind !== "infinite" || (growth ?? evolution) !== undefined))
  );
}
