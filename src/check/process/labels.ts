import type { Diagnostic } from '../../formats/diagnostic.js';
import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import { Term, type Value } from '../data/core.js';
import { Declared, Doubt, spelled } from '../data/values.js';
import { actionsIn, type Offer } from './steps/offers.js';

/** The labels of a state space, spelled as mCRL2 does. */
export class Labels {
  readonly texts: string[] = [];
  /** The names of their actions. */
  readonly names = new Set<string>();
  /** Of the first label with a term that should have been rewritten. */
  readonly warnings: Diagnostic[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly source: SourceText) {}

  /** `where` tells how the system gets to it. */
  add(offer: Offer, where: () => string): number {
    const { texts, indices, warnings } = this;
    const values = offer.values as Value[];
    const actions = actionsIn(offer.shape, values).map(({ channel: { name }, operands }) =>
      operands.length > 0 ? `${name}(${operands.map(spelled).join(', ')})` : name,
    );
    const text = actions.sort().join('|') || 'tau';
    for (const name of offer.shape.names) this.names.add(name);
    const stuck = warnings.length === 0 ? values.flatMap(stuckIn)[0] : undefined;
    if (stuck)
      warnings.push({
        message: `in the label ${quoted(text)}, ${Doubt.about(stuck).cause!()}. ${where()}`,
        file: this.source.file,
      });
    return (offer.label = indices.get(text) ?? indices.set(text, texts.push(text) - 1).get(text)!);
  }
}

/** A function or a constant without any equation is meant to stay as it is. */
function stuckIn(value: Value): Term[] {
  if (!(value instanceof Term) || !value.isLoose || value.kind === 'mapping') return [];
  const isMeant = value instanceof Declared && value.operator.rules.length + value.operator.selects.size === 0;
  return value.kind === 'stuck' && !isMeant ? [value] : value.operands.flatMap(stuckIn);
}
