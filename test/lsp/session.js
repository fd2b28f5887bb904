import { writeFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { startEditor } from '../../bench/lsp-client.js';

/** One server for many tests. A `§` in a text marks the cursor. */
export async function startSession() {
  const root = mkdtempSync(join(tmpdir(), 'sinker lsp é-'));
  const client = await startEditor(root);
  let opened = new Map();
  let count = 0;

  /** Writes a project, and opens the first of its files in place of all that were open. */
  async function project(files) {
    for (const uri of opened.keys()) {
      await client.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    }
    opened = new Map();
    const folder = join(root, `p${count++}`);
    const uriOf = (name) => pathToFileURL(join(folder, name)).href;
    const write = (name, text) => {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text.replace('§', ''));
    };
    for (const [name, text] of Object.entries({ 'sinker.toml': '', ...files })) {
      if (text !== undefined) write(name, text);
    }
    const [first] = Object.keys(files);
    let cursor;

    async function type(marked, name = first) {
      const uri = uriOf(name);
      const text = marked.replace('§', '');
      const position = TextDocument.create(uri, '', 0, text).positionAt(marked.indexOf('§'));
      cursor = { textDocument: { uri }, position };
      await (opened.has(uri) ? client.edit(uri, text) : client.open(uri, text));
      opened.set(uri, text);
    }
    const ask = (method, more) =>
      client.connection.sendRequest(`textDocument/${method}`, { ...cursor, ...more });

    await type(files[first]);
    return {
      type,
      ask,
      write,
      uriOf,
      diagnostics: (name = first, test) => client.diagnostics(uriOf(name), test),
      labels: async () => (await ask('completion')).map(({ label }) => label),
      hover: async () => (await ask('hover'))?.contents.value,
      /** The changed files, by name. */
      async rename(newName) {
        const { changes } = await ask('rename', { newName });
        const entries = Object.entries(changes).map(([uri, edits]) => {
          const text = opened.get(uri) ?? readFileSync(fileURLToPath(uri), 'utf8');
          return [
            basename(uri),
            TextDocument.applyEdits(TextDocument.create(uri, '', 0, text), edits),
          ];
        });
        return Object.fromEntries(entries);
      },
    };
  }

  async function stop() {
    const status = await client.stop();
    rmSync(root, { recursive: true });
    return status;
  }
  return { client, project, stop };
}

/** `file:line:column`, counted from 1. */
export function place({ uri, range: { start } }) {
  return `${basename(uri)}:${start.line + 1}:${start.character + 1}`;
}
