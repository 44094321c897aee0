// Renaming across imports. A name that came to mean something else could change a result without any error, so each
// rename is tried out first, and refused unless every name in every file that it touches still means what it did.

import { basename } from "node:path";
import { LSPErrorCodes, type Range, ResponseError, type WorkspaceEdit } from "vscode-languageserver";
import { type Declaration, declarationOf, type Mention } from "../../compiler/names/meanings.js";
import type { Survey } from "../../compiler/names/survey.js";
import { isReserved } from "../../grammar/tokens.js";
import type { Span } from "../../grammar/tree.js";
import { wordAt } from "../../grammar/words.js";
import { isSameFile, withRealPaths } from "../links.js";
import { rangeOf, replacement, textOf } from "../ranges.js";
import { surveyOf } from "../snapshot.js";
import type { Workspace } from "../workspace.js";
import { filesThatMayMention, mentionsOf } from "./navigation.js";

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

function where({ module: { source } }: Survey, { start }: Span): string {
  return `${basename(source.path)}:${source.positionOf(start).line}`;
}

function renamable(workspace: Workspace, mention: Mention | undefined): Declaration {
  const declaration = declarationOf(mention);
  if (!declaration || declaration.kind === "place") refuse("Only a name that a .crack file declares can be renamed.");
  if (workspace.isStandard(declaration.place.source.path))
    refuse(`${declaration.name} belongs to the standard library.`);
  return declaration;
}

export function prepareRename(workspace: Workspace, survey: Survey, offset: number): Range | undefined {
  const mention = survey.mentionAt(offset);
  renamable(workspace, mention);
  return mention && rangeOf(survey.module.source, mention.name);
}

export function rename(workspace: Workspace, survey: Survey, offset: number, newName: string): WorkspaceEdit {
  const declaration = renamable(workspace, survey.mentionAt(offset));
  if (isReserved(newName)) refuse(`${newName} is a reserved word.`);
  if (wordAt(newName, 0) !== newName)
    refuse("A name is made of letters, digits and _, and does not start with a digit.");

  const files = filesThatMayMention(workspace, survey, declaration, newName.normalize()).map((snapshot) => {
    const before = surveyOf(snapshot);
    const spans = mentionsOf(before, declaration).map(({ name }) => name);
    const kept = [0, ...spans.map(({ end }) => end)].map((from, k) => snapshot.text.slice(from, spans.at(k)?.start));
    checkVisible(before, declaration);
    return { snapshot, before, spans, text: kept.join(newName) };
  });
  const buffers = new Map([
    ...files[0].snapshot.buffers,
    ...withRealPaths(files.map(({ snapshot, text }) => [snapshot.path, text])),
  ]);
  for (const { snapshot, before, text } of files)
    checkSame(before, surveyOf({ path: snapshot.path, text, buffers }), newName);

  const changes = files
    .filter(({ spans }) => spans.length > 0)
    .map(({ before: { module }, spans }) => {
      const edits = spans.map((span) => replacement(module.source, span, newName));
      return [workspace.uriOf(module.source.path), edits] as const;
    });
  return { changes: Object.fromEntries(changes) };
}

/** Refuses if a use of the name may be hidden in a statement that does not parse, or behind a function's parameter. */
function checkVisible(survey: Survey, declaration: Declaration): void {
  const { name, kind, place } = declaration;
  const { source, imports } = survey.module;
  if (![source, ...imports.map((module) => module.source)].some(({ path }) => isSameFile(path, place.source.path)))
    return;
  const words = (span: Span): string[] =>
    textOf(source, span)
      .normalize()
      .split(/[^\p{L}\p{M}\p{Nd}_]+/u);
  const broken = survey.broken.find((statement) => words(statement).includes(name));
  if (broken) refuse(`Mend the syntax error at ${where(survey, broken)} first: that statement may use ${name}.`);
  const unsure = survey.mentions.find(
    (mention) => kind === "edge" && mention.isMember && mention.meaning.is === "unknown" && mention.name.text === name,
  );
  if (unsure) refuse(`There is no telling whose edge ${name} is at ${where(survey, unsure.name)}.`);
}

/** A declaration is told by its file and by how many declarations come before it, which a rename leaves as they are. */
function identities(survey: Survey): string[] {
  const ranks = new Map<Declaration, number>();
  return survey.mentions.map((mention) => {
    const declaration = declarationOf(mention);
    if (!declaration) return mention.meaning.is;
    if (!ranks.has(declaration)) ranks.set(declaration, ranks.size);
    const { source, span } = declaration.place;
    return `${source.path} ${source.lineOf(span)} ${declaration.kind} ${ranks.get(declaration) ?? 0}`;
  });
}

function checkSame(before: Survey, after: Survey, newName: string): void {
  const [was, is] = [identities(before), identities(after)];
  const changed = before.mentions.find((_, k) => was[k] !== is[k]);
  if (changed)
    refuse(`The name ${newName} would change what ${changed.name.text} means at ${where(before, changed.name)}.`);
}
