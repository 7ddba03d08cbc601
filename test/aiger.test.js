import assert from 'node:assert/strict';
import { test } from 'node:test';
import { InputError, LeewayError, LimitError } from 'leeway';
import { formatAiger, formatBinaryAiger, parseAiger } from 'leeway/synthesis';
import { Random } from '../dist/lib/base/random.js';
import { randomCircuit, wordOf } from './support/circuits.js';
import { randomLasso } from './support/ltl.js';

const random = new Random(1);
const below = (bound) => random.below(bound);
const INPUTS = ['r[0]', 'zwölf Äpfel'];
const anyCircuit = () => randomCircuit(below, INPUTS, ['g', 'c'], { latches: below(4), gates: below(150) });

function assertSameRuns(actual, expected) {
  for (let i = 0; i < 5; i++) {
    const lasso = randomLasso(below, INPUTS);
    assert.deepEqual(wordOf(actual, lasso), wordOf(expected, lasso));
  }
}

function shuffled(items) {
  return items.reduce((list, item) => list.toSpliced(below(list.length + 1), 0, item), []);
}

test('both formats are read back', () => {
  for (let round = 0; round < 200; round++) {
    const circuit = anyCircuit();
    assert.deepEqual(parseAiger(formatAiger(circuit)), circuit);
    assertSameRuns(parseAiger(formatBinaryAiger(circuit)), circuit);
  }
});

test('gates may come in any order, variables may have gaps, and latches may start true', () => {
  for (let round = 0; round < 200; round++) {
    const circuit = anyCircuit();
    const { latches, gates, outputs } = circuit;
    const variables = [
      0,
      ...shuffled([...INPUTS, ...latches, ...gates].map((_, i) => 3 * i + 1 + (round % 2) * 2 ** 40)),
    ];
    const negated = variables.map((_, i) => (i > 2 && i <= 2 + latches.length ? below(2) : 0));
    const spelled = (literal) => 2 * variables[literal >> 1] + ((literal & 1) ^ negated[literal >> 1]);
    const text = [
      `aag ${Math.max(...variables)} 2 ${latches.length} 2 ${gates.length} 0 0 0 0`,
      ...[2, 4].map(spelled),
      ...latches.map((next, i) => `${2 * variables[3 + i]} ${spelled(next ^ negated[3 + i])} ${negated[3 + i]}`),
      ...outputs.map(({ literal }) => spelled(literal)),
      ...shuffled(gates.map((gate, i) => [2 * (3 + latches.length + i), ...gate].map(spelled).join(' '))),
      ...shuffled([...INPUTS.map((name, i) => `i${i} ${name}`), 'o0 g', 'o1 c', ...latches.map((_, i) => `l${i} x`)]),
    ].join('\n');
    assertSameRuns(parseAiger(text), circuit);
  }
});

test('verdicts, comments, line ends and encodings make no difference', () => {
  const circuit = anyCircuit();
  const text = formatAiger(circuit);
  for (const variant of [
    `REALIZABLE\n${text}`,
    `\ufeffUNREALIZABLE\n\n${text}c\ni0 other\n1 2 3\n`.replaceAll('\n', '\r\n'),
    text.replaceAll('\n', '\r'),
    text.trimEnd(),
    Buffer.from(text, 'utf16le'),
  ])
    assert.deepEqual(parseAiger(variant), circuit);
  const binary = [Buffer.from('REALIZABLE\n'), formatBinaryAiger(circuit), Buffer.from('cn\0\0\0\xff\n', 'latin1')];
  assertSameRuns(parseAiger(Buffer.concat(binary)), circuit);
  assert.deepEqual(parseAiger('aig 2 1 1 1 0\n2 1\n4\n'), {
    inputs: [''],
    latches: [3],
    gates: [],
    outputs: [{ name: '', literal: 5 }],
  });
});

test('a broken file gets its place and its cause', () => {
  for (const [text, message] of [
    ['', /^c: the file is empty/],
    ['UNREALIZABLE\n', /^c:1: no circuit follows/],
    ['HOA: v1', /^c:1: expected a circuit in AIGER/],
    ['aag 1 1 0 1', /^c:1: expected the header/],
    ['aag 1 1 0 0 0 1\n2\n2', /^c:1: .*bad states/],
    ['aag 1 1 0 0 0 0 0 1', /^c:1: .*justice/],
    ['aag 1 1 1 0 0', /^c:1: .*need 2 variables/],
    ['aag 1 1 0 0 0\n3', /^c:2: .*even literal/],
    ['aag 1 1 0 0 0\n4', /^c:2: .*past the header's/],
    ['aag 2 2 0 0 0\n2\n2', /^c:3: .*defined twice/],
    ['aag 2 1 0 1 0\n2\n5', /^c:3: the literal 5 is used, but nothing defines it/],
    ['aag 1 0 1 0 0\n2 3 3', /^c:2: .*reset value 3/],
    ['aag 1 0 1 0 0\n2 3 3', /^c:2: .*reset value 3/],
    ['aag 2 0 0 0 2\n2 4 1\n4 1 3', /^c:3: the gate 4 depends on itself/],
    ['aag 2 1 0 0 1\n2\ni0 a', /^c:3: expected 3 numbers for gate 1 /],
    ['aag 2 1 0 0 0\n2\n4 2 2', /^c:3: .*more lines than its header counts/],
    ['aag 1 1 0 0 0\n2\ni1 a', /^c:3: 'i1' names no input/],
    ['aag 1 1 0 0 0\n2\ni0 a\ni0 b', /^c:4: input 0 is named twice/],
    ['aag 999999999999 0 0 0 999999999999\n', /^c:1: the file ends before gate 1 /],
    ['aig 2 1 0 0 1\n\x01', /^c: the file ends within gate 1 /],
    ['aig 2 1 0 0 1\n\x01\x07', /^c: .*damaged/],
  ])
    assert.throws(() => parseAiger(text, { file: 'c' }), { name: 'InputError', message });
  assert.throws(() => parseAiger('aig 999999999999 999999999999 0 0 0\n'), LimitError);
  assert.throws(() => parseAiger(undefined), InputError);
});

test('a long chain of gates in reverse order needs no stack', () => {
  const count = 50_000;
  const gates = Array.from({ length: count }, (_, i) => `${2 * (count - i)} ${2 * (count - i) - 1} 1`);
  assert.equal(parseAiger(`aag ${count} 0 0 0 ${count}\n${gates.join('\n')}`).gates.length, count);
});

test('a mutated file gives a well-formed circuit or a typed error', () => {
  const outcomes = new Set();
  const BYTES = Buffer.from('0123456789 \n\rciol-\0\x80\xff', 'latin1');
  for (let round = 0; round < 5000; round++) {
    const circuit = randomCircuit(below, INPUTS, ['g']);
    const bytes = [...(round % 2 ? formatBinaryAiger(circuit) : Buffer.from(formatAiger(circuit)))];
    for (let edits = 1 + below(3); edits > 0; edits--)
      bytes.splice(
        below(bytes.length),
        below(3),
        ...Array.from({ length: below(3) }, () => BYTES[below(BYTES.length)]),
      );
    let read;
    try {
      read = parseAiger(Uint8Array.from(bytes));
    } catch (error) {
      assert.ok(error instanceof LeewayError, error);
    }
    if (read) assert.deepEqual(parseAiger(formatAiger(read)).gates, read.gates);
    outcomes.add(read === undefined);
  }
  assert.equal(outcomes.size, 2);
});
