// The language server: what it offers, and which events start which work.
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node.js';
import { sinkerVersion } from '../../runtime/project/version.js';
import { Diagnostics } from './diagnostics.js';
import { pathOf } from './places.js';
import { answerRequests } from './requests.js';
import { Workspace } from './workspace.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
};

const WATCHED = '**/{sinker.toml,*.st,*.ST,*.TcPOU,*.TcDUT,*.TcGVL,*.TcIO,*.TcTTO,*.plcproj}';

/** Serves until the editor says `exit` or closes the input, which ends the process. */
export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const documents = new TextDocuments(TextDocument);
  const workspace = new Workspace();
  const diagnostics = new Diagnostics(connection, workspace);
  let canWatch = false;

  function filesChanged(): void {
    workspace.refresh();
    diagnostics.schedule();
  }

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    canWatch = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    workspace.refresh(uris.map(pathOf));
    return { capabilities: CAPABILITIES, serverInfo: { name: 'sinker', version: sinkerVersion() } };
  });
  connection.onInitialized(() => {
    if (!canWatch) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
      .catch(() =>
        connection.console.warn('Files that change outside the editor count from the next save.'),
      );
  });
  connection.onDidChangeWatchedFiles(filesChanged);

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
  process.on('exit', () => diagnostics.stopChecking());

  answerRequests(connection, workspace);
  documents.listen(connection);
  connection.listen();
}
