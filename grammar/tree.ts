// The syntax tree. It records how a file is written and knows nothing of what a keyword means.

/** Offsets in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Span {
  readonly kind: "name";
  readonly text: string;
}

/** A symbol to the power numerator / denominator. */
export interface UnitFactor extends Span {
  readonly symbol: string;
  readonly numerator: number;
  readonly denominator: number;
}

export interface UnitRun extends Span {
  readonly text: string;
  readonly factors: readonly UnitFactor[];
}

export type BinaryOperator = "+" | "-" | "*" | "/" | "^";

export type Expression =
  | Name
  | (Span &
      /** One that is raised, as in `a²`, has no `^` before it. */
      (
        | { readonly kind: "number"; readonly value: number; readonly isRaised?: true }
        | { readonly kind: "string"; readonly value: string }
        /** With one item, parentheses only group. */
        | { readonly kind: "parentheses" | "list"; readonly items: readonly Expression[] }
        | { readonly kind: "measure"; readonly value: Expression; readonly unit: UnitRun }
        | { readonly kind: "sign"; readonly operator: "+" | "-"; readonly operand: Expression }
        | {
            readonly kind: "binary";
            readonly operator: BinaryOperator;
            readonly left: Expression;
            readonly right: Expression;
          }
        | { readonly kind: "call"; readonly callee: Name; readonly args: readonly Expression[] }
        | { readonly kind: "index"; readonly target: Expression; readonly index: Expression }
        | { readonly kind: "member"; readonly target: Expression; readonly member: Name }
      ));

/** A name being declared, as in `c[i][j]`. */
export interface Label extends Span {
  readonly name: Name;
  readonly indices: readonly Expression[];
}

export interface Import extends Span {
  readonly kind: "import";
  readonly path: string;
}

/** `name = value`, alone or after a keyword. */
export interface Assignment extends Span {
  readonly kind: "field" | "param" | "sweep";
  readonly name: Name;
  readonly value: Expression;
}

export interface Let extends Span {
  readonly kind: "let";
  readonly label: Label;
  /** Present for a function. */
  readonly parameters?: readonly Name[];
  readonly value: Expression;
}

export interface Block extends Span {
  readonly kind: "block";
  readonly keyword: Name;
  readonly label?: Label;
  readonly variant?: Name;
  readonly targets: readonly Expression[];
  readonly point?: Expression;
  readonly body: readonly Statement[];
}

export interface For extends Span {
  readonly kind: "for";
  readonly variable: Name;
  readonly first: Expression;
  readonly last: Expression;
  readonly body: readonly Statement[];
}

export interface Report extends Span {
  readonly kind: "report";
  readonly label: Label;
  readonly value: Expression;
  readonly unit?: UnitRun;
}

export interface Expect extends Span {
  readonly kind: "expect";
  readonly left: Expression;
  readonly relation: "=" | "<" | ">" | "<=" | ">=";
  readonly right: Expression;
  readonly within?: Expression;
}

/** A statement with a syntax error. `name` is what it seems to declare, so that uses of it raise no further errors. */
export interface Broken extends Span {
  readonly kind: "broken";
  readonly name?: Name;
}

export type Statement = Import | Assignment | Let | Block | For | Report | Expect | Broken;

export interface SyntaxError extends Span {
  readonly message: string;
  readonly hint: string;
  /** Set if the tree's blocks may not be those that were meant. */
  readonly isStructural?: boolean;
}

export interface Parsed<T> {
  readonly tree: T;
  readonly errors: readonly SyntaxError[];
}

/** The expressions directly inside one. */
export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case "name":
    case "number":
    case "string":
      return [];
    case "parentheses":
    case "list":
      return node.items;
    case "measure":
      return [node.value];
    case "sign":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "call":
      return node.args;
    case "index":
      return [node.target, node.index];
    case "member":
      return [node.target];
  }
}

/** Some expressions and all that they hold, outer ones first. It does not recurse, since a long sum is a deep tree. */
export function withDescendants(roots: readonly Expression[]): Expression[] {
  const nodes = [...roots];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

export function labelOf(statement: Statement): Label | undefined {
  const { kind } = statement;
  return kind === "let" || kind === "block" || kind === "report" ? statement.label : undefined;
}
