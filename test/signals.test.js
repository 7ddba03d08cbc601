// Who sets which signal, and the options that users of other tools type.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseAutomaton, parseLtl, parseTlsf } from 'leeway/synthesis';
import { example, leeway, scratch } from './support/cli.js';

const { file } = scratch();
const pinsOf = ({ inputs, outputs }) => `${inputs};${outputs}`;

test('a pattern stands for the signals that it matches, and a bus for its bits', () => {
  for (const [formula, sides, pins] of [
    ['G(o_ack <-> X i_req)', { inputs: ['/^i_/'] }, 'i_req;o_ack'],
    ['o & x_i & i_y', { inputs: ['/i/'] }, 'x_i,i_y;o'],
    ['o_ack & i_req & i_not', { inputs: ['/^i_/'], outputs: ['i_not', '/^o_/'] }, 'i_req;i_not,o_ack'],
    ['GFi_req & Grant', { inputs: ['/^i_/'], outputs: ['/^Gr/'] }, 'i_req;Grant'],
    ['"/a/" & a', { inputs: ['/a/'] }, '/a/,a;'],
    ['req[10] & req[2] & ack', { inputs: ['req'] }, 'req[2],req[10];ack'],
    ['req[0] & req[1] & Grant[0][1]', { inputs: ['req'], outputs: ['req[1]', 'Grant'] }, 'req[0];req[1],Grant[0][1]'],
  ])
    assert.equal(pinsOf(parseLtl(formula, sides)), pins, formula);
  const automaton = 'HOA: v1 Start: 0 AP: 3 "r[0]" "r[1]" "g" Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--';
  for (const sides of [{ inputs: ['r'] }, { outputs: ['/g$/'] }])
    assert.equal(pinsOf(parseAutomaton(automaton, sides)), 'r[0],r[1];g');
  assert.match(parseAutomaton(automaton, { outputs: ['/^h/'] }).warnings[0], /matches no signal/);
  assert.match(parseAutomaton(automaton, { inputs: ['r[0]'] }).warnings[0], /'r\[1\]' is not declared/);
  assert.throws(() => parseLtl('i_a', { inputs: ['/^i/'], outputs: ['/_/'] }), /'i_a' matches both/);
  assert.throws(() => parseLtl('a', { inputs: ['/(/'] }), /the pattern '\/\(\/' is broken/);
  assert.throws(() => parseLtl('Xi_req', { inputs: ['/req/'], outputs: [] }), /may be a name or 'X i_req'/);
});

test('with one list, a slip is warned of with the nearest name', () => {
  for (const [formula, sides, warning] of [
    ['G(o_ack <-> X i_req)', { inputs: ['i_rq'] }, /the input 'i_rq' is not used; did you mean 'i_req'/],
    ['G(r -> F grant) & !grnat', { outputs: ['grant'] }, /'grnat' is not declared, so it is an input.*'grant'/],
    [`G(g <-> "r'") & r`, { inputs: ['r'] }, /'r'' is not declared, so it is an output/],
    ['G(r0 -> g0) & G(r1 -> g1)', { outputs: ['g0'] }, /'g1' is not declared/],
    ['req & Req & g', { inputs: ['req'] }, /'Req' is not declared/],
    ['a & b', { inputs: ['a', 'unused'] }, /'unused' is not used$/],
    ['a & b', { inputs: ['/^i_/'] }, /matches no signal/],
    ['a | b & !b & false', { inputs: ['a'] }, /none of the outputs/],
  ]) {
    const { warnings } = parseLtl(formula, sides);
    assert.equal(warnings.length, 1, formula);
    assert.match(warnings[0], warning);
  }
  for (const [formula, sides] of [
    ['G(r0 -> F g0) & G(r_1 -> F g_1)', { outputs: ['g0', 'g_1'] }],
    ['G(i_data <-> o_data) & G(req -> F rel)', { inputs: ['i_data', 'req'] }],
    ['grant & grnat', { inputs: ['grnat', 'spare'], outputs: ['grant'] }],
  ])
    assert.deepEqual(parseLtl(formula, sides).warnings, [], formula);
});

test('TLSF takes the first case, and warns where syfco takes another', () => {
  const read = (definition, use) =>
    parseTlsf(
      `INFO { TITLE: "t"; SEMANTICS: Mealy; TAGS: ; };\nGLOBAL { DEFINITIONS { ${definition}; } }
      MAIN { INPUTS { r; } OUTPUTS { g; h; } GUARANTEE { ${use}; } }`.replace('};', '}'),
    );
  for (const [definition, use, warning] of [
    ['f(n) = n == 0 : g  h', 'f(0) && f(1)'],
    ['f(n) = n == 0 : h  g', 'f(0)', /line 2: two cases of 'f' apply to the number 0.*syfco takes/],
    ['f(n) = n == 0 : h  otherwise : g', 'f(0)'],
    ['f(n) = n > 0 : 1  n > 1 : 2', 'X[f(2)] g'],
    ['f(n) = n > 0 : 2\n n > 1 : 1', 'X[f(2)] g', /lines 2 and 3: .*syfco takes/],
    ['f(n) = n > 0 : X g  n > 1 : F g', 'f(2)', /syfco may take/],
    ['f(n) = n == 0 : g  X f(n - 1)', 'f(3)'],
  ])
    assert.match(read(definition, use).warnings.join(), warning ?? /^$/, definition);
});

test('the options of ltlsynt and Strix work, or are answered with ours', () => {
  const predict = ['-f', 'G(o_ack <-> X i_req12)'];
  const echo = ['-f', 'G(g <-> r)'];
  const moore = file('m.tlsf', 'INFO { SEMANTICS: Moore } MAIN { INPUTS { r } OUTPUTS { g } ASSERT { r <-> g } }');
  for (const [args, status, output] of [
    [[...predict, '--inputs=/^i_req\\d{1,2}$/'], 20, /^UNREALIZABLE\nAdd --explain/],
    [
      [...predict, '--part-file', file('a.part', '# sides\r\n.inputs /^i_/ spare\r\n\r\n.outputs o_ack\r\n')],
      20,
      /^UNREALIZABLE\nAdd --explain/,
    ],
    [[...predict, '--part-file', file('b.part', '.inputs a\noutputs b')], 2, /b.part:2: expected '.inputs'/],
    [[...echo, '--outputs', 'g', '--aiger=both+dc', '--semantics=Mealy'], 10, /^REALIZABLE\naag/],
    [[...echo, '--outputs', 'g', '--semantics', 'Moore'], 20, /^UNREALIZABLE/],
    [[`--tlsf=${example('arbiter.tlsf')}/n=3`, '--aiger'], 10, /o2 g_2/],
    [['--tlsf', moore, '--semantics=moore'], 20, /^UNREALIZABLE/],
    [['--tlsf', moore, '--semantics=mealy'], 2, /states Moore semantics/],
    [[...echo, '--algo=acd'], 2, /--algo is not needed/],
    [[...echo, '--print-pg'], 2, /--game FILE/],
    [[...echo, '--outs', 'g', '-o', 'aag'], 2, /unlike in Strix/],
  ]) {
    const run = leeway(['synth', ...args]);
    assert.equal(run.status, status, `${args}: ${run.stderr}`);
    assert.match(run.stdout + run.stderr, output);
  }
});

test('a file in the place of a command gets the command that fits it', () => {
  const cwd = example('');
  for (const [args, command] of [
    ['arbiter.pg', 'solve arbiter.pg'],
    ['arbiter.tlsf --verify', 'synth arbiter.tlsf --verify'],
    ['arbiter.ehoa', 'synth arbiter.ehoa'],
    ['absent.ltl', 'synth absent.ltl --outs OUTPUTS'],
    ['delivery.mcf protocol.aut', 'check protocol.aut delivery.mcf'],
    ['protocol.aut', 'check protocol.aut FORMULA.mcf'],
    ['c.aig', 'verify SPEC c.aig'],
    ['arbiter.pg a.sol', 'verify arbiter.pg a.sol'],
  ])
    assert.ok(leeway(args.split(' '), { cwd }).stderr.endsWith(`did you mean 'leeway ${command}'?\n`), args);
});
