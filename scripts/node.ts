import { execFile } from "node:child_process";
import { promisify } from "node:util";

/** Runs Node, passes on its warnings, and rejects if it fails. */
export async function node(...args: string[]): Promise<void> {
  const { stderr } = await promisify(execFile)(process.execPath, args);
  process.stderr.write(stderr);
}
