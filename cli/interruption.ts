// Ctrl-C during a solve, after which the command ends with the runs that it has finished. A second one ends it at once.

import { Script } from "node:vm";

export const INTERRUPTED = 130;

const KEY = "crack.interruptible";
const CALL = new Script(`globalThis[Symbol.for("${KEY}")]()`);

export class Interruption {
  isAsked = false;
  /** Settles when it is asked for. */
  readonly asked: Promise<void>;
  private hear: () => void = () => undefined;

  constructor() {
    this.asked = new Promise((resolve) => {
      this.hear = () => {
        this.isAsked = true;
        process.off("SIGINT", this.hear);
        resolve();
      };
    });
    process.on("SIGINT", this.hear);
  }

  /** What some work returns, or nothing if it is interrupted. A listener would have to wait for its end, but a script is broken off. */
  during<T>(work: () => T): T | undefined {
    if (this.isAsked) return undefined;
    Object.assign(globalThis, { [Symbol.for(KEY)]: work });
    try {
      return CALL.runInThisContext({ breakOnSigint: true, displayErrors: false }) as T;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
      this.hear();
      return undefined;
    }
  }
}
