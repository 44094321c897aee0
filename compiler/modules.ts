// Parses a file and everything that it imports.

import { resolve } from "node:path";
import { parse } from "../grammar/parse.js";
import type { Import, Statement } from "../grammar/tree.js";
import type { Diagnostics } from "./diagnostics.js";
import { pathFrom, reasonOf } from "./files.js";
import { Source } from "./source.js";
import { library } from "./std.generated.js";
import { suggestion } from "./suggest.js";

export interface Module {
  readonly source: Source;
  readonly statements: readonly Statement[];
  readonly imports: readonly Module[];
  /** Set if an import failed, so that an unknown name may be one of its. */
  readonly isPartial: boolean;
  /** Set if its braces do not match, so that there is no telling which block a statement is in. */
  readonly isGarbled: boolean;
}

const MAX_IMPORT_DEPTH = 64;

export function parseSource(source: Source, diagnostics: Diagnostics): ReturnType<typeof parse> {
  const parsed = parse(source.text);
  for (const error of parsed.errors) diagnostics.error({ source, span: error }, "syntax", error.message, error.hint);
  return parsed;
}

/** The file that an import names. */
export function targetOf(statement: Import, from: Source): { path: string; isStandard: boolean } {
  const written = statement.path.replaceAll("\\", "/");
  const isStandard = written.startsWith("std/");
  return { path: isStandard ? written : pathFrom(from, written), isStandard };
}

/** The standard imports, and then the user's, whose names hide theirs. So a new standard name breaks no file. */
export function byPrecedence(imports: readonly Module[]): Module[][] {
  return [true, false].map((isStandard) => imports.filter(({ source }) => library.has(source.path) === isStandard));
}

export function loadModule(source: Source, readFile: (path: string) => string, diagnostics: Diagnostics): Module {
  const loaded = new Map<string, Module>();
  const keyOf = (path: string): string => (library.has(path) ? path : resolve(path));

  const load = (file: Source, importers: readonly string[]): Module => {
    const { tree, errors } = parseSource(file, diagnostics);
    const found = tree.flatMap((statement) =>
      statement.kind === "import" ? [follow(statement, file, [...importers, file.path])] : [],
    );
    const imports = [...new Set(found.filter((module) => module !== undefined))];
    const hasBrokenImport = tree.some(({ kind, start }) => kind === "broken" && file.text.startsWith("import", start));
    const isGarbled = errors.some((error) => error.isStructural) || imports.some((module) => module.isGarbled);
    return {
      source: file,
      statements: tree,
      imports,
      isPartial: found.includes(undefined) || hasBrokenImport,
      isGarbled,
    };
  };

  const follow = (statement: Import, from: Source, chain: readonly string[]): Module | undefined => {
    const place = { source: from, span: statement };
    const { path, isStandard } = targetOf(statement, from);
    const repeat = chain.findIndex((importer) => keyOf(importer) === keyOf(path));
    if (repeat >= 0 || chain.length > MAX_IMPORT_DEPTH) {
      diagnostics.error(place, "import-cycle", [...chain.slice(Math.max(repeat, 0)), path].join(" -> "));
      return undefined;
    }
    if (loaded.has(keyOf(path))) return loaded.get(keyOf(path));
    let text: string | undefined;
    try {
      text = isStandard ? library.get(path) : readFile(path);
    } catch (error) {
      diagnostics.error(
        place,
        "bad-import",
        statement.path,
        reasonOf(error),
        `the path is relative to this file, so it means ${path}`,
      );
      return undefined;
    }
    if (text === undefined) {
      diagnostics.error(
        place,
        "bad-import",
        path,
        "the standard library has no such file",
        suggestion(path, [...library.keys()]),
      );
      return undefined;
    }
    const module = load(new Source(path, text), chain);
    loaded.set(keyOf(path), module);
    return module;
  };

  return load(source, []);
}
