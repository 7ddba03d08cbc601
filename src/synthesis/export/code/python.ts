import type { Circuit } from '../../circuit/circuit.js';
import { type CodeOptions, commented, fileOf, literalOf, pinLines, programOf, spelling } from './program.js';

/** Python keeps the two halves of a surrogate pair apart. */
const pythonLiteral = (name: string): string =>
  literalOf(name).replace(/\\u(d[89ab]..)\\u(d[c-f]..)/g, (_, high: string, low: string) => {
    const code = String.fromCharCode(parseInt(high, 16), parseInt(low, 16)).codePointAt(0)!;
    return `\\U${code.toString(16).padStart(8, '0')}`;
  });

/** A module of Python 3 with the class `Controller`. */
export function formatPython(given: Circuit, options: CodeOptions = {}): string {
  const { circuit, about, shields } = programOf(given, options);
  const { inputs, latches, gates, outputs } = circuit;
  const text = spelling(circuit, {
    constants: ['False', 'True'],
    input: (i) => `given[${i}]`,
    latch: (i) => `state[${i}]`,
    gate: (i) => `gate${i}`,
    not: (operand) => `not ${operand}`,
  });
  const [read, written] = [inputs, outputs.map(({ name }) => name)].map((names) => names.map(pythonLiteral));
  return fileOf([
    ...commented('#', [
      ...about,
      '',
      '  controller = Controller()',
      "  outputs = controller.step(inputs)  # Both are dicts of Booleans, by the signals' names.",
      '  controller.reset()                 # Back to before the first step.',
      ...(shields ? ['  controller.allows(inputs)          # Whether these wishes would pass. It takes no step.'] : []),
      '',
      ...pinLines('Inputs', read),
      ...pinLines('Outputs', written),
    ]),
    '',
    '',
    'class Controller:',
    `    INPUTS = [${read.join(', ')}]`,
    `    OUTPUTS = [${written.join(', ')}]`,
    '',
    '    def __init__(self):',
    '        self.reset()',
    '',
    '    def reset(self):',
    `        self._state = [False] * ${latches.length}`,
    '',
    '    def step(self, inputs):',
    '        outputs, self._state = self._evaluate(inputs)',
    '        return dict(zip(self.OUTPUTS, outputs))',
    '',
    ...(shields
      ? [
          '    def allows(self, inputs):',
          '        return self._evaluate(inputs)[0] == [inputs["wish_" + name] for name in self.OUTPUTS]',
          '',
        ]
      : []),
    '    def _evaluate(self, inputs):',
    '        for name in self.INPUTS:',
    '            if inputs.get(name) not in (False, True):',
    '                raise ValueError("the input %r must be True or False" % name)',
    '        given, state = [bool(inputs[name]) for name in self.INPUTS], self._state',
    ...gates.map(([a, b], i) => `        gate${i} = ${text(a)} and ${text(b)}`),
    `        outputs = [${outputs.map(({ literal }) => text(literal)).join(', ')}]`,
    `        return outputs, [${latches.map(text).join(', ')}]`,
  ]);
}
