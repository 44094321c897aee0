// The Prettier plugin.

import type { Parser, Plugin, Printer, SupportLanguage } from "prettier";
import { parse } from "../parse.js";
import type * as ast from "../tree.js";
import { ParseError } from "./parse-error.js";
import { printFile } from "./statements.js";

/** Prettier sees one node. Its own walks recurse, which a long sum would overflow, and it may move comments. */
interface File {
  readonly text: string;
  readonly statements: readonly ast.Statement[];
}

export const languages: SupportLanguage[] = [
  { name: "Crack", extensions: [".crack"], parsers: ["crack"], vscodeLanguageIds: ["crack"] },
];

export const parsers: Record<"crack", Parser<File>> = {
  crack: {
    astFormat: "crack",
    parse(text) {
      const { tree, errors } = parse(text);
      if (errors.length > 0) throw new ParseError(errors[0], text);
      return { text, statements: tree };
    },
    locStart: () => 0,
    locEnd: ({ text }) => text.length,
  },
};

export const printers: Record<"crack", Printer<File>> = {
  crack: {
    print: ({ node }) => printFile(node.text, node.statements),
    getVisitorKeys: () => [],
  },
};

export const defaultOptions = { printWidth: 120 };

const plugin: Plugin<File> = { languages, parsers, printers, defaultOptions };
export default plugin;
