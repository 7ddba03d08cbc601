// A controller that is right, and yet ignores an input or leaves an output unused.
import type { Monitor } from '../../base/monitor.js';
import { quoted } from '../../formats/printable.js';
import type { Circuit } from '../circuit/circuit.js';
import { atRest } from '../shield/wishes.js';
import { subformulasOf } from '../spec/formula.js';
import { BOOLEAN, boundsOf, decoded, type Element, type Value } from '../spec/signals.js';
import { dataOfSpecification, type Specification } from '../spec/specification.js';
import type { Warning } from '../spec/warning.js';
import { groupsOf } from '../translation/groups.js';
import { untilTimeout } from './diagnosis.js';
import { neverGiven } from './given-values.js';
import { UNUSED_VALUES } from './tuning.js';

const LISTED = 6;
const ADVICE = '; try --calm, for one that acts when it is asked to';

const someOf = (texts: readonly string[], joint: string): string =>
  texts.slice(0, LISTED).join(joint) + (texts.length > LISTED ? `${joint}and ${texts.length - LISTED} more` : '');

/** At most one warning of each kind. */
export function unusedPins(
  specification: Specification,
  controller: Circuit,
  isCalm: boolean,
  workOfVerdict: number,
  monitor: Monitor,
): Warning[] {
  const data = dataOfSpecification(specification);
  const [table, buses] = 'formula' in data ? [data.table, data.buses] : [[], []];
  const written = new Map([...buses].flatMap(([bus, bits]) => bits.map((bit, i) => [bit, `${bus}[${i}]`])));
  const elementsOf = (pins: readonly string[], side: 'env' | 'sys'): Element[] => {
    const owners = new Map(
      table.flatMap((variable) =>
        variable.elements.flatMap((element) =>
          element.bits.map((bit) => [bit, variable.side === side ? [element] : []] as const),
        ),
      ),
    );
    const plain = (pin: string): Element[] => [{ name: written.get(pin) ?? pin, type: BOOLEAN, bits: [pin] }];
    return [...new Set(pins.flatMap((pin) => owners.get(pin) ?? plain(pin)))];
  };
  const read = readInputs(controller);
  const unread = elementsOf(controller.inputs, 'env').filter(({ bits }) => !bits.some((bit) => read.has(bit)));
  const outputs = elementsOf(specification.outputs, 'sys');
  const budget = UNUSED_VALUES.work + UNUSED_VALUES.shareOfVerdict * workOfVerdict;
  const lacking = untilTimeout(() => lackingValues(controller, outputs, budget, monitor)) ?? [];

  // A calm controller differs from this one if it has a request to serve, or can rest where this one does not.
  const parts = 'formula' in data ? subformulasOf(data.formula) : undefined;
  const mentioned = new Set(parts?.map(({ name }) => name) ?? controller.inputs);
  const isIdle = lacking.filter(({ value, lacksRest }) => value !== undefined && !lacksRest).length === outputs.length;
  const hasGoals = parts?.some(({ kind }) => kind === 'F' || kind === 'U' || kind === 'M') ?? true;
  const mayRead = !isCalm && !isIdle && unread.some(({ bits }) => bits.some((bit) => mentioned.has(bit)));
  const mayRest = !isCalm && !isIdle && (hasGoals || lacking.some(({ lacksRest }) => lacksRest));
  const warnings: Warning[] = [];
  if (unread.length > 0) {
    const names = someOf(
      unread.map(({ name }) => quoted(name)),
      ', ',
    );
    warnings.push({
      kind: 'unread-input',
      message: `the controller never reads ${names}${mayRead ? ADVICE : ''}`,
      lines: [],
    });
  }
  if (lacking.length > 0) {
    const texts = groupsOf(lacking, ({ value, text }) => [`${value} ${text}`]).map((group) => {
      const [{ value, text }, isOne] = [group[0], group.length === 1];
      const verb =
        value === undefined ? `${isOne ? 'is' : 'are'} never ${text}` : `${isOne ? 'stays' : 'stay'} ${value}`;
      return `${someOf(
        group.map(({ name }) => quoted(name)),
        ', ',
      )} ${verb}`;
    });
    const message = `in every run of the controller, ${someOf(texts, '; ')}${mayRest ? ADVICE : ''}`;
    warnings.push({ kind: 'constant-output', message, lines: [] });
  }
  return warnings;
}

function readInputs({ inputs, latches, gates, outputs }: Circuit): Set<string> {
  const cone = new Set(outputs.map(({ literal }) => literal >> 1));
  for (const variable of cone) {
    const at = variable - 1 - inputs.length;
    const operands = at < 0 ? [] : at < latches.length ? [latches[at]] : gates[at - latches.length];
    for (const literal of operands) cone.add(literal >> 1);
  }
  return new Set(inputs.filter((_, i) => cone.has(i + 1)));
}

interface Lack {
  readonly name: string;
  /** Its only one, if it never changes. */
  readonly value?: Value;
  /** Else those that it never has. */
  readonly text?: string;
  readonly lacksRest: boolean;
}

function lackingValues(controller: Circuit, elements: readonly Element[], budget: number, monitor: Monitor): Lack[] {
  const literals = new Map(controller.outputs.map(({ name, literal }) => [name, literal]));
  const cases = elements.map((element) =>
    valuesOf(element).map(([value, bits]) => ({
      value,
      pattern: bits.flatMap((bit, i) => (bit === undefined ? [] : [literals.get(element.bits[i])! ^ +!bit])),
    })),
  );
  const never = neverGiven(
    controller,
    cases.flat().map(({ pattern }) => pattern),
    budget,
    monitor,
  );
  const rest = atRest(elements);
  return elements.flatMap(({ name, type, bits }, i) => {
    const given = new Set(cases[i].flatMap(({ value, pattern }) => (never.has(pattern) ? [] : [value])));
    const lacking = [...new Set(cases[i].map(({ value }) => value))].filter((value) => !given.has(value));
    if (lacking.length === 0) return [];
    const lacksRest = lacking.includes(
      decoded(
        type,
        bits.map((bit) => rest.get(bit)!),
      ),
    );
    return [
      { name, lacksRest, ...(given.size === 1 ? { value: [...given][0] } : { text: stretches(lacking).join(' or ') }) },
    ];
  });
}

/** Each value with its bits, of which TLSF may leave some open. */
function valuesOf({ type, bits }: Element): [Value, (boolean | undefined)[]][] {
  if (type.kind === 'enumeration' && type.patterns)
    return type.patterns.flatMap((patterns, i) =>
      patterns.map((pattern): [Value, (boolean | undefined)[]] => [
        type.names[i],
        Array.from(pattern, (digit) => (digit === '*' ? undefined : digit === '1')),
      ]),
    );
  const [low, high] = boundsOf(type);
  if (high - low >= UNUSED_VALUES.mostValues) return [];
  return Array.from({ length: high - low + 1 }, (_, i) => {
    const digits = bits.map((_, bit) => Math.floor((low + i) / 2 ** bit) % 2 !== 0);
    return [decoded(type, digits), digits];
  });
}

/** As in `2 to 16`. */
function stretches(values: readonly Value[]): string[] {
  const follows = (i: number): boolean => typeof values[i] === 'number' && values[i - 1] === values[i] - 1;
  const starts = [...values.keys()].filter((i) => !follows(i));
  const texts = starts.map((first, i) => {
    const last = (starts[i + 1] ?? values.length) - 1;
    return last > first ? `${values[first]} to ${values[last]}` : String(values[first]);
  });
  return texts.length > LISTED ? [...texts.slice(0, LISTED), 'some others'] : texts;
}
