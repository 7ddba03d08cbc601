import type { Circuit } from '../../circuit/circuit.js';
import { nested } from '../../spec/ports.js';
import { bitsOf, type Element, type Variable } from '../../spec/signals.js';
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
import { pythonGates } from './python-gates.js';

/** Python keeps the two halves of a surrogate pair apart. */
const pythonLiteral = (name: string): string =>
  literalOf(name).replace(/\\u(d[89ab]..)\\u(d[c-f]..)/g, (_, high: string, low: string) => {
    const code = String.fromCharCode(parseInt(high, 16), parseInt(low, 16)).codePointAt(0)!;
    return `\\U${code.toString(16).padStart(8, '0')}`;
  });

const BITS = `def _bits(name, value, values, width, sizes):
    if sizes:
        if isinstance(value, (str, dict)) or not hasattr(value, "__len__") or len(value) != sizes[0]:
            raise ValueError("the input %r must be a list of %d" % (name, sizes[0]))
        return [bit for i in range(sizes[0]) for bit in _bits("%s[%d]" % (name, i), value[i], values, width, sizes[1:])]
    if isinstance(values, range):
        if isinstance(value, bool) or not hasattr(value, "__index__") or int(value) not in values:
            raise ValueError("the input %r must be a whole number from %d to %d" % (name, values[0], values[-1]))
    elif value not in values:
        raise ValueError("the input %r must be one of %r" % (name, values))
    number = int(value) if isinstance(values, range) else values.index(value)
    return [bool(number >> i & 1) for i in range(width)]`;

/** A module of Python 3 with the class `Controller`. */
export function formatPython(given: Circuit, options: CodeOptions = {}): string {
  const { circuit, about, shields, status, isTyped, ...ports } = programOf(given, options);
  const { inputs, latches } = circuit;
  const places = new Map(bitsOf(ports.inputs).map((bit, i) => [bit, i]));
  const text = spelling(circuit, {
    constants: ['False', 'True'],
    input: (i) => `given[${places.get(inputs[i])}]`,
    latch: (i) => `state[${i}]`,
    gate: (i) => `gate${i}`,
    not: (operand) => `not ${operand}`,
  });
  const [read, written] = [ports.inputs, ports.outputs].map((side) => side.map(({ name }) => pythonLiteral(name)));
  const listOf = (items: readonly string[]): string => `[${items.join(', ')}]`;
  const digitsOf = digitsIn(circuit);
  const valueOf = (element: Element): string => {
    const [digits, { type }] = [digitsOf(element), element];
    const number = digits.map(({ literal, weight }) => `${weight} * (${text(literal)})`).join(' + ');
    if (type.kind === 'boolean') return text(digits[0].literal);
    return type.kind === 'range' ? number : `${listOf(type.names.map(pythonLiteral))}[${number}]`;
  };
  const typeOf = ({ type, dimensions, elements }: Variable): string => {
    const values =
      type.kind === 'range'
        ? `range(${type.low}, ${type.high + 1})`
        : type.kind === 'boolean'
          ? '[False, True]'
          : listOf(type.names.map(pythonLiteral));
    return `(${values}, ${elements[0].bits.length}, ${listOf(dimensions.map(String))})`;
  };
  return fileOf([
    ...commented('#', [
      ...about,
      '',
      '  controller = Controller()',
      `  outputs = controller.step(inputs)  # Both are dicts${isTyped ? '' : ' of Booleans'}, by the signals' names.`,
      '  controller.reset()                 # Back to before the first step.',
      ...(shields ? ['  controller.allows(inputs)          # Whether these wishes would pass. It takes no step.'] : []),
      ...(status
        ? [
            `  controller.broken                  # ${ABOUT_BROKEN}`,
            `  controller.safe                    # ${ABOUT_SAFE}`,
          ]
        : []),
      '',
      ...(isTyped
        ? [...typeLines('Inputs', ports.inputs), ...typeLines('Outputs', ports.outputs)]
        : [...pinLines('Inputs', read), ...pinLines('Outputs', written)]),
    ]),
    ...(isTyped ? ['', '', BITS] : []),
    '',
    '',
    'class Controller:',
    `    INPUTS = [${read.join(', ')}]`,
    `    OUTPUTS = [${written.join(', ')}]`,
    ...(isTyped ? [`    _TYPES = ${listOf(ports.inputs.map(typeOf))}`] : []),
    '',
    '    def __init__(self):',
    '        self.reset()',
    '',
    '    def reset(self):',
    `        self._state = [False] * ${latches.length}`,
    ...(status ? ['        self.broken, self.safe = [], True'] : []),
    '',
    '    def step(self, inputs):',
    `        outputs, self._state${status ? ', self.broken, self.safe' : ''} = self._evaluate(inputs)`,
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
    ...(isTyped
      ? [
          '        given, state = [], self._state',
          '        for name, kind in zip(self.INPUTS, self._TYPES):',
          '            given += _bits(name, inputs.get(name), *kind)',
        ]
      : [
          '        for name in self.INPUTS:',
          '            if inputs.get(name) not in (False, True):',
          '                raise ValueError("the input %r must be True or False" % name)',
          '        given, state = [bool(inputs[name]) for name in self.INPUTS], self._state',
        ]),
    ...pythonGates(circuit, resultsOf({ circuit, status }), text).map((statement) => `        ${statement}`),
    `        outputs = ${listOf(ports.outputs.map((variable) => nested(variable, valueOf, listOf)))}`,
    ...(status
      ? [
          `        checks = ${listOf(status.broken.map(({ line, literal }) => `(${line}, ${text(literal)})`))}`,
          '        broken = [line for line, is_broken in checks if is_broken]',
        ]
      : []),
    `        return outputs, ${listOf(latches.map(text))}${status ? `, broken, ${text(status.safe)}` : ''}`,
  ]);
}
