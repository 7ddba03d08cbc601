import type { Circuit } from '../../circuit/circuit.js';
import { wishFor } from '../../circuit/wishes.js';
import type { Element, ScalarType, Variable } from '../../spec/signals.js';
import { cNumber, codesOf, cTypeOf, excessesOf } from './c-types.js';
import { digitsIn } from './typed.js';
import { anyOf, arduinoClashes, warningLines } from './clashes.js';
import {
  ABOUT_SAFE,
  type Code,
  type CodeOptions,
  commented,
  fileOf,
  identifiersOf,
  literalOf,
  programOf,
  resultsOf,
  spelling,
} from './program.js';

/** The keywords of C and C++, and what compilers and the standard headers define as macros. */
const RESERVED =
  anyOf(`alignas alignof and and_eq asm auto bitand bitor bool break case catch char char(8|16|32)_t class co_(await|return|yield)
  compl complex concept const consteval constexpr constinit const_cast continue decltype default delete do double dynamic_cast
  else enum errno explicit export extern false float for friend goto i386 if imaginary inline int linux long mutable
  namespace new noexcept noreturn not not_eq nullptr operator or or_eq private protected public register reinterpret_cast
  requires restrict return short signed sizeof static static_assert static_cast stderr stdin stdout struct switch template
  this thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void
  volatile wchar_t while xor xor_eq BUFSIZ CHAR_BIT EDOM EILSEQ EOF ERANGE EXIT_(FAILURE|SUCCESS) INFINITY NAN NDEBUG NULL
  SEEK_(CUR|END|SET) SIG(ABRT|FPE|ILL|INT|SEGV|TERM) (S?CHAR|U?INT\\d*|U?L?LONG|RAND|SIZE)_(MAX|MIN)`);

/** A leading digit is not allowed, and a leading underscore may be the compiler's. */
const mended = (name: string): string => name.replace(/\W/g, '_').replace(/^(?=\d|_[A-Z_]|_?$)/, 's');

/** A header of C99 that needs no heap. */
export function formatC(circuit: Circuit, options: CodeOptions = {}): string {
  return writeC(circuit, options).text;
}

export function writeC(given: Circuit, options: CodeOptions): Code {
  const { circuit, about, status, isTyped, ...program } = programOf(given, options);
  const { inputs, latches, gates } = circuit;
  const name = mended(program.name);
  const guard = `LEEWAY_${name}_H`;
  const variables = [...program.inputs, ...program.outputs];
  const fields = identifiersOf(
    variables.map((variable) => variable.name),
    mended,
    (word) => RESERVED.test(word) || word === guard || (isTyped && /^u?int\d+_t$/.test(word)),
  );
  const codes = codesOf(variables);
  const suffixes = identifiersOf(
    [...codes.keys()],
    (word) => word,
    (word) => /^(state|inputs|outputs|reset|step|broken|safe)$/.test(word) || RESERVED.test(`${name}_${word}`),
  );
  const constantFor = (value: string): string => `${name}_${suffixes.get(value)}`;
  const fieldOf = (variable: Variable, element: Element): string =>
    fields.get(variable.name)! + element.name.slice(variable.name.length);
  const namesOutOfPlace = (type: ScalarType): readonly string[] =>
    type.kind === 'enumeration' && type.names.some((value, i) => codes.get(value) !== i) ? type.names : [];
  // Each number is read once, and kept within its type: its low bits alone would make it some other number.
  const numbers: string[] = [];
  const excesses: string[] = [];
  const wishes = new Set(program.outputs.map((variable) => wishFor(variable.name)));
  const readings = new Map(
    program.inputs.flatMap((variable) =>
      variable.elements.flatMap((element): [string, string][] => {
        const [field, { type, bits }] = [`inputs->${fieldOf(variable, element)}`, element];
        if (type.kind === 'boolean') return [[bits[0], field]];
        const [unsigned, outside] = [cTypeOf(type, codes).replace(/^i/, 'ui'), excessesOf(field, type, codes)];
        const names = namesOutOfPlace(type).map((value) => `${field} == ${constantFor(value)}`);
        const cases = names.length > 0 ? names.map((test, i) => ({ test, bound: i })) : outside;
        const number = `number${numbers.length}`;
        const value = cases.map(({ test, bound }) => `${test} ? ${bound} : `).join('') + (names.length > 0 ? 0 : field);
        numbers.push(`  const ${unsigned} ${number} = (${unsigned})(${value}); (void)${number};`);
        if (!wishes.has(variable.name))
          excesses.push(...(names.length > 0 ? [`!(${names.join(' || ')})`] : outside.map(({ test }) => test)));
        return bits.map((bit, i) => [bit, `(bool)(${number} >> ${i} & 1)`]);
      }),
    ),
  );
  const struct = (kind: string, members: readonly string[]): string[] => [
    'typedef struct {',
    ...(members.length > 0 ? members : ['  bool unused; // C has no empty struct.']),
    `} ${name}_${kind};`,
    '',
  ];
  const member = ({ name: signal, type, dimensions }: Variable): string => {
    const values =
      type.kind === 'range'
        ? `From ${type.low} to ${type.high}.`
        : type.kind === 'enumeration' && `${type.names.map(constantFor).join(', ')}.`;
    const remarks = [fields.get(signal) !== signal && `The signal ${literalOf(signal)}.`, values].filter(Boolean);
    return `  ${cTypeOf(type, codes)} ${fields.get(signal)}${dimensions.map((size) => `[${size}]`).join('')};${remarks.length > 0 ? ` // ${remarks.join(' ')}` : ''}`;
  };
  const text = spelling(circuit, {
    constants: ['false', 'true'],
    input: (i) => readings.get(inputs[i])!,
    latch: (i) => `before.latch[${i}]`,
    gate: (i) => `gate${i}`,
    not: (operand) => `!${operand}`,
  });
  const digitsOf = digitsIn(circuit);
  const valueOf = (element: Element): string => {
    const [digits, { type }] = [digitsOf(element), element];
    if (type.kind === 'boolean') return text(digits[0].literal);
    const number = `(${digits.map(({ literal, weight }) => `(${text(literal)} ? ${cNumber(weight)} : 0)`).join(' + ')})`;
    const code = namesOutOfPlace(type)
      .map((value, i) => `${number} == ${i} ? ${constantFor(value)} : `)
      .join('');
    return `(${cTypeOf(type, codes)})${code ? `(${code}${constantFor(namesOutOfPlace(type)[0])})` : number}`;
  };
  const clashes = arduinoClashes([...fields.values()]);
  const file = fileOf([
    ...commented('//', [
      ...about,
      ...(isTyped ? ['A number outside its type breaks an assumption, and counts as the nearest one within it.'] : []),
      ...warningLines(clashes),
      '',
      `  ${name}_state state;`,
      `  ${name}_inputs inputs = {0};`,
      `  ${name}_outputs outputs;`,
      `  ${name}_reset(&state);`,
      `  ${name}_step(&state, &inputs, &outputs); // Once a step, after setting the inputs.`,
      ...(status
        ? [
            `  ${name}_broken(&state); // Whether the last step broke an assumption.`,
            `  ${name}_safe(&state); // ${ABOUT_SAFE}`,
          ]
        : []),
    ]),
    `#ifndef ${guard}`,
    `#define ${guard}`,
    '',
    '#include <stdbool.h>',
    ...(isTyped ? ['#include <stdint.h>'] : []),
    '',
    ...(codes.size > 0
      ? ['enum {', Array.from(codes, ([value, code]) => `  ${constantFor(value)} = ${code}`).join(',\n'), '};', '']
      : []),
    ...struct('state', [
      `  bool latch[${Math.max(1, latches.length)}];`,
      ...(status ? ['  bool broken, unsafe;'] : []),
    ]),
    ...struct('inputs', program.inputs.map(member)),
    ...struct('outputs', program.outputs.map(member)),
    `static inline void ${name}_reset(${name}_state *state) {`,
    `  for (long i = 0; i < ${Math.max(1, latches.length)}; i++) state->latch[i] = false;`,
    ...(status ? ['  state->broken = state->unsafe = false;'] : []),
    '}',
    '',
    ...(status
      ? [
          `static inline bool ${name}_broken(const ${name}_state *state) { return state->broken; }`,
          `static inline bool ${name}_safe(const ${name}_state *state) { return !state->unsafe; }`,
          '',
        ]
      : []),
    `static inline void ${name}_step(${name}_state *state, const ${name}_inputs *inputs, ${name}_outputs *outputs) {`,
    `  const ${name}_state before = *state;`,
    '  (void)before, (void)inputs, (void)outputs;',
    ...numbers,
    // Each && would be a branch, and compilers are slow on thousands of them in one function.
    ...usedGates(circuit, [...resultsOf({ circuit }), ...(status ? [status.anyBroken, status.safe] : [])]).map(
      (i) => `  const bool gate${i} = ${text(gates[i][0])} & ${text(gates[i][1])};`,
    ),
    ...program.outputs.flatMap((variable) =>
      variable.elements.map((element) => `  outputs->${fieldOf(variable, element)} = ${valueOf(element)};`),
    ),
    ...latches.map((next, i) => `  state->latch[${i}] = ${text(next)};`),
    ...(status
      ? [
          `  state->broken = ${[text(status.anyBroken), ...excesses].join(' || ')};`,
          `  state->unsafe = ${text(status.safe ^ 1)};`,
        ]
      : []),
    '}',
    '',
    '#endif',
  ]);
  return { text: file, clashes };
}

/** A compiler would warn of the others. */
function usedGates({ inputs, latches, gates }: Circuit, results: readonly number[]): number[] {
  const first = 1 + inputs.length + latches.length;
  const used = new Set(results.map((literal) => (literal >> 1) - first));
  for (const gate of used) for (const literal of gates[gate] ?? []) used.add((literal >> 1) - first);
  return [...gates.keys()].filter((gate) => used.has(gate));
}
