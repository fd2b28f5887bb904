// Starts `sinker lsp`. The server is the user's own Sinker, so it agrees with their compiler.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { commands, type ExtensionContext, window, workspace } from 'vscode';
import { type Executable, LanguageClient } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;
let latest = Promise.resolve();

function installedInWorkspace(): string | undefined {
  return workspace.workspaceFolders
    ?.map(({ uri }) => join(uri.fsPath, 'node_modules/sinker/dist/cli/main.js'))
    .find((path) => existsSync(path));
}

function server(): Executable {
  const configured = workspace.getConfiguration('sinker').get<string>('path');
  const path = configured || installedInWorkspace() || 'sinker';
  const args = ['lsp', '--stdio'];
  // The Node on the PATH, and not VS Code's own, is the one that Sinker's addon was built with.
  if (path.endsWith('.js')) return { command: 'node', args: [path, ...args] };
  return { command: path, args };
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) await stopping.dispose();
}

/** One at a time: a client that is still starting cannot be stopped, and its server would stay. */
function inTurn(action: () => Promise<void>): Promise<void> {
  return (latest = latest.then(action, action));
}

export function deactivate(): Promise<void> {
  return inTurn(stop);
}

function restart(): Promise<void> {
  return inTurn(startAnew);
}

async function startAnew(): Promise<void> {
  await stop();
  if (!workspace.isTrusted) return;
  client = new LanguageClient('sinker', 'Sinker', server(), {
    documentSelector: [
      ...['iecst', 'sinker-nc'].flatMap((language) => [
        { language, scheme: 'file' },
        { language, scheme: 'untitled' },
      ]),
      { scheme: 'file', pattern: '**/{sinker.toml,*.TcPOU,*.TcDUT,*.TcGVL,*.TcIO,*.TcTLEO}' },
    ],
  });
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      "Sinker did not start. Install it, or give its place in the setting 'sinker.path'.",
    );
  }
}

export async function activate({ subscriptions }: ExtensionContext): Promise<void> {
  subscriptions.push(
    commands.registerCommand('sinker.restart', restart),
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(
      (change) => change.affectsConfiguration('sinker') && restart(),
    ),
  );
  await restart();
}
