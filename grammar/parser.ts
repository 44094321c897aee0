// The grammar. A statement with an error becomes a `broken` node and parsing goes on after it, so there is always a tree.

import {
  EmbeddedActionsParser,
  EOF,
  type IRecognitionException,
  isRecognitionException,
  type IToken,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { Braces } from "./braces.js";
import { endOf, isAny, tokenize } from "./lexer.js";
import { expectations, unexpected } from "./syntax-errors.js";
import * as t from "./tokens.js";
import type * as ast from "./tree.js";
import { numberIn } from "./typography.js";

type Rule<T> = ParserMethod<[], T>;

const MAX_NESTING = 100;

/** Thrown at the token where nesting passes the limit. */
class TooDeep extends Error {
  constructor(readonly token: IToken) {
    super();
  }
}

export class CrackParser extends EmbeddedActionsParser {
  private faults: ast.SyntaxError[] = [];
  private depth = 0;
  private braces = new Braces("");

  /** The tests turn on Chevrotain's checks of the grammar, which would slow every start. */
  constructor(isChecked: boolean = false) {
    super(t.TOKENS, { maxLookahead: 1, skipValidations: !isChecked, errorMessageProvider: expectations });
    this.performSelfAnalysis();
  }

  parse<T>(text: string, rule: Rule<T>): ast.Parsed<T | undefined> {
    this.input = tokenize(text);
    this.faults = [];
    this.braces = new Braces(text);
    this.depth = 0;
    try {
      return { tree: rule.call(this), errors: this.faults };
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      const span = { start: error.token.startOffset, end: endOf(error.token) };
      const message = `this is nested more than ${MAX_NESTING} deep`;
      return {
        tree: undefined,
        errors: [...this.faults, { ...span, message, hint: "name the inner parts with let", isStructural: true }],
      };
    }
  }

  readonly file: Rule<ast.Statement[]> = this.RULE("file", () => {
    const parts = [this.SUBRULE(this.statements)];
    this.MANY(() => {
      const brace = this.CONSUME(t.RightBrace);
      this.ACTION(() => this.faults.push(this.braces.stray(brace)));
      parts.push(this.SUBRULE2(this.statements));
    });
    return parts.flat();
  });

  private readonly statements: Rule<ast.Statement[]> = this.RULE("statements", () => {
    const statements: ast.Statement[] = [];
    const statement = (): void => {
      statements.push(this.recovering(() => this.SUBRULE(this.statement)));
    };
    const stray = (): void => {
      const previous = this.LA(0);
      const token = this.CONSUME(t.Inner);
      this.ACTION(() => statements.push(this.skip(token, unexpected("a statement", token, previous, token))));
    };
    this.MANY(() => {
      this.OR({
        IGNORE_AMBIGUITIES: true,
        DEF: [{ ALT: () => this.CONSUME(t.Separator) }, { ALT: statement }, { ALT: stray }],
      });
    });
    return statements;
  });

  private readonly statement: Rule<ast.Statement> = this.RULE("statement", () =>
    this.OR<ast.Statement>([
      { ALT: () => this.SUBRULE(this.fieldOrBlock) },
      { ALT: () => this.SUBRULE(this.letStatement) },
      { ALT: () => this.SUBRULE(this.paramOrSweep) },
      { ALT: () => this.SUBRULE(this.forStatement) },
      { ALT: () => this.SUBRULE(this.reportStatement) },
      { ALT: () => this.SUBRULE(this.expectStatement) },
      { ALT: () => this.SUBRULE(this.importStatement) },
    ]),
  );

  private readonly importStatement: Rule<ast.Import> = this.RULE("importStatement", (): ast.Import => {
    const start = this.CONSUME(t.Keyword.import).startOffset;
    return { kind: "import", path: unquoted(this.CONSUME(t.Text)), ...this.since(start) };
  });

  private readonly paramOrSweep: Rule<ast.Assignment> = this.RULE("paramOrSweep", (): ast.Assignment => {
    const keyword = this.OR([
      { ALT: () => this.CONSUME(t.Keyword.param) },
      { ALT: () => this.CONSUME(t.Keyword.sweep) },
    ]);
    const name = nameOf(this.CONSUME(t.Word));
    this.CONSUME(t.Equals);
    const value = this.SUBRULE(this.expression);
    return { kind: keyword.image === "param" ? "param" : "sweep", name, value, ...this.since(keyword.startOffset) };
  });

  private readonly letStatement: Rule<ast.Let> = this.RULE("letStatement", (): ast.Let => {
    const start = this.CONSUME(t.Keyword.let).startOffset;
    const label = this.SUBRULE(this.label);
    const parameters = this.OPTION(() => {
      const names: ast.Name[] = [];
      this.CONSUME(t.LeftParen);
      this.MANY_SEP({ SEP: t.Comma, DEF: () => names.push(nameOf(this.CONSUME(t.Word))) });
      this.CONSUME(t.RightParen);
      return names;
    });
    this.CONSUME(t.Equals);
    return { kind: "let", label, parameters, value: this.SUBRULE(this.expression), ...this.since(start) };
  });

  private readonly forStatement: Rule<ast.For> = this.RULE("forStatement", (): ast.For => {
    const start = this.CONSUME(t.Keyword.for).startOffset;
    const variable = nameOf(this.CONSUME(t.Word));
    this.CONSUME(t.Keyword.in);
    const first = this.SUBRULE(this.expression);
    this.CONSUME(t.Range);
    const last = this.SUBRULE2(this.expression);
    return { kind: "for", variable, first, last, body: this.SUBRULE(this.body), ...this.since(start) };
  });

  private readonly reportStatement: Rule<ast.Report> = this.RULE("reportStatement", (): ast.Report => {
    const start = this.CONSUME(t.Keyword.report).startOffset;
    const label = this.SUBRULE(this.label);
    this.CONSUME(t.Equals);
    const value = this.SUBRULE(this.expression);
    const unit = this.OPTION(() => {
      this.CONSUME(t.Keyword.as);
      return this.CONSUME(t.Unit).payload as ast.UnitRun;
    });
    return { kind: "report", label, value, unit, ...this.since(start) };
  });

  private readonly expectStatement: Rule<ast.Expect> = this.RULE("expectStatement", (): ast.Expect => {
    const start = this.CONSUME(t.Keyword.expect).startOffset;
    const left = this.SUBRULE(this.expression);
    const relation = this.CONSUME(t.Relation).image as ast.Expect["relation"];
    const right = this.SUBRULE2(this.expression);
    const within = this.OPTION(() => {
      this.CONSUME(t.Keyword.within);
      return this.SUBRULE3(this.expression);
    });
    return { kind: "expect", left, relation, right, within, ...this.since(start) };
  });

  private readonly fieldOrBlock: Rule<ast.Assignment | ast.Block> = this.RULE("fieldOrBlock", () => {
    const name = nameOf(this.CONSUME(t.Word));
    const field = (): ast.Assignment => {
      this.CONSUME(t.Equals);
      return { kind: "field", name, value: this.SUBRULE(this.expression), ...this.since(name.start) };
    };
    const block = (): ast.Block => {
      const label = this.OPTION(() => this.SUBRULE(this.label));
      const variant = this.OPTION2(() => {
        this.CONSUME(t.Colon);
        return nameOf(this.CONSUME2(t.Word));
      });
      const targets: ast.Expression[] = [];
      this.OPTION3(() => {
        this.CONSUME(t.Keyword.on);
        this.AT_LEAST_ONE_SEP({
          SEP: t.Comma,
          ERR_MSG: "a target",
          DEF: () => targets.push(this.SUBRULE2(this.expression)),
        });
      });
      const point = this.OPTION4(() => {
        this.CONSUME(t.Keyword.at);
        return this.SUBRULE3(this.expression);
      });
      const body = this.SUBRULE(this.body);
      return { kind: "block", keyword: name, label, variant, targets, point, body, ...this.since(name.start) };
    };
    return this.OR<ast.Assignment | ast.Block>({ ERR_MSG: "'=' or a block", DEF: [{ ALT: field }, { ALT: block }] });
  });

  private readonly label: Rule<ast.Label> = this.RULE("label", () => {
    const name = nameOf(this.CONSUME(t.Word));
    const indices: ast.Expression[] = [];
    this.MANY(() => indices.push(this.SUBRULE(this.subscript)));
    return { name, indices, ...this.since(name.start) };
  });

  private readonly body: Rule<ast.Statement[]> = this.RULE("body", () => {
    const brace = this.CONSUME(t.LeftBrace);
    const statements = this.nested(() => this.SUBRULE(this.statements));
    const closing = this.OPTION(() => this.CONSUME(t.RightBrace));
    this.ACTION(() => {
      if (closing) this.braces.pair(brace, closing);
      else this.faults.push(this.braces.unclosed(brace));
    });
    return statements;
  });

  private readonly expression: Rule<ast.Expression> = this.RULE("expression", () => this.chain(t.Sign, this.product));

  private readonly product: Rule<ast.Expression> = this.RULE("product", () => this.chain(t.Times, this.signed));

  /** `-a ^ 2` is `-(a ^ 2)`, and powers group to the right. */
  private readonly signed: Rule<ast.Expression> = this.RULE("signed", () => {
    const start = this.LA(1).startOffset;
    const sign = (): ast.Expression => {
      const operator = this.CONSUME(t.Sign).image === "+" ? "+" : "-";
      return { kind: "sign", operator, operand: this.SUBRULE(this.signed), ...this.since(start) };
    };
    const power = (): ast.Expression => {
      const left = this.SUBRULE(this.postfix);
      const right = this.OPTION(() => {
        this.CONSUME(t.Caret);
        return this.SUBRULE2(this.signed);
      });
      return right ? { kind: "binary", operator: "^", left, right, ...this.since(start) } : left;
    };
    return this.nested(() => this.OR([{ ALT: sign }, { ALT: power }]));
  });

  private readonly postfix: Rule<ast.Expression> = this.RULE("postfix", () => {
    const start = this.LA(1).startOffset;
    let target = this.SUBRULE(this.primary);
    const member = (): ast.Expression => {
      this.CONSUME(t.Dot);
      return { kind: "member", target, member: nameOf(this.CONSUME(t.Word)), ...this.since(start) };
    };
    const raised = (): ast.Expression => {
      const { image, startOffset } = this.CONSUME(t.Raised);
      const right = { kind: "number", value: numberIn(image), isRaised: true, ...this.since(startOffset) } as const;
      return { kind: "binary", operator: "^", left: target, right, ...this.since(start) };
    };
    this.MANY(() => {
      target = this.OR<ast.Expression>([
        { ALT: member },
        { ALT: raised },
        { ALT: () => ({ kind: "index", target, index: this.SUBRULE(this.subscript), ...this.since(start) }) },
        {
          ALT: () => ({
            kind: "measure",
            value: target,
            unit: this.CONSUME(t.Unit).payload as ast.UnitRun,
            ...this.since(start),
          }),
        },
      ]);
    });
    return target;
  });

  private readonly primary: Rule<ast.Expression> = this.RULE("primary", () => {
    const start = this.LA(1).startOffset;
    const nameOrCall = (): ast.Expression => {
      const callee = nameOf(this.CONSUME(t.Word));
      const args = this.OPTION(() => this.SUBRULE(this.parenthesised));
      return args ? { kind: "call", callee, args, ...this.since(start) } : callee;
    };
    return this.OR<ast.Expression>([
      {
        ALT: () => ({
          kind: "number",
          value: numberIn(this.CONSUME(t.Numeral).image),
          ...this.since(start),
        }),
      },
      { ALT: nameOrCall },
      { ALT: () => ({ kind: "parentheses", items: this.SUBRULE2(this.parenthesised), ...this.since(start) }) },
      { ALT: () => ({ kind: "list", items: this.SUBRULE(this.bracketed), ...this.since(start) }) },
      { ALT: () => ({ kind: "string", value: unquoted(this.CONSUME(t.Text)), ...this.since(start) }) },
    ]);
  });

  private readonly parenthesised: Rule<ast.Expression[]> = this.RULE("parenthesised", () =>
    this.items(t.LeftParen, t.RightParen),
  );

  private readonly bracketed: Rule<ast.Expression[]> = this.RULE("bracketed", () =>
    this.items(t.LeftBracket, t.RightBracket),
  );

  private readonly subscript: Rule<ast.Expression> = this.RULE("subscript", () => {
    this.CONSUME(t.LeftBracket);
    const index = this.SUBRULE(this.expression);
    this.CONSUME(t.RightBracket);
    return index;
  });

  /** Operands joined by operators that group to the left. */
  private chain(operators: TokenType, operand: Rule<ast.Expression>): ast.Expression {
    const start = this.LA(1).startOffset;
    let left = this.SUBRULE(operand);
    this.MANY(() => {
      const { image } = this.CONSUME(operators);
      const operator = image === "+" || image === "/" ? image : operators === t.Sign ? "-" : "*";
      left = { kind: "binary", operator, left, right: this.SUBRULE2(operand), ...this.since(start) };
    });
    return left;
  }

  /** Values between brackets, with commas between them and, if wished, after the last. */
  private items(open: TokenType, close: TokenType): ast.Expression[] {
    const items: ast.Expression[] = [];
    let isSeparated = true;
    this.CONSUME(open);
    this.MANY({
      GATE: () => isSeparated,
      DEF: () => {
        items.push(this.SUBRULE(this.expression));
        isSeparated = this.OPTION(() => this.CONSUME(t.Comma)) !== undefined;
      },
    });
    this.CONSUME(close);
    return items;
  }

  private since(start: number): ast.Span {
    return { start, end: endOf(this.LA(0)) };
  }

  private nested<T>(parse: () => T): T {
    if (++this.depth > MAX_NESTING) throw new TooDeep(this.LA(1));
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Parses a statement and sees that it ends, or else records the error and skips it. */
  private recovering(parse: () => ast.Statement): ast.Statement {
    if (this.RECORDING_PHASE) return parse();
    const [first, second] = [this.LA(1), this.LA(2)];
    const isDeclaration = second.tokenType === t.Word && first.tokenType !== t.Keyword.expect;
    const name = isDeclaration ? nameOf(second) : undefined;
    try {
      const statement = parse();
      if (this.isAtEnd() || statement.kind === "block" || statement.kind === "for") return statement;
      return { ...this.skip(first, unexpected("a comma or the end of the line", this.LA(1), this.LA(0), first)), name };
    } catch (error) {
      if (!(error instanceof Error && isRecognitionException(error))) throw error;
      const { message, token } = error as IRecognitionException;
      return { ...this.skip(first, unexpected(message, token, this.LA(0), first)), name };
    }
  }

  private isAtEnd(): boolean {
    return isAny(this.LA(1), t.Separator, t.RightBrace, EOF);
  }

  /** Passes over the rest of a broken statement, but still looks for errors in a body that it has. */
  private skip(first: IToken, fault: ast.SyntaxError): ast.Broken {
    this.faults.push(fault);
    const isFieldNext = (): boolean => this.LA(2).tokenType === t.Word && this.LA(3).tokenType === t.Equals;
    if (first.tokenType === t.LeftBrace) this.skipBody();
    while (!this.isAtEnd() || (this.LA(1).tokenType === t.Comma && !isFieldNext())) {
      this.SKIP_TOKEN();
      if (this.LA(0).tokenType === t.LeftBrace) this.skipBody();
    }
    return { kind: "broken", ...this.since(first.startOffset) };
  }

  private skipBody(): void {
    this.nested(() => this.subrule(9, this.statements));
    if (this.LA(1).tokenType === t.RightBrace) this.SKIP_TOKEN();
  }
}

function nameOf(token: IToken): ast.Name {
  return { kind: "name", text: token.image.normalize(), start: token.startOffset, end: endOf(token) };
}

/** A backslash escapes only a quote or a backslash, so Windows paths can be written as they are. */
function unquoted({ image }: IToken): string {
  return image.slice(1, -1).replace(/\\(["\\])/g, "$1");
}
