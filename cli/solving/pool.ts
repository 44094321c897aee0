// Batches on worker threads.

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Piscina } from "piscina";
import { abortedResult } from "../../runtime/run-result.js";
import type { Answer, Batch } from "./batch.js";
import type { Task } from "./thread-task.js";

export class Pool {
  private readonly threads: Piscina<Task, Answer[]>;
  /** Of each job. */
  readonly cores: number;

  /** `jobs` runs share the cores. A thread may hold `held` batches, to go on with while this one is busy. */
  constructor(
    readonly size: number,
    jobs: number = size,
    held: number = 1,
  ) {
    this.cores = Math.max(Math.floor(availableParallelism() / jobs), 1);
    this.threads = new Piscina({
      filename: join(__dirname, "thread.js"),
      minThreads: size,
      maxThreads: size,
      concurrentTasksPerWorker: held,
      recordTiming: false,
      // Fewer collections leave the cores to the solving.
      resourceLimits: { maxYoungGenerationSizeMb: 192 },
    });
    // A thread that dies fails its task, and is replaced.
    this.threads.on("error", () => undefined);
  }

  /** Until then, a batch would wait for the next turn of this thread. */
  async started(): Promise<void> {
    await Promise.all(Array.from({ length: this.size }, () => this.solve({ runs: [] })));
  }

  /** If a thread dies, only the run that it died of has failed. */
  async solve({ runs, wishes }: Batch): Promise<Answer[]> {
    try {
      return await this.threads.run({ runs, wishes, cores: this.cores });
    } catch (error) {
      if (runs.length === 1) return [{ result: abortedResult(runs[0], error) }];
      return (
        await Promise.all(runs.map((run, k) => this.solve({ runs: [run], wishes: wishes?.slice(k, k + 1) })))
      ).flat();
    }
  }
}
