import type { Circuit } from '../../circuit/circuit.js';
import { wishFor } from '../../circuit/wishes.js';
import { nested } from '../../spec/ports.js';
import { bitsOf, boundsOf, type Element, type Variable } from '../../spec/signals.js';
import { digitsIn, typeLines } from './typed.js';
import {
  ABOUT_BROKEN,
  ABOUT_SAFE,
  type CodeOptions,
  commented,
  fileOf,
  literalOf,
  pinLines,
  programOf,
  resultsOf,
  spelling,
} from './program.js';

/** An ES module with the class `Controller`. */
export function formatJavaScript(circuit: Circuit, options: CodeOptions = {}): string {
  return moduleOf(circuit, options, false);
}

/** The same with types, which know the signals' names. */
export function formatTypeScript(circuit: Circuit, options: CodeOptions = {}): string {
  return moduleOf(circuit, options, true);
}

function typeScriptOf({ type, dimensions }: Variable): string {
  const scalar =
    type.kind === 'enumeration' ? type.names.map(literalOf).join(' | ') : type.kind === 'range' ? 'number' : type.kind;
  return dimensions.length > 0
    ? `${scalar.includes('|') ? `(${scalar})` : scalar}${'[]'.repeat(dimensions.length)}`
    : scalar;
}

/** Without `names`, the value is a number. */
const bitsFunction = (typed: (text: string) => string): string =>
  `function bitsOf(name${typed(': string')}, value${typed(': unknown')}, sizes${typed(': number[]')}, names${typed(': unknown[]')}, low${typed(': number')}, high${typed(': number')}, width${typed(': number')})${typed(': boolean[]')} {
  const refusal = (what${typed(': string')}) => new TypeError("the input " + JSON.stringify(name) + " must be " + what);
  if (sizes.length > 0) {
    if (!Array.isArray(value) || value.length !== sizes[0]) throw refusal("an array of " + sizes[0]);
    return Array.from(value).flatMap((item, i) => bitsOf(name + "[" + i + "]", item, sizes.slice(1), names, low, high, width));
  }
  const isDigit = names[0] === false && typeof value === "number";
  const number = names.length > 0 && !isDigit ? names.indexOf(value) : value;
  if (typeof number !== "number" || !Number.isInteger(number) || number < low || number > high)
    throw refusal(names.length > 0 ? "one of " + names.join(", ") : "a whole number from " + low + " to " + high);
  return Array.from({ length: width }, (_, i) => Math.floor(number / 2 ** i) % 2 !== 0);
}`;

function moduleOf(given: Circuit, options: CodeOptions, isTypeScript: boolean): string {
  const { circuit, about, shields, status, isTyped, ...ports } = programOf(given, options);
  const { inputs, latches, gates } = circuit;
  const typed = (text: string): string => (isTypeScript ? text : '');
  const places = new Map(bitsOf(ports.inputs).map((bit, i) => [bit, i]));
  // An array holds the gates: that many local variables could overflow the stack.
  const text = spelling(circuit, {
    constants: ['false', 'true'],
    input: (i) => `given[${places.get(inputs[i])}]`,
    latch: (i) => `state[${i}]`,
    gate: (i) => `gate[${i}]`,
    not: (operand) => `!${operand}`,
  });
  const [read, written] = [ports.inputs, ports.outputs].map((side) => side.map(({ name }) => literalOf(name)));
  const uses = (name: string): boolean =>
    [...gates.flat(), ...resultsOf({ circuit, status })].some((literal) => text(literal).includes(name));
  const bit = (literal: number): string => text(literal) + (literal > 1 && !(literal & 1) ? typed('!') : '');
  const listOf = (items: readonly string[]): string => `[${items.join(', ')}]`;
  const digitsOf = digitsIn(circuit);
  const valueOf = (element: Element): string => {
    const [digits, { type }] = [digitsOf(element), element];
    const number = digits.map(({ literal, weight }) => `(${bit(literal)} ? ${weight} : 0)`).join(' + ');
    if (type.kind === 'boolean') return bit(digits[0].literal);
    return type.kind === 'range'
      ? number
      : `(${listOf(type.names.map(literalOf))}${typed(' as const')})[${number}]${typed('!')}`;
  };
  const recordOf = (side: readonly Variable[], names: readonly string[]): string =>
    isTyped
      ? `{ ${side.map((variable, i) => `${names[i]}: ${typeScriptOf(variable)};`).join(' ')} }`
      : `Record<${names.join(' | ') || 'never'}, boolean>`;
  const readingOf = ({ type, dimensions, elements }: Variable, i: number): string => {
    const names =
      type.kind === 'enumeration'
        ? listOf(type.names.map(literalOf))
        : type.kind === 'boolean'
          ? '[false, true]'
          : '[]';
    return `    ...bitsOf(${read[i]}, inputs[${read[i]}], ${listOf(dimensions.map(String))}, ${names}, ${boundsOf(type).join(', ')}, ${elements[0].bits.length}),`;
  };
  const isGranted = (name: string, i: number): string =>
    isTyped
      ? `String(outputs[${written[i]}]) === String(inputs[${literalOf(wishFor(name))}])`
      : `outputs[${written[i]}] === Boolean(inputs[${literalOf(wishFor(name))}])`;
  return fileOf([
    ...commented('//', [
      ...about,
      '',
      '  const controller = new Controller();',
      `  const outputs = controller.step(inputs); // Both are objects${isTyped ? '' : ' of Booleans'}, by the signals' names.`,
      '  controller.reset(); // Back to before the first step.',
      ...(shields ? ['  controller.allows(inputs); // Whether these wishes would pass. It takes no step.'] : []),
      ...(status ? [`  controller.broken; // ${ABOUT_BROKEN}`, `  controller.safe; // ${ABOUT_SAFE}`] : []),
      '',
      ...(isTyped
        ? [...typeLines('Inputs', ports.inputs), ...typeLines('Outputs', ports.outputs)]
        : [...pinLines('Inputs', read), ...pinLines('Outputs', written)]),
    ]),
    '',
    ...(isTypeScript
      ? [
          `export type Inputs = ${recordOf(ports.inputs, read)};`,
          `export type Outputs = ${recordOf(ports.outputs, written)};`,
          '',
        ]
      : []),
    ...(!isTyped
      ? [`const INPUTS${typed(': (keyof Inputs)[]')} = ${listOf(read)};`]
      : read.length > 0
        ? [bitsFunction(typed)]
        : []),
    '',
    'export class Controller {',
    `  ${typed('private ')}_state${typed(': boolean[]')} = [];`,
    ...(status ? [`  broken${typed(': number[]')} = [];`, '  safe = true;'] : []),
    '',
    '  constructor() {',
    '    this.reset();',
    '  }',
    '',
    `  reset()${typed(': void')} {`,
    `    this._state = [${latches.map(() => 'false').join(', ')}];`,
    ...(status ? ['    this.broken = [];', '    this.safe = true;'] : []),
    '  }',
    '',
    `  step(inputs${typed(': Inputs')})${typed(': Outputs')} {`,
    `    const { outputs, next${status ? ', broken, safe' : ''} } = evaluate(inputs, this._state);`,
    '    this._state = next;',
    ...(status ? ['    this.broken = broken;', '    this.safe = safe;'] : []),
    '    return outputs;',
    '  }',
    ...(shields
      ? [
          '',
          `  allows(inputs${typed(': Inputs')})${typed(': boolean')} {`,
          '    const { outputs } = evaluate(inputs, this._state);',
          `    return ${ports.outputs.map(({ name }, i) => isGranted(name, i)).join('\n      && ')};`,
          '  }',
        ]
      : []),
    '}',
    '',
    `function evaluate(${isTyped && read.length === 0 ? '_' : ''}inputs${typed(': Inputs')}, ${uses('state') ? '' : '_'}state${typed(': boolean[]')})${typed(`: { outputs: Outputs; next: boolean[]${status ? '; broken: number[]; safe: boolean' : ''} }`)} {`,
    ...(isTyped
      ? [`  ${uses('given') ? 'const given =' : 'void'} [`, ...ports.inputs.map(readingOf), '  ];']
      : [
          `  ${uses('given') ? 'const given = ' : ''}INPUTS.map((name) => {`,
          `    const value${typed(': unknown')} = inputs[name];`,
          '    if (typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);',
          '    throw new TypeError("the input " + JSON.stringify(name) + " must be true or false");',
          '  });',
        ]),
    ...(gates.length > 0 ? [`  const gate${typed(': boolean[]')} = [];`] : []),
    ...gates.map(([a, b], i) => `  gate[${i}] = ${bit(a)} && ${bit(b)};`),
    '  const outputs = {',
    // Without brackets, this one name would set the object's prototype.
    ...ports.outputs.map(
      (variable, i) =>
        `    ${variable.name === '__proto__' ? `[${written[i]}]` : written[i]}: ${nested(variable, valueOf, listOf)},`,
    ),
    '  };',
    ...(status
      ? [
          `  const broken${typed(': number[]')} = [];`,
          ...status.broken.map(({ line, literal }) => `  if (${bit(literal)}) broken.push(${line});`),
        ]
      : []),
    `  return { outputs, next: ${listOf(latches.map(bit))}${status ? `, broken, safe: ${bit(status.safe)}` : ''} };`,
    '}',
  ]);
}
