import type { Circuit } from '../../circuit/circuit.js';
import { wishFor } from '../../circuit/wishes.js';
import { type CodeOptions, commented, fileOf, literalOf, pinLines, programOf, spelling } from './program.js';

/** An ES module with the class `Controller`. */
export function formatJavaScript(circuit: Circuit, options: CodeOptions = {}): string {
  return moduleOf(circuit, options, false);
}

/** The same with types, which know the signals' names. */
export function formatTypeScript(circuit: Circuit, options: CodeOptions = {}): string {
  return moduleOf(circuit, options, true);
}

function moduleOf(given: Circuit, options: CodeOptions, isTyped: boolean): string {
  const { circuit, about, shields } = programOf(given, options);
  const { inputs, latches, gates, outputs } = circuit;
  const typed = (text: string): string => (isTyped ? text : '');
  // An array holds the gates: that many local variables could overflow the stack.
  const text = spelling(circuit, {
    constants: ['false', 'true'],
    input: (i) => `given[${i}]`,
    latch: (i) => `state[${i}]`,
    gate: (i) => `gate[${i}]`,
    not: (operand) => `!${operand}`,
  });
  const [read, written] = [inputs, outputs.map(({ name }) => name)].map((names) => names.map(literalOf));
  const uses = (name: string): boolean =>
    [...gates.flat(), ...latches, ...outputs.map(({ literal }) => literal)].some((literal) =>
      text(literal).includes(name),
    );
  const bit = (literal: number): string => text(literal) + (literal > 1 && !(literal & 1) ? typed('!') : '');
  return fileOf([
    ...commented('//', [
      ...about,
      '',
      '  const controller = new Controller();',
      "  const outputs = controller.step(inputs); // Both are objects of Booleans, by the signals' names.",
      '  controller.reset(); // Back to before the first step.',
      ...(shields ? ['  controller.allows(inputs); // Whether these wishes would pass. It takes no step.'] : []),
      '',
      ...pinLines('Inputs', read),
      ...pinLines('Outputs', written),
    ]),
    '',
    ...(isTyped
      ? [
          `export type Inputs = Record<${read.join(' | ') || 'never'}, boolean>;`,
          `export type Outputs = Record<${written.join(' | ') || 'never'}, boolean>;`,
          '',
        ]
      : []),
    `const INPUTS${typed(': (keyof Inputs)[]')} = [${read.join(', ')}];`,
    '',
    'export class Controller {',
    `  ${typed('private ')}_state${typed(': boolean[]')} = [];`,
    '',
    '  constructor() {',
    '    this.reset();',
    '  }',
    '',
    `  reset()${typed(': void')} {`,
    `    this._state = [${latches.map(() => 'false').join(', ')}];`,
    '  }',
    '',
    `  step(inputs${typed(': Inputs')})${typed(': Outputs')} {`,
    '    const { outputs, next } = evaluate(inputs, this._state);',
    '    this._state = next;',
    '    return outputs;',
    '  }',
    ...(shields
      ? [
          '',
          `  allows(inputs${typed(': Inputs')})${typed(': boolean')} {`,
          '    const { outputs } = evaluate(inputs, this._state);',
          `    return ${outputs.map(({ name }, i) => `outputs[${written[i]}] === Boolean(inputs[${literalOf(wishFor(name))}])`).join('\n      && ')};`,
          '  }',
        ]
      : []),
    '}',
    '',
    `function evaluate(inputs${typed(': Inputs')}, ${uses('state') ? '' : '_'}state${typed(': boolean[]')})${typed(': { outputs: Outputs; next: boolean[] }')} {`,
    `  ${uses('given') ? 'const given = ' : ''}INPUTS.map((name) => {`,
    `    const value${typed(': unknown')} = inputs[name];`,
    '    if (typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);',
    '    throw new TypeError("the input " + JSON.stringify(name) + " must be true or false");',
    '  });',
    ...(gates.length > 0 ? [`  const gate${typed(': boolean[]')} = [];`] : []),
    ...gates.map(([a, b], i) => `  gate[${i}] = ${bit(a)} && ${bit(b)};`),
    '  const outputs = {',
    // Without brackets, this one name would set the object's prototype.
    ...outputs.map(
      ({ name, literal }, i) => `    ${name === '__proto__' ? `[${written[i]}]` : written[i]}: ${bit(literal)},`,
    ),
    '  };',
    `  return { outputs, next: [${latches.map(bit).join(', ')}] };`,
    '}',
  ]);
}
