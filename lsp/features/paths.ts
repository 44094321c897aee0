// The strings of a source, as the paths of data files.

import { statSync } from "node:fs";
import { pathFrom } from "../../compiler/files.js";
import type { Module } from "../../compiler/modules.js";
import { type Expression, type Span, type Statement, withDescendants } from "../../grammar/tree.js";

function valuesOf(statement: Statement): Expression[] {
  if ("body" in statement) return statement.body.flatMap(valuesOf);
  return "value" in statement ? [statement.value] : [];
}

/** Every string in a value, with the file that it would name. */
export function pathsIn({ statements, source }: Module): { span: Span; path: string }[] {
  const nodes = withDescendants(statements.flatMap(valuesOf));
  return nodes.flatMap((node) => (node.kind === "string" ? { span: node, path: pathFrom(source, node.value) } : []));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

export function stringNaming(module: Module, file: string): Span | undefined {
  return pathsIn(module).find(({ path }) => path === file)?.span;
}
