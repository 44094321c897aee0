// Prints expressions. Each method takes its tokens from the cursor in order; the gap before the first is the caller's.

import type { Doc } from "prettier";
import { builders } from "prettier/doc";
import { afterDecimalCommas } from "../decimal-commas.js";
import { childrenOf, type Expression } from "../tree.js";
import { attached, between, detached } from "./comments.js";
import type { Cursor } from "./cursor.js";
import { type Arrangement, layOutValues } from "./layout.js";

const { group, hardline, indent, line } = builders;

/** An expression that starts with another: `left + right`, `target.member`, `target[index]` or `value unit`. */
type Extension = Extract<Expression, { kind: "binary" | "member" | "index" | "measure" }>;

export class ExpressionPrinter {
  constructor(protected readonly cursor: Cursor) {}

  /** A long sum is a deep tree, so its left side is walked with a loop. */
  protected expression(node: Expression): Doc {
    const extensions: Extension[] = [];
    let first = node;
    for (; isExtension(first); first = childrenOf(first)[0]) extensions.push(first);
    return [this.primary(first), extensions.reverse().map((extension) => this.extension(extension))];
  }

  /** The next token, with the gap before it. */
  protected token(): Doc {
    return this.adjoined(() => this.cursor.take());
  }

  /** An expression that starts on the current line. */
  protected value(node: Expression): Doc {
    return this.adjoined(() => this.expression(node));
  }

  /** An expression that moves to the next line if it does not fit. A list opens in place instead. */
  protected operand(node: Expression): Doc {
    return isList(node) ? this.value(node) : this.wrapped(() => this.expression(node));
  }

  /** Something that stays on the current line, unless a comment ends that. */
  protected adjoined(print: () => Doc): Doc {
    const { gap, space } = this.cursor;
    const doc = [between(gap, gap.leading.length > 0 && !gap.isFirst ? " " : space), print()];
    return gap.detached.length > 0 ? indent(doc) : doc;
  }

  /** Something that moves to the next line if it does not fit, where the grammar lets a statement go on. */
  protected wrapped(print: () => Doc): Doc {
    const { gap, space, mayStartLine } = this.cursor;
    return space && mayStartLine ? group(indent([between(gap, line), print()])) : this.adjoined(print);
  }

  /** Brackets that take no trailing comma, and so stay beside what they hold. */
  protected enclosed(nodes: readonly Expression[]): Doc {
    const open = this.cursor.take();
    const inside = this.series(nodes);
    const { gap } = this.cursor;
    const comments = indent([attached(gap, gap.isFirst ? "" : " "), detached(gap)]);
    return [open, inside, comments, gap.detached.length > 0 ? hardline : "", this.cursor.take()];
  }

  /** Expressions with commas between them, from the current line on. */
  protected series(nodes: readonly Expression[]): Doc {
    return nodes.map((node, i) => (i === 0 ? this.value(node) : [attached(this.cursor.gap), ",", this.operand(node)]));
  }

  protected subscript(index: Expression): Doc {
    return this.adjoined(() => this.enclosed([index]));
  }

  private extension(node: Extension): Doc {
    switch (node.kind) {
      case "binary":
        if (node.right.kind === "number" && node.right.isRaised) return this.token();
        return [this.token(), node.operator === "^" ? this.value(node.right) : this.operand(node.right)];
      case "member":
        return [this.token(), this.token()];
      case "index":
        return this.subscript(node.index);
      case "measure":
        return this.token();
    }
  }

  private primary(node: Exclude<Expression, Extension>): Doc {
    switch (node.kind) {
      case "name":
      case "number":
      case "string":
        return this.cursor.take();
      case "sign":
        return [this.cursor.take(), this.value(node.operand)];
      case "call":
        return [this.cursor.take(), this.adjoined(() => this.values(node.args, "stacked"))];
      case "parentheses":
        return node.items.length === 1 ? this.enclosed(node.items) : this.values(node.items, "stacked");
      case "list":
        return this.values(node.items, node.items.every(isList) ? "matrix" : "filled");
    }
  }

  private values(nodes: readonly Expression[], how: Arrangement): Doc {
    const open = this.cursor.take();
    const printed = nodes.map((node) => ({ gap: this.cursor.gap, doc: this.expression(node) }));
    // A space would hide the mistake that the compiler warns of.
    const joined = new Set(afterDecimalCommas(this.cursor.text, nodes));
    for (const k of [...joined].reverse()) printed[k - 1].doc = [printed[k - 1].doc, ",", printed[k].doc];
    const items = printed.filter((_, k) => !joined.has(k));
    return layOutValues(open, { items, end: this.cursor.gap }, this.cursor.take(), how);
  }
}

function isExtension(node: Expression): node is Extension {
  return node.kind === "binary" || node.kind === "member" || node.kind === "index" || node.kind === "measure";
}

function isList(node: Expression): boolean {
  return (node.kind === "measure" ? node.value : node).kind === "list";
}
