import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { type Annotation, Compartment, EditorState, type Extension, type Text, Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { button, byId, download, element, guarded, sentence } from './dom.js';
import type { Failure } from './engine.js';
import { colouring, type Language } from './languages.js';

/** Something to say about a line, or about its `column` or some `text` in it. */
export interface Mark {
  readonly kind: 'error' | 'warning' | 'conflict';
  readonly message: string;
  readonly line: number;
  readonly column?: number;
  readonly text?: string;
}

/** Its message starts with its column, if it has one. */
type Fault = Pick<Failure, 'message'> & Partial<Pick<Failure, 'line' | 'column'>>;

interface Settings {
  /** For a screen reader. */
  readonly label: string;
  readonly language: Language;
  /** The name under which it is saved. */
  fileName(): string;
  onInput(text: string, isUndoOrRedo: boolean): unknown;
  /** False where the page keeps the history for undo. */
  readonly hasHistory?: boolean;
}

const KEPT_HISTORIES = 30;

/** CodeMirror with a reference, a button to save the text, and its error below it. */
export class Editor {
  private readonly view: EditorView;
  private readonly message = button('', 'error', () => this.reveal(this.failed?.line ?? 1));
  private readonly reference = element('dl', 'reference');
  private readonly languageSlot = new Compartment();
  private language!: Language;
  private failed: Mark | undefined;
  private marks: readonly Mark[] = [];
  /** The latest texts that others have replaced, each with its history. */
  private readonly earlier = new Map<string, EditorState>();
  /** As it was last shown, with whatever line endings, until it is edited. */
  private given: string | undefined;

  /** It fills the element `id-editor`, and adds its buttons to `id-tools`. The text gets `id`, and its error `id-error`. */
  constructor(
    private readonly id: string,
    private readonly settings: Settings,
  ) {
    const { message, reference } = this;
    const [frame, help] = [
      element('div', 'editor'),
      button('Reference', '', () => this.showReference(reference.hidden)),
    ];
    const save = button('Save', '', () => download(settings.fileName(), new Blob([this.text], { type: 'text/plain' })));
    Object.assign(message, { id: `${id}-error`, hidden: true });
    [help.id, save.id] = [`${id}-reference`, `${id}-save`];
    byId(`${id}-tools`).append(help, save);
    byId(`${id}-editor`).append(
      frame,
      Object.assign(element('div', 'editor-note', message), { role: 'alert' }),
      reference,
    );
    this.view = new EditorView({ parent: frame });
    this.showReference(false);
    this.speak(settings.language);
    this.view.setState(this.stateFor(''));
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Another text. Undo does not reach back to the one before, but a text that comes back has its history again. */
  show(text: string): void {
    if (text === this.given || text === this.text) return;
    if (this.settings.hasHistory === false) this.change(text, Transaction.remote.of(true));
    else {
      const { earlier, view } = this;
      earlier.delete(this.text);
      earlier.set(this.text, view.state);
      view.setState(earlier.get(text) ?? this.stateFor(text));
      view.dispatch({ effects: this.languageSlot.reconfigure(extensionsFor(this.language)) });
      for (const old of [...earlier.keys()].slice(0, -KEPT_HISTORIES)) earlier.delete(old);
      this.skipPreamble();
    }
    this.given = text;
  }

  /** As if the person had typed it. */
  edit(text: string): void {
    const at = this.change(text, Transaction.userEvent.of('edit'));
    this.view.dispatch({ selection: { anchor: at }, scrollIntoView: true });
    this.view.focus();
  }

  speak(language: Language): void {
    if (language === this.language) return;
    this.language = language;
    this.view.dispatch({ effects: this.languageSlot.reconfigure(extensionsFor(language)) });
    this.reference.replaceChildren(
      ...language.reference.flatMap(([code, meaning]) => [element('dt', '', code), element('dd', '', meaning)]),
    );
  }

  /** With none, takes the last one away. */
  blame(failure: Fault | undefined): void {
    const { message } = this;
    const { line, column } = failure ?? {};
    message.hidden = !failure;
    message.textContent = failure ? failureText(failure) : '';
    this.failed = line ? { kind: 'error', message: message.textContent, line, column } : undefined;
    this.mark(this.marks);
  }

  /** In the place of all others, but for the error. */
  mark(marks: readonly Mark[]): void {
    const { view, failed } = this;
    this.marks = marks;
    const all = failed ? [failed, ...marks] : marks;
    view.dispatch(
      setDiagnostics(
        view.state,
        all.map((mark) => diagnosticOf(mark, view.state.doc)),
      ),
    );
  }

  /** Selects a line. */
  reveal(line: number): void {
    const { view } = this;
    const { from, to } = view.state.doc.line(Math.min(line, view.state.doc.lines));
    view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    view.focus();
  }

  /** Brings these lines into sight, or the first of them, unless the person is typing. */
  scrollTo(lines: readonly number[]): void {
    const { view } = this;
    if (view.hasFocus || lines.length === 0) return;
    const [from, to] = [Math.min, Math.max].map(
      (end) => view.state.doc.line(Math.min(end(...lines), view.state.doc.lines)).from,
    );
    // Scrolling the editor into view would move a phone's page away from the verdict.
    view.requestMeasure({
      read: () => {
        const [top, { bottom }] = [view.lineBlockAt(from).top, view.lineBlockAt(to)];
        return Math.min(top, (top + bottom - view.scrollDOM.clientHeight) / 2);
      },
      write: (top) => view.scrollDOM.scrollTo({ top }),
    });
  }

  /** A long opening comment would fill a small editor. */
  private skipPreamble(): void {
    const { view } = this;
    view.requestMeasure({
      read: () => view.lineBlockAt(/^(?:(?:%.*)?\n)*/.exec(view.state.sliceDoc(0, 5000))![0].length).top,
      write: (top) => view.scrollDOM.scrollTo({ top: top > view.scrollDOM.clientHeight - 40 ? top : 0 }),
    });
  }

  private showReference(isShown: boolean): void {
    this.reference.hidden = !isShown;
    byId(`${this.id}-reference`).ariaExpanded = String(isShown);
  }

  /** Replaces only what differs, and returns where that starts. */
  private change(given: string, annotation: Annotation<unknown>): number {
    const [old, text] = [this.text, given.replace(/\r\n?/g, '\n')];
    const most = Math.min(old.length, text.length);
    let [from, shared] = [0, 0];
    while (from < most && old[from] === text[from]) from++;
    while (shared < most - from && old.at(-1 - shared) === text.at(-1 - shared)) shared++;
    const changes = { from, to: old.length - shared, insert: text.slice(from, text.length - shared) };
    this.view.dispatch({ changes, annotations: annotation });
    return from;
  }

  private stateFor(doc: string): EditorState {
    const { id, settings } = this;
    const onInput = guarded(settings.onInput);
    return EditorState.create({
      doc,
      extensions: [
        EditorView.contentAttributes.of({ id, 'aria-label': settings.label, 'aria-describedby': `${id}-error` }),
        lineNumbers(),
        lintGutter(),
        bracketMatching(),
        syntaxHighlighting(classHighlighter),
        this.languageSlot.of(extensionsFor(this.language)),
        settings.hasHistory === false ? [] : [history(), keymap.of(historyKeymap)],
        keymap.of(defaultKeymap),
        EditorView.updateListener.of(({ transactions }) => {
          if (!transactions.some((one) => one.docChanged && !one.annotation(Transaction.remote))) return;
          this.given = undefined;
          const isUndoOrRedo = transactions.some((one) => one.isUserEvent('undo') || one.isUserEvent('redo'));
          // No other change may be made during this one.
          queueMicrotask(() => onInput(this.text, isUndoOrRedo));
        }),
      ],
    });
  }
}

const extensionsFor = (language: Language): Extension => [
  colouring(language),
  language.wraps ? EditorView.lineWrapping : [],
];

function diagnosticOf({ kind, message, line, column, text }: Mark, doc: Text): Diagnostic {
  const row = doc.line(Math.min(line, doc.lines));
  const [indent, found] = [Math.max(0, row.text.search(/\S/)), text ? row.text.indexOf(text) : -1];
  const at = column ? Math.min(column - 1, Math.max(0, row.length - 1)) : found < 0 ? indent : found;
  const length = column
    ? (/^(\w+|.)/.exec(row.text.slice(at))?.[0].length ?? 0)
    : found < 0
      ? row.length - at
      : text!.length;
  const severity = kind === 'conflict' ? 'error' : kind;
  return { from: row.from + at, to: row.from + at + length, severity, markClass: `marked-${kind}`, message };
}

/** With its place, as a sentence. `file` names the text where that is not clear from where it is shown. */
export function failureText({ message, line, column }: Fault, file?: string): string {
  const place = [...(file ? [`in ${file}`] : []), ...(line ? [`line ${line}`] : [])].join(', ');
  return sentence(`${place}${!place ? '' : column ? ', ' : ': '}${withFieldNames(message)}`);
}

/** The library's messages name the command line's flags. */
export function withFieldNames(message: string): string {
  return message
    .replace(/--sort '([^']*)'/, '$1 under Sorts')
    .replace(/--sort\b/, 'Sorts')
    .replace(/add --tau (\S+)/, 'put $1 under Hidden')
    .replace(/--tau\b/, 'Hidden')
    .replace(/ with --data\b/, '')
    .replace(/try --calm\b/, 'switch on Calm')
    .replace(/--param\b/, 'a parameter');
}
