// What can start a statement, and what can follow in a block's header.

import { requiredOf } from "../../../compiler/schema/describe.js";
import { type Declaration, declared } from "../../../compiler/names/meanings.js";
import { membersOfName } from "../../../compiler/names/members.js";
import { schemasOf } from "../../../compiler/names/schemas.js";
import type { Region } from "../../../compiler/names/survey.js";
import { BLOCKS, TOP_LEVEL_BLOCKS } from "../../../compiler/schema/blocks.js";
import { type BlockSchema, fieldsOf, type TargetKind } from "../../../compiler/schema/types.js";
import type { Block, Expression } from "../../../grammar/tree.js";
import { keyword, type Offer, offerOf } from "./items.js";
import { suitsSpace } from "./problem.js";
import { declarationsIn } from "./values.js";

const ANYWHERE = [
  keyword("let", "a value or a function", "let ${1:name} = $0"),
  keyword("for", "repeats statements", "for ${1:i} in ${2:1}..${3:n} {\n\t$0\n}"),
];
const AT_THE_TOP = [
  keyword("param", "a value that --set and sweep can replace", "param ${1:name} = $0"),
  { ...keyword("import", "another file's values and materials", 'import "$0"'), leadsOn: true },
];
const IN_A_PROBLEM = [
  keyword("report", "a named result", "report ${1:name} = $0"),
  keyword("expect", "a check on results"),
];
const SWEEP = { ...keyword("sweep", "one run for each value of a param"), leadsOn: true };

/** `start` is where the statement starts, since a field that stands there is not yet taken. */
export function statementOffers(region: Region, start: number): Offer[] {
  const { block, scope, owner } = region;
  const isInLoop = scope !== owner;
  if (!block) return [...TOP_LEVEL_BLOCKS.map(blockOffer), ...(isInLoop ? [] : AT_THE_TOP), ...ANYWHERE];
  const { form, fields } = schemasOf(block);
  const others = block.body.filter((statement) => statement.start !== start);
  const written = new Set(others.flatMap((statement) => (statement.kind === "field" ? [statement.name.text] : [])));
  // A block that takes no name may be given only once.
  const isGiven = (word: string): boolean =>
    (word === "body" || BLOCKS[word].name === "never") &&
    others.some((other) => other.kind === "block" && other.keyword.text === word);
  const targets = block.targets.flatMap((node) => targetKindOf(node, region) ?? []);
  const open = Object.entries(fields)
    .filter(([name, field]) => !written.has(name) && targets.every((kind) => field.targets?.includes(kind) ?? true))
    .sort(([, a], [, b]) => Number(b.isRequired ?? false) - Number(a.isRequired ?? false));
  const isProblem = block.keyword.text === "problem";
  const children = (form ?? (isProblem ? Object.values(BLOCKS.problem.forms)[0] : undefined))?.children ?? [];
  return [
    ...open.map(([name, schema]) => {
      const leadsOn = schema.type.is === "word" || schema.type.is === "material";
      return offerOf(name, { is: "field", schema }, { snippet: `${name} = `, leadsOn });
    }),
    ...children.filter((word) => !isGiven(word)).map(blockOffer),
    ...(isProblem ? [...IN_A_PROBLEM, ...(isInLoop ? [] : [SWEEP])] : []),
    ...ANYWHERE,
  ];
}

/** A block is written up to its next choice. */
function blockOffer(word: string): Offer {
  const schema = BLOCKS[word];
  const ending = { kind: schema.name === "never" ? ": $0" : " ${1:name}: $0", place: " ", nothing: " { $0 }" }[
    schema.chosenBy
  ];
  return offerOf(word, { is: "keyword", schema }, { snippet: word + ending, leadsOn: schema.chosenBy === "place" });
}

/** `isBare` if the block has no body yet, which the kind then brings with its required fields. */
export function kindOffers(word: string, schema: BlockSchema, region: Region, isBare: boolean): Offer[] {
  if (schema.chosenBy !== "kind") return [];
  const forms = Object.entries(schema.forms).filter(([, { space }]) => suitsSpace(region, space));
  return forms.map(([kind, form]) => {
    const fields = requiredOf(fieldsOf(schema, form)).map((name, k) => `${name} = $${k + 1}`);
    const isTall = form.children !== undefined || fields.length > 3;
    const lines = [...fields, ...(form.children ? ["$0"] : [])];
    const body = isTall ? `{\n\t${lines.join("\n\t")}\n}` : `{ ${fields.join(", ")} }`;
    return offerOf(kind, { is: "kind", keyword: word, form }, { snippet: isBare ? `${kind} ${body}` : undefined });
  });
}

export const PLACE_OFFERS = [
  { ...keyword("on", "edges, holes, cracks or an infinite body"), leadsOn: true },
  keyword("at", "a point"),
];

function kindOfPart({ kind, statement }: Declaration): TargetKind {
  if (kind === "crack" || kind === "hole") return kind;
  return (statement as Block).variant?.text === "infinite" ? "infinite" : "edge";
}

function targetKindOf(node: Expression, region: Region): TargetKind | undefined {
  if (node.kind === "member") return "edge";
  if (node.kind === "index") return targetKindOf(node.target, region);
  const part = node.kind === "name" ? declared(region.scope.lookup(node.text, true)) : undefined;
  return part?.isPart ? kindOfPart(part) : undefined;
}

/** The parts, and their edges, that some field of the block can act on. */
export function targetOffers(schema: BlockSchema, region: Region): Offer[] {
  const allowed = Object.values(schema.forms.on.fields).flatMap(({ targets }) => targets ?? []);
  const parts = declarationsIn(region.scope).filter((part) => part.isPart && allowed.includes(kindOfPart(part)));
  return parts.flatMap((declaration) => {
    const { name, kind, statement } = declaration;
    const indices = statement.kind === "block" ? (statement.label?.indices ?? []) : [];
    const snippet = name + indices.map((_, k) => `[$${k + 1}]`).join("");
    const edges = kind === "crack" || indices.length > 0 ? [] : [...membersOfName(declaration)];
    return [
      ...edges.map(([edge, meaning]) => offerOf(`${name}.${edge}`, meaning)),
      offerOf(name, { is: "declared", declaration }, { snippet }),
    ];
  });
}
