// The language server: what it offers, and which part answers each request.

import { join } from "node:path";
import {
  type CancellationToken,
  CodeActionKind,
  type Connection,
  createConnection,
  DocumentHighlightKind,
  type InitializeParams,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { declarationOf } from "../compiler/names/meanings.js";
import type { Survey } from "../compiler/names/survey.js";
import manifest from "../package.json" with { type: "json" };
import { Client } from "./client.js";
import { completionsAt } from "./features/completion/completion.js";
import { fixesFor } from "./features/fixes.js";
import { formattingOf } from "./features/formatting.js";
import { type Evaluator, hoverAt } from "./features/hover.js";
import { inlayHintsIn } from "./features/inlay-hints.js";
import { definitionAt, mentionsOf, referencesAt, workspaceSymbols } from "./features/navigation.js";
import { foldsOf, symbolsOf } from "./features/outline.js";
import { prepareRename, rename } from "./features/rename.js";
import { LEGEND, semanticTokensOf } from "./features/semantic-tokens.js";
import { signatureAt } from "./features/signature.js";
import { Live } from "./live.js";
import { CANCEL_COMMAND, type InitializationOptions, PREVIEW, type PreviewParams, RUN_COMMAND } from "./protocol.js";
import { offsetOf, rangeOf, spanOf } from "./ranges.js";
import { Thread } from "./thread.js";
import { pathOf, Workspace } from "./workspace.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: [".", ":", '"', "/"] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  inlayHintProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  codeLensProvider: {},
  executeCommandProvider: { commands: [RUN_COMMAND, CANCEL_COMMAND] },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** The milliseconds for which a thread may go on with work that is no longer wanted. A new one starts cold. */
const GRACE = 400;
/** A hover goes without its value rather than wait longer than this. */
const HOVER_PATIENCE = 3000;

/** Serves on standard input and output until the client ends the process. `home` is the folder of the build. */
export function serve(home: string): void {
  const connection = createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(home);
  const script = join(home, "lsp-worker.cjs");
  connection.onInitialize((params) => {
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    const live = new Live(connection, workspace, params, {
      checker: new Thread(script, GRACE),
      newSolver: () => new Thread(script, 0),
    });
    answer(connection, workspace, live, new Thread(script, GRACE), params.capabilities, options);
    for (const uri of foldersOf(params)) workspace.folders.add(pathOf(uri));
    const renameProvider = params.capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true;
    return {
      capabilities: { ...CAPABILITIES, renameProvider },
      serverInfo: { name: "crack", version: manifest.version },
    };
  });
  workspace.documents.listen(connection);
  connection.listen();
}

function foldersOf({ workspaceFolders, ...older }: InitializeParams): string[] {
  const { rootUri } = older as { rootUri?: string | null };
  return workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
}

function answer(
  connection: Connection,
  workspace: Workspace,
  live: Live,
  thread: Thread,
  capabilities: InitializeParams["capabilities"],
  { isExtension = false }: InitializationOptions,
): void {
  type About = { readonly textDocument: TextDocumentIdentifier };
  /** A request about a file that is not open gets null. */
  const about =
    <P extends About, R>(respond: (survey: Survey, params: P, token: CancellationToken) => R) =>
    (params: P, token: CancellationToken): R | null => {
      const survey = workspace.survey(params.textDocument.uri);
      return survey ? respond(survey, params, token) : null;
    };
  const at = <P extends TextDocumentPositionParams, R>(
    respond: (survey: Survey, offset: number, params: P, token: CancellationToken) => R,
  ): ((params: P, token: CancellationToken) => R | null) =>
    about((survey, params: P, token) =>
      respond(survey, offsetOf(survey.module.source, params.position), params, token),
    );
  const evaluator =
    ({ textDocument }: About, token: CancellationToken): Evaluator =>
    async (spans) => {
      const snapshot = workspace.snapshot(textDocument.uri);
      const plain = spans.map(({ start, end }) => ({ start, end }));
      return (snapshot && (await thread.run("values", { snapshot, spans: plain }, token))) ?? [];
    };
  const client = new Client(capabilities);
  const abilities = {
    hasSnippets: capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false,
    suggestCommand: isExtension ? "editor.action.triggerSuggest" : undefined,
  };

  connection.onCompletion(at((survey, offset) => client.completions(completionsAt(survey, offset, abilities))));
  connection.onSignatureHelp(at((survey, offset) => client.signatures(signatureAt(survey, offset))));
  connection.onHover(
    at(async (survey, offset, params, token) => {
      const tooLate = new Promise<[]>((resolve) => setTimeout(resolve, HOVER_PATIENCE, []));
      const evaluate: Evaluator = (spans) => Promise.race([evaluator(params, token)(spans), tooLate]);
      return client.hover(await hoverAt(survey, offset, evaluate));
    }),
  );
  connection.onDefinition(at((survey, offset) => definitionAt(workspace, survey, offset)));
  connection.onReferences(
    at((survey, offset, { context }) => referencesAt(workspace, survey, offset, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(
    at((survey, offset) => {
      const declaration = declarationOf(survey.mentionAt(offset));
      return (declaration ? mentionsOf(survey, declaration) : []).map(({ name, isDeclaration }) => ({
        range: rangeOf(survey.module.source, name),
        kind: isDeclaration ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
    }),
  );
  connection.onPrepareRename(at((survey, offset) => prepareRename(workspace, survey, offset)));
  connection.onRenameRequest(at((survey, offset, { newName }) => rename(workspace, survey, offset, newName)));
  connection.onDocumentSymbol(
    about(({ module }, { textDocument }) =>
      client.symbols(textDocument.uri, symbolsOf(module.source, module.statements)),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(workspace, query));
  connection.onFoldingRanges(about(({ module }) => foldsOf(module.source)));
  connection.languages.semanticTokens.on((params, token) => about(semanticTokensOf)(params, token) ?? { data: [] });
  connection.languages.inlayHint.on(
    about(async (survey, params, token) => {
      const span = spanOf(survey.module.source, params.range);
      const hints = await inlayHintsIn(survey, span, evaluator(params, token));
      return [...hints, ...live.hintsIn(params.textDocument.uri, params.range)];
    }),
  );
  connection.onDocumentFormatting(({ textDocument }) => {
    const document = workspace.documents.get(textDocument.uri);
    return document ? formattingOf(document) : null;
  });
  connection.onCodeAction(
    about((survey, { textDocument: { uri }, range, context: { only } }) => {
      const isWanted = only?.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty) ?? true;
      return isWanted ? fixesFor(survey, uri, live.markersIn(uri, range)) : [];
    }),
  );
  connection.onCodeLens(about((survey, { textDocument }) => live.runs.lensesOf(textDocument.uri, survey, isExtension)));
  connection.onExecuteCommand(({ command, arguments: args }, token) => live.execute(command, args ?? [], token));
  connection.onRequest(PREVIEW, ({ uri, line, run }: PreviewParams, token: CancellationToken) => {
    const snapshot = workspace.snapshot(uri);
    return snapshot ? thread.run("preview", { snapshot, line, run, solved: live.runs.solidsOf(uri) }, token) : null;
  });
}
