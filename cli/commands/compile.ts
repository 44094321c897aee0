import { load, type Selection } from "../input.js";
import { writeWhole } from "../paths.js";
import { CommandError, FAILURE, showDiagnostics, SUCCESS, USAGE, writeOut } from "../terminal.js";

export interface CompileOptions extends Selection {
  readonly output?: string;
}

export async function compileCommand(path: string, { output, ...selection }: CompileOptions): Promise<number> {
  if (output === path || output?.toLowerCase().endsWith(".crack")) {
    throw new CommandError(`the plan would overwrite the source ${output}`, "give it a name such as plan.json", USAGE);
  }
  const { plan, diagnostics } = await load(path, selection);
  showDiagnostics(diagnostics);
  if (!plan) return FAILURE;
  const text = `${JSON.stringify(plan, null, 2)}\n`;
  if (output === undefined) writeOut(text);
  else writeWhole(output, text);
  return SUCCESS;
}
