import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import type { Player } from '../../game/game.js';
import { excerpt, shortened } from '../data/syntax/excerpt.js';
import type { Data, Variable } from '../data/syntax/tree.js';
import { quantify } from './inward.js';
import { type Binder, Parts, type Positive } from './parts.js';
import {
  type FixpointVariable,
  isActionFormula,
  isNil,
  type Regular,
  type StateFormula,
  variablesIn,
} from './syntax.js';

/** Pushes negations and quantifiers inwards, and turns repetitions into fixpoints. Refuses a fixpoint that is not monotone. */
export function positiveForm(root: StateFormula, source: SourceText, nilIsAction = false): Positive {
  const open = new Map<FixpointVariable, { binder: Binder; negated: boolean }>();
  const parts = new Parts(source.monitor);
  const make = parts.make.bind(parts);

  function fixpoint(
    head: Omit<Binder, 'priority' | 'body'>,
    least: boolean,
    operands: readonly Data[],
    bodyOf: (binder: Binder) => Positive,
  ): Positive {
    const binder = { ...head, text: shortened(head.text) } as Binder;
    binder.body = bodyOf(binder);
    binder.priority = binder.body.top + ((binder.body.top + (least ? 1 : 0)) & 1);
    return make({ kind: 'fixpoint', binder, operands }, head.text);
  }

  function modality(owner: Player, regular: Regular, body: Positive): Positive {
    if (isNil(regular) && !nilIsAction) return body;
    const written = excerpt(source, regular);
    const text = `${owner === 0 ? `<${written}>` : `[${written}]`}${body.text}`;
    if (isActionFormula(regular)) return make({ kind: 'modality', owner, action: regular, chosen: [], body }, text);
    if ('parts' in regular) {
      if (regular.kind === 'sequence')
        return regular.parts.reduceRight((rest, part) => modality(owner, part, rest), body);
      return make(
        { kind: 'junction', owner, operands: regular.parts.map((part) => modality(owner, part, body)) },
        text,
      );
    }
    const outer = [...new Set([...variablesIn(regular), ...body.variables])];
    return fixpoint({ name: written, parameters: [], outer, at: regular.at, text }, owner === 0, [], (binder) => {
      const again = make({ kind: 'call', binder, operands: [] }, text);
      const orStop = (rest: Positive): Positive =>
        make(
          { kind: 'junction', owner, operands: [body, rest] },
          `(${body.text} ${owner === 0 ? '||' : '&&'} ${rest.text})`,
        );
      return regular.kind === 'star'
        ? orStop(modality(owner, regular.part, again))
        : modality(owner, regular.part, orStop(again));
    });
  }

  function outerOf({ bound, body }: StateFormula & { kind: 'mu' | 'nu' }): Variable[] {
    const variables = variablesIn(body, (called) => open.get(called)?.binder.outer ?? []);
    source.monitor.tick(body.end - body.at);
    return variables.filter((variable) => !bound.parameters.includes(variable));
  }

  function convert(formula: StateFormula, negated: boolean): Positive {
    const written = excerpt(source, formula);
    const text = !negated
      ? written
      : 'operands' in formula && !('bound' in formula) && written[0] !== '('
        ? `!(${written})`
        : `!${written}`;
    const ownerIf = (isEvens: boolean): Player => (isEvens === negated ? 1 : 0);
    switch (formula.kind) {
      case 'true':
      case 'false':
        return make({ kind: 'junction', owner: ownerIf(formula.kind === 'false'), operands: [] }, text);
      case 'val':
        return make({ kind: 'val', data: formula.data, negated }, text);
      case 'not':
        return convert(formula.body, !negated);
      case 'and':
      case 'or':
      case 'implies': {
        const premises = formula.kind === 'implies' ? formula.operands.length - 1 : 0;
        const operands = formula.operands.map((operand, i) => convert(operand, negated !== i < premises));
        return make({ kind: 'junction', owner: ownerIf(formula.kind !== 'and'), operands }, text);
      }
      case 'forall':
      case 'exists':
        return quantify(parts, ownerIf(formula.kind === 'exists'), formula.variable, convert(formula.body, negated));
      case 'box':
      case 'diamond':
        return modality(ownerIf(formula.kind === 'diamond'), formula.regular, convert(formula.body, negated));
      case 'mu':
      case 'nu':
        return fixpoint(
          { ...formula.bound, outer: outerOf(formula), at: formula.at, text },
          (formula.kind === 'mu') !== negated,
          formula.operands,
          (binder) => {
            open.set(formula.bound, { binder, negated });
            return convert(formula.body, negated);
          },
        );
      case 'call': {
        const { binder, negated: there } = open.get(formula.bound)!;
        if (there === negated) return make({ kind: 'call', binder, operands: formula.operands }, text);
        const reason = `the fixpoint of ${quoted(binder.name)} is not monotone: here it stands under an odd number of '!' and left sides of '=>'`;
        throw source.error(reason, formula.at);
      }
    }
  }

  return convert(root, false);
}
