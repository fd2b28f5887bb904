// The CodeMirror set-up: colours for ST, and each variable's value after its name.
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { lintGutter } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, StateEffect, StateField } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  drawSelection,
  EditorView,
  highlightActiveLine,
  type KeyBinding,
  keymap,
  lineNumbers,
  WidgetType,
} from '@codemirror/view';
import type { LiveValue } from '../../protocol.js';
import { make } from '../dom.js';
import { pickVariable } from '../variables.js';
import { type Mention, mentionsOf } from './mentions.js';
import { tokensOf } from './tokens.js';

const MOST_CHARACTERS = 32;

function analyse(text: string): { colours: DecorationSet; mentions: Mention[] } {
  const tokens = tokensOf(text);
  const marks = tokens
    .filter(({ kind }) => kind !== 'name' && kind !== 'sign')
    .map(({ kind, from, to }) => Decoration.mark({ class: `st-${kind}` }).range(from, to));
  return { colours: Decoration.set(marks), mentions: mentionsOf(tokens) };
}

export const analysis = StateField.define({
  create: (state) => analyse(state.doc.toString()),
  update: (value, { docChanged, newDoc }) => (docChanged ? analyse(newDoc.toString()) : value),
  provide: (field) => EditorView.decorations.from(field, ({ colours }) => colours),
});

/** What each value in the page stands for now. Its element stays, so that a click on it lands. */
const valueOf = new WeakMap<HTMLElement, LiveValue>();

class ValueWidget extends WidgetType {
  constructor(private readonly value: LiveValue) {
    super();
  }

  override eq({ value }: ValueWidget): boolean {
    return JSON.stringify(value) === JSON.stringify(this.value);
  }

  toDOM(): HTMLElement {
    const element = make('span', {
      onclick: () => pickVariable(valueOf.get(element) ?? this.value),
    });
    this.updateDOM(element);
    return element;
  }

  override updateDOM(element: HTMLElement): boolean {
    const { name, text, forced } = this.value;
    const shown = text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS)}…` : text;
    // A value only ever grows wider, so that the line does not tremble.
    const before = valueOf.get(element)?.name === name ? parseInt(element.style.minWidth) : 0;
    element.style.minWidth = `${Math.max(before, shown.length, text === 'TRUE' ? 5 : 0)}ch`;
    element.className = `value${text === 'TRUE' ? ' true' : ''}${forced ? ' forced' : ''}`;
    element.title = `${name} = ${text}`;
    element.textContent = shown;
    valueOf.set(element, this.value);
    return true;
  }
}

export const showValues = StateEffect.define<readonly { at: number; value: LiveValue }[]>();

const values = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(shown, { effects, changes }) {
    const fresh = effects.find((effect) => effect.is(showValues))?.value;
    const widgets = fresh?.map(({ at, value }) =>
      Decoration.widget({ widget: new ValueWidget(value), side: 1 }).range(at),
    );
    return widgets ? Decoration.set(widgets, true) : shown.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Tab is not bound, so that it leaves the editor as it leaves any other control. */
export function editorState(text: string, readOnly: boolean, keys: KeyBinding[], more: Extension) {
  return EditorState.create({
    doc: text,
    extensions: [
      EditorState.readOnly.of(readOnly),
      EditorView.darkTheme.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Structured Text' }),
      keymap.of([...keys, ...defaultKeymap, ...historyKeymap, ...searchKeymap]),
      [lintGutter(), lineNumbers(), history(), drawSelection(), highlightActiveLine()],
      [EditorView.lineWrapping, analysis, values, more],
    ],
  });
}
