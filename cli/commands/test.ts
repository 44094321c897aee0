import { mkdirSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { reasonOf } from "../../compiler/files.js";
import { INTERRUPTED } from "../interruption.js";
import { sourcesUnder, writeWhole } from "../paths.js";
import { Answers } from "../solving/answers.js";
import { type Subcommand, withJobs, withPaths } from "../subcommand.js";
import { CommandError, FAILURE, say, SUCCESS, USAGE } from "../terminal.js";
import { accountOf, type Suite } from "./test/cases.js";
import { refusal, type Tested, testedOf, testFile } from "./test/suite.js";

interface TestOptions {
  readonly junit?: string;
  readonly jobs?: number;
}

export const test: Subcommand = {
  declare: (command) =>
    withJobs(withPaths(command))
      .description("solve every problem that has an expect, and check them all")
      .option("--junit <file>", "also write the results as JUnit XML"),
  act: testCommand,
};

async function testCommand(paths: readonly string[], { junit, jobs }: TestOptions): Promise<number> {
  if (junit !== undefined && (/\.crack$/i.test(junit) || paths.some((path) => resolve(path) === resolve(junit))))
    throw new CommandError(
      `the report ${junit} has the name of an input, which it might overwrite`,
      "give it a name such as junit.xml",
      USAGE,
    );
  let suites: Suite[];
  let shortfall: string | undefined;
  try {
    ({ suites, shortfall } = await testAll(paths, jobs));
  } catch (error) {
    // An earlier report must not stay behind and pass for this one.
    if (junit !== undefined && error instanceof CommandError)
      await writeReport(junit, [refusal(paths.join(", "), "nothing was checked", error)]);
    throw error;
  }

  // The failures come together at the end, which is the part of a long log that people read.
  const failures = suites.flatMap(({ file, cases }) =>
    cases.flatMap((each) => (each.fault ? [{ each, fault: each.fault, file }] : [])),
  );
  for (const { each, fault, file } of failures)
    if (fault.code !== "interrupted") say(`\n${accountOf(each, fault, file)}`);
  const total = suites.reduce((sum, { cases }) => sum + cases.length, 0);
  say(`\n${total - failures.length} passed, ${failures.length} failed`);
  if (junit !== undefined) await writeReport(junit, suites);
  if (shortfall) throw new CommandError(shortfall, "the others count as failed", INTERRUPTED);
  return failures.length > 0 ? FAILURE : SUCCESS;
}

/** Files with nothing to check are left out. */
async function testAll(paths: readonly string[], jobs?: number): Promise<{ suites: Suite[]; shortfall?: string }> {
  const suites: Suite[] = [];
  const files: Tested[] = [];
  for (const { path, fault } of sourcesUnder(paths)) files.push(await testedOf(path, fault));
  const answers = new Answers(
    files.map(({ runs }) => runs),
    { jobs },
  );
  for (const file of files) {
    const suite = await testFile(file, answers);
    if (suite.cases.length > 0) suites.push(suite);
  }
  if (suites.length > 0) return { suites, shortfall: answers.shortfall };
  throw new CommandError(
    `there is no expect under ${paths.join(", ")}`,
    "add one to a problem, such as: expect c.end.KI < 30 MPa*sqrt(m)",
  );
}

async function writeReport(path: string, suites: readonly Suite[]): Promise<void> {
  const { junitOf } = await import("./test/junit.js");
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw new CommandError(`cannot make the folder of ${path}: ${reasonOf(error)}`, "choose another place for --junit");
  }
  writeWhole(path, junitOf(suites));
}
