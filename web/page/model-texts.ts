import { hasProcesses, stemOf } from '../../src/explorer/display.js';
import type { Diagnostic } from '../../src/explorer/failures.js';
import { byId, on } from './dom.js';
import { Editor } from './editor.js';
import type { Failure } from './engine.js';
import { LANGUAGES } from './languages.js';
import { isSystem, type ModelWork } from './model-work.js';

const part = (name: string): HTMLInputElement => byId(`model-${name}`);

/** The editors and fields of a model, its data and the chosen formula. */
export class ModelTexts {
  /** By the names that the worker's diagnostics give them. */
  private readonly editors: Record<'model' | 'formula' | 'data', Editor> = {
    model: new Editor('model-text', {
      label: 'The model',
      language: LANGUAGES.source,
      fileName: () => stemOf(this.work().name) + (isSystem(this.work()) ? '.mcrl2' : '.aut'),
      onInput: (content, isUndoOrRedo) => this.edit({ content }, isUndoOrRedo),
    }),
    formula: new Editor('model-formula', {
      label: 'The formula',
      language: LANGUAGES.formula,
      fileName: () => `${stemOf(this.work().formulas[this.work().chosen].name || this.work().name)}.mcf`,
      onInput: (text, isUndoOrRedo) => {
        const { formulas, chosen } = this.work();
        this.edit({ formulas: formulas.with(chosen, { ...formulas[chosen], text }) }, isUndoOrRedo);
      },
    }),
    data: new Editor('model-data', {
      label: "The model's data",
      language: LANGUAGES.source,
      fileName: () => `${stemOf(this.work().data.name || this.work().name)}.mcrl2`,
      onInput: (text, isUndoOrRedo) => this.edit({ data: { ...this.work().data, text } }, isUndoOrRedo),
    }),
  };

  constructor(
    private readonly work: () => ModelWork,
    private readonly edit: (change: Partial<ModelWork>, isUndoOrRedo: boolean) => void,
  ) {
    for (const field of ['sorts', 'tau'])
      on(`model-${field}`, 'input', () => edit({ [field]: part(field).value }, false));
  }

  show(work: ModelWork): void {
    const [{ editors }, { content, formulas, chosen, data }] = [this, work];
    editors.model.show(typeof content === 'string' ? content : '');
    editors.model.speak(isSystem(work) ? LANGUAGES.source : LANGUAGES.model);
    editors.formula.show(formulas[chosen].text);
    editors.data.show(data.text);
    for (const field of ['sorts', 'tau'] as const)
      if (part(field).value !== work[field]) part(field).value = work[field];
    part('text-editor').hidden = part('text-tools').hidden = typeof content !== 'string';
    part('no-text').hidden = typeof content === 'string';
    part('remove').hidden = formulas.length === 1;
    part('states').hidden = !isSystem(work);
    part('sorts-field').hidden = isSystem(work) && !work.sorts;
    part('declarations').hidden = isSystem(work) && !data.text;
    part('use-processes').hidden = !hasProcesses(data.text);
    part('data-name').textContent = isSystem(work)
      ? `${data.name || 'The data'} waits for its .aut file`
      : data.name
        ? `The model's data, from ${data.name}`
        : data.text
          ? "The model's data"
          : 'No data; type it here, or drop the .mcrl2 file';
  }

  /** With none, takes the last one away. */
  blame(failure: Failure | undefined): void {
    const place = failure?.file ?? 'formula';
    for (const [name, editor] of Object.entries(this.editors)) editor.blame(name === place ? failure : undefined);
    if (place === 'data') part('declarations').setAttribute('open', '');
  }

  mark(warnings: readonly Diagnostic[]): void {
    for (const [name, editor] of Object.entries(this.editors))
      editor.mark(
        warnings.flatMap(({ file, line, column, message }) =>
          file === name && line ? { kind: 'warning', line, column, message } : [],
        ),
      );
  }
}
