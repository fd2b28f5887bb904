// The language server: what it offers, and which events start which work.
import { pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  type ClientCapabilities,
  type InitializeParams,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
  WatchKind,
} from 'vscode-languageserver/node.js';
import { SOURCE_EXTENSIONS } from '../../runtime/project/sources.js';
import { sinkerVersion } from '../../runtime/project/version.js';
import { Abilities } from './abilities.js';
import { connect } from './connection.js';
import { Diagnostics } from './diagnostics.js';
import { pathOf } from './places.js';
import { answerRequests } from './requests.js';
import { Workspace } from './workspace.js';

function offerTo({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    // Every editor must know this one, whichever it prefers.
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['.'] },
    signatureHelpProvider: { triggerCharacters: ['(', ','] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
}

const EXTENSIONS = ['.toml', ...SOURCE_EXTENSIONS, '.csv', '.nc']
  .map((extension) => extension.slice(1))
  .join()
  .replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);

/** A folder that comes or goes is one event, with the folder's name. So is a job. */
const WATCHERS = [
  { globPattern: `**/*.{${EXTENSIONS}}`, kind: WatchKind.Change },
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

function foldersOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const root = rootUri ?? (rootPath && pathToFileURL(rootPath).href);
  return (workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : [])).map((uri) =>
    pathOf(uri),
  );
}

/** Serves until the editor says `exit` or closes the input, which ends the process. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = connect(input, output);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const diagnostics = new Diagnostics(connection, workspace);
  let client: ClientCapabilities = {};

  function filesChanged(folders?: readonly string[]): void {
    workspace.refresh(folders);
    diagnostics.schedule();
  }

  connection.onInitialize((params) => {
    client = params.capabilities;
    workspace.refresh(foldersOf(params));
    answerRequests(connection, workspace, new Abilities(client.textDocument));
    const serverInfo = { name: 'sinker', version: sinkerVersion() };
    return { capabilities: offerTo(client), serverInfo };
  });
  connection.onInitialized(() => {
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = removed.map(({ uri }) => pathOf(uri));
        const kept = workspace.folders.filter((folder) => !gone.includes(folder));
        filesChanged([...kept, ...added.map(({ uri }) => pathOf(uri))]);
      });
    }
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS })
      .catch(() =>
        connection.console.warn('Files that change outside the editor count from the next save.'),
      );
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    if (changes.some(({ uri }) => !/\/\.git(\/|$)/.test(uri))) filesChanged();
  });

  documents.onDidOpen(() => workspace.refresh());
  documents.onDidChangeContent(({ document }) => {
    const isEdit = workspace.open.has(pathOf(document.uri));
    workspace.update(document);
    if (isEdit) diagnostics.edited();
    else diagnostics.schedule();
  });
  documents.onDidSave(({ document }) => {
    filesChanged();
    diagnostics.saved(pathOf(document.uri));
  });
  documents.onDidClose(({ document }) => {
    workspace.open.delete(pathOf(document.uri));
    diagnostics.edited();
  });
  connection.onShutdown(() => diagnostics.stop());
  process.on('exit', () => diagnostics.stop());

  documents.listen(connection);
  connection.listen();
}
