// The JSON Schemas of what crack writes, from the types that describe it.

import ts from "typescript";
import { type Schema, SchemaWriter } from "./json-schema.js";
import { formatted } from "./pages.js";

interface Subject {
  readonly path: string;
  readonly type: string;
  readonly description: string;
  /** Whether later releases may add keys without a new format. */
  readonly isOpen: boolean;
}

const SUBJECTS: Readonly<Record<string, Subject>> = {
  plan: {
    path: "runtime/plan.ts",
    type: "Plan",
    description:
      "What crack compile writes, in SI units and radians. crack run also checks ranges, and how the parts fit together.",
    isOpen: false,
  },
  results: {
    path: "runtime/results.ts",
    type: "Results",
    description: "What crack run --json prints, in SI units and radians. Later releases may add keys.",
    isOpen: true,
  },
};

/** What plan-writer.ts puts in place of a list that an earlier run has. */
const EARLIER: Schema = {
  description: "The same list as in an earlier run, counted from 0.",
  type: "object",
  properties: { run: { type: "integer", minimum: 0 } },
  required: ["run"],
  additionalProperties: false,
};

/** Each by its path. */
export async function schemaFiles(): Promise<Map<string, string>> {
  const files = new Map<string, string>();
  const paths = Object.values(SUBJECTS).map(({ path }) => path);
  const program = ts.createProgram(paths, {
    module: ts.ModuleKind.NodeNext,
    strict: true,
    lib: ["lib.es2023.d.ts"],
    types: [],
  });
  const checker = program.getTypeChecker();
  for (const [name, { path, type, description, isOpen }] of Object.entries(SUBJECTS)) {
    const root = program
      .getSourceFile(path)
      ?.statements.filter(ts.isInterfaceDeclaration)
      .find((own) => own.name.text === type);
    if (!root) throw new Error(`${path} has no ${type}`);
    const writer = new SchemaWriter(checker, isOpen);
    const schema = writer.inline(checker.getTypeAtLocation(root));
    if (name === "plan") allowSharedLists(writer.definitions.Spectrum);
    const filepath = `schemas/${name}.schema.json`;
    const head = { $schema: "https://json-schema.org/draft/2020-12/schema", title: `crack ${name}`, description };
    const text = JSON.stringify({ ...head, ...schema, $defs: writer.definitions });
    files.set(filepath, await formatted(filepath, text));
  }
  return files;
}

function allowSharedLists(spectrum: Schema): void {
  for (const { properties } of spectrum.anyOf as { properties: Record<string, Schema> }[])
    for (const key of ["values", "blocks"].filter((own) => own in properties))
      properties[key] = { anyOf: [properties[key], EARLIER] };
}
