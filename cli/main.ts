// The command line.

import { Command, CommanderError, InvalidArgumentError } from "commander";
import { reasonOf } from "../compiler/files.js";
import manifest from "../package.json" with { type: "json" };
import { checkCommand } from "./commands/check.js";
import { compileCommand, type CompileOptions } from "./commands/compile.js";
import { runCommand, type RunOptions } from "./commands/run.js";
import { testCommand } from "./commands/test.js";
import { CommandError, complain, FAILURE, SUCCESS, USAGE, writeErr, writeOut } from "./terminal.js";

function addSetting(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name = "", value = ""] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Write name=value, such as "a=5 mm".');
  return { ...earlier, [name]: value };
}

function withSelection(command: Command): Command {
  return command
    .option("--set <name=value>", 'replace the value of a param, such as "a=5 mm"; may be repeated', addSetting)
    .option("--problem <name>", "take only this problem");
}

/** Runs a command line and returns its exit status. It never throws. */
export async function main(args: readonly string[]): Promise<number> {
  let status = SUCCESS;
  const program = new Command("crack")
    .description("Stress intensity factors from .crack files, each with an error estimate.")
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ writeOut, writeErr })
    .addHelpText(
      "after",
      "\nExit status: 0 success; 1 an error in the input, a failed expect or a failed run; 2 wrong usage.",
    );

  withSelection(program.command("run"))
    .description("solve the problems of sources or plans and print a table")
    .argument("<file...>", ".crack files or plans")
    .option("--json", "print JSON, in SI units and radians")
    .action(async (files: string[], options: RunOptions) => {
      status = await runCommand(files, options);
    });
  program
    .command("check")
    .description("report errors and warnings without solving")
    .argument("<path...>", "files, or folders of .crack files")
    .action(async (paths: string[]) => {
      status = await checkCommand(paths);
    });
  withSelection(program.command("compile"))
    .description("write the solver's plan as JSON, for crack run to solve without the source")
    .argument("<file>", "a .crack file")
    .option("-o, --output <plan>", "write it to this file instead of standard output")
    .action(async (file: string, options: CompileOptions) => {
      status = await compileCommand(file, options);
    });
  program
    .command("test")
    .description("solve every problem that has an expect, and check them all")
    .argument("<path...>", "files, or folders of .crack files")
    .action(async (paths: string[]) => {
      status = await testCommand(paths);
    });

  try {
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? SUCCESS : USAGE;
    const isKnown = error instanceof CommandError;
    complain(
      isKnown
        ? error
        : {
            message: reasonOf(error),
            hint: "if the machine is not out of memory or disk, this is a fault in crack; please report it with your input",
          },
    );
    return isKnown ? error.status : FAILURE;
  }
}
