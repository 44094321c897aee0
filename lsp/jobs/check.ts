// The compiler's diagnostics for one file.

import { resolve } from "node:path";
import { analyse, type Hooks } from "../../compiler/analyse.js";
import type { DataMemory } from "../../compiler/data/files.js";
import type { Diagnostic } from "../../compiler/diagnostics.js";
import { checkRun } from "../../runtime/check.js";
import type { Notice } from "../../runtime/notices.js";
import { isNamed, type AnyRun } from "../../runtime/plan.js";
import { realPathOf } from "../links.js";
import { optionsOf, type Snapshot } from "../snapshot.js";
import { CleanProblems } from "./clean.js";
import { type Fingerprint, fingerprintOf, mover } from "./fingerprint.js";
import { memoryOf } from "./memory.js";

export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  /** The files that it tried to import or to take data from, by their real paths too. */
  readonly dependencies: ReadonlySet<string>;
  /** Of the problems that were asked for. */
  readonly fingerprints: ReadonlyMap<string, Fingerprint>;
}

const MAX_REMEMBERED = 5000;
const remembered = new Map<string, { fingerprint: Fingerprint; notices: readonly Notice[] }>();

/**
 * Checking the geometry is most of the work, and an edit leaves most runs as they were. A run lists every param of its
 * file, used or not, so that list is left out.
 */
function checkOnce(whole: AnyRun): Notice[] {
  const run = { ...whole, params: [] };
  const fingerprint = fingerprintOf([run]);
  const known = remembered.get(fingerprint.hash) ?? { fingerprint, notices: checkRun(run) };
  if (remembered.size >= MAX_REMEMBERED) remembered.clear();
  remembered.set(fingerprint.hash, known);
  const move = known.notices.length > 0 ? mover(known.fingerprint, fingerprint) : undefined;
  return known.notices.map((notice) => ({ ...notice, at: move?.(notice.at) ?? notice.at }));
}

export function check({ snapshot, problems }: { snapshot: Snapshot; problems: readonly string[] }): Checked {
  const options = optionsOf(snapshot);
  const dependencies = new Set<string>();
  const dependOn = (path: string): void => {
    if (!dependencies.has(resolve(path))) dependencies.add(resolve(path)).add(realPathOf(path));
  };
  const imports: string[] = [];
  const readFile = (path: string): string => {
    dependOn(path);
    const text = options.readFile(path);
    imports.push(path, text);
    return text;
  };
  let hasData = false as boolean;
  const memory: DataMemory = (path, purpose, work) => {
    dependOn(path);
    hasData = true;
    return memoryOf(snapshot)(path, purpose, work);
  };
  let known = undefined as CleanProblems | undefined;
  const pick: Hooks["pick"] = ({ source }, all) => {
    const spans = [...new Set(all.map(({ statement }) => statement))].sort((a, b) => a.start - b.start);
    const clean = (known = new CleanProblems(source, spans, imports));
    return all.filter(
      ({ name = "", statement }) => !clean.has(statement) || problems.some((wanted) => isNamed(name, wanted)),
    );
  };
  const { runs, diagnostics } = analyse(snapshot.text, { ...options, readFile }, { check: checkOnce, memory, pick });
  // A problem that is passed over would not say which data files it depends on.
  if (!hasData) known?.learn(diagnostics);
  const fingerprints = problems.map(
    (name) => [name, fingerprintOf(runs.filter(({ problem }) => isNamed(problem, name)))] as const,
  );
  return { diagnostics, dependencies, fingerprints: new Map(fingerprints) };
}
