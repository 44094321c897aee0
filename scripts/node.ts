import { execFileSync } from "node:child_process";

/** Runs Node quietly, and throws if it fails. */
export function node(...args: string[]): void {
  execFileSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
}
