// What the editors know of each language: how to colour it, and a short reference.
import { StreamLanguage } from '@codemirror/language';

export interface Language {
  /** Each kind of token with its pattern, the first that matches. `/*` opens a comment where `blocks` is set. */
  readonly tokens: readonly (readonly [kind: string, pattern: RegExp])[];
  readonly blocks?: boolean;
  readonly wraps: boolean;
  /** Code, and what it means. */
  readonly reference: readonly (readonly [string, string])[];
}

const words = (list: string): RegExp => new RegExp(`^(?:${list.replaceAll(' ', '|')})(?![\\w'])`);
const PERCENT = ['comment', /^%.*/] as const;
const SLASHES = ['comment', /^\/\/.*/] as const;
const COMMON = [
  ['string', /^"(?:[^"\\]|\\.)*"?/],
  ['number', /^\d+/],
  ['atom', words('true false')],
  ['variableName', /^[\p{L}_][\p{L}\w']*/u],
  ['operator', /^[-!&|<>=^~*+]+/],
] as const;
const TEMPORAL = ['keyword', words('[XFG]+ [UWRMYZHOST]')] as const;

const OPERATORS = [
  ['!a  a && b  a || b', 'not, and, or'],
  ['a -> b  a <-> b', 'if then; exactly if'],
  ['X a', 'a in the next step'],
  ['F a', 'a now or later'],
  ['G a', 'a now and for ever'],
  ['G F a', 'a again and again'],
  ['a U b', 'b comes, and a holds until then'],
  ['a W b', 'the same, or a holds for ever'],
  ['F[0:3] a', 'a within three steps'],
  ['Y a  O a  H a', 'a in the step before; once; always so far'],
  ['Z a', 'as Y a, but true in the first step'],
  ['O[0:3] a', 'a now, or at most three steps ago'],
  ['a S b', 'b came, and a has held since'],
] as const;

const mcrl2 = (keywords: string): Language['tokens'] => [PERCENT, ['keyword', words(keywords)], ...COMMON];

export const LANGUAGES = {
  game: {
    tokens: [PERCENT, ['string', /^".*?"(?=\s*(;|%|$))/], ['keyword', words('parity start')], ['variableName', /^\d+/]],
    wraps: false,
    reference: [
      ['0 2 1 3,4 "name";', 'vertex 0 has priority 2, belongs to Odd, and moves to 3 or 4'],
      ['0 or 1', 'as an owner: Even or Odd'],
      ['start 0;', 'before the rows: the start vertex'],
      ['% text', 'a comment'],
    ],
  },
  ltl: {
    tokens: [SLASHES, TEMPORAL, ...COMMON],
    blocks: true,
    wraps: true,
    reference: [...OPERATORS, ['A -> B && C', 'at the top: assume A, and guarantee B and C'], ['// text', 'a comment']],
  },
  tlsf: {
    tokens: [SLASHES, TEMPORAL, ['typeName', words('[A-Z]{3,} otherwise enum')], ...COMMON],
    blocks: true,
    wraps: true,
    reference: [
      ['INPUTS { r; bus[3]; }', 'what the environment sets'],
      ['OUTPUTS { g; }', 'what the controller sets'],
      ['ASSUME { … }', 'what the controller may rely on'],
      ['GUARANTEE { … }', 'what it owes in return'],
      ['REQUIRE  ASSERT', 'the same two, for every step'],
      ['&&[0 <= i < n] bus[i]', 'for all such i'],
      ...OPERATORS,
    ],
  },
  spectra: {
    tokens: [
      ['comment', /^(\/\/|--).*/],
      ['keyword', words('spec module import env sys aux type define predicate pattern monitor counter asm gar')],
      ['keyword', words('assumption guarantee ini alw alwEv G GF next trig forall exists in not and or implies iff')],
      ['typeName', words('boolean Int')],
      ...COMMON,
    ],
    blocks: true,
    wraps: true,
    reference: [
      ['import "Patterns.spectra"', 'before spec; drop that file on the page too'],
      ['env Int(0..16) level;', 'a number that the environment sets'],
      ['sys {IDLE, WASH} mode;', 'a name that the controller sets'],
      ['sys boolean[3] lamp;', 'an array of three'],
      ['asm …;  gar …;', 'what the controller may rely on; what it owes in return'],
      ['gar ini mode = IDLE;', 'in the first step'],
      ['gar alw level = 16 -> next(mode) = WASH;', 'in every step; next is the step after it'],
      ['gar alwEv mode = IDLE;', 'again and again'],
      ['PREV(a)  ONCE(a)  a SINCE b', 'a in the step before; once; b came, and a has held since'],
      ['define full := level = 16;', 'a name for an expression'],
      ['forall i in Int(0..2) . lamp[i]', 'for all such i'],
    ],
  },
  automaton: {
    tokens: [['keyword', /^(--[A-Z]+--|[A-Za-z][\w-]*:)/], ['typeName', words('Inf Fin')], ...COMMON],
    blocks: true,
    wraps: true,
    reference: [
      ['AP: 2 "r" "g"', 'the signals, numbered from 0'],
      ['controllable-AP: 1', 'those that the controller sets'],
      ['Acceptance: 1 Inf(0)', 'mark 0 must come again and again; Fin is the opposite'],
      ['State: 0', 'its edges follow'],
      ['[0 & !1] 2 {0}', 'on r and not g, go to state 2 with mark 0'],
    ],
  },
  formula: {
    tokens: mcrl2('mu nu forall exists val tau nil form sort map var eqn'),
    wraps: true,
    reference: [
      ['<a> φ', 'some a-step leads to a state where φ holds'],
      ['[a] φ', 'every a-step does'],
      ['true  !a  a || b', 'between the brackets: any step; any but a; either'],
      ['a . b  a*', 'one after the other; any number of times'],
      ['mu X. φ', 'φ, where X starts it again, but only finitely often'],
      ['nu X. φ', 'the same, and it may go on for ever'],
      ['[true*] <true> true', 'there is no deadlock'],
      ['[true* . bad] false', 'bad never happens'],
      ['mu X. [!a] X && <true> true', 'a must come'],
      ['forall d: D. φ', 'for each value of the sort D'],
    ],
  },
  source: {
    tokens: mcrl2(
      'sort cons map var eqn act proc init glob struct sum lambda whr end forall exists allow comm hide block rename tau delta',
    ),
    wraps: false,
    reference: [
      ['sort D = struct d1 | d2;', 'a sort and its values'],
      ['act send: D;', 'an action and its argument'],
      ['map n: Nat; eqn n = 2;', 'a constant or a function'],
      ['proc P(n: Nat) = …;', 'a process with a parameter'],
      ['init P(0);', 'what runs at the start'],
      ['a . P  P + Q', 'first a and then P; either P or Q'],
      ['(n < 3) -> P <> Q', 'P if the condition holds, and else Q'],
      ['sum d: D. send(d) . P', 'for any value of d'],
      ['P || Q', 'both at once'],
      ['comm({a | b -> c}, P)', 'a and b together are c'],
      ['allow({c}, P)', 'only c may happen'],
      ['hide({c}, P)', 'c becomes tau, the hidden action'],
    ],
  },
  model: {
    tokens: [['keyword', words('des')], ['string', /^".*"/], ...COMMON],
    wraps: false,
    reference: [
      ['des (0, 2, 3)', 'starts in state 0, and has 2 transitions and 3 states'],
      ['(0, "send(d1)", 1)', 'a transition from state 0 to 1'],
      ['tau', 'the hidden action'],
    ],
  },
} satisfies Record<string, Language>;

export function colouring({ tokens, blocks }: Language): StreamLanguage<{ isComment: boolean }> {
  return StreamLanguage.define({
    startState: () => ({ isComment: false as boolean }),
    token(stream, state) {
      if (state.isComment || (blocks && stream.match('/*'))) {
        state.isComment = !stream.match(/^.*?\*\//);
        if (state.isComment) stream.skipToEnd();
        return 'comment';
      }
      return tokens.find(([, pattern]) => stream.match(pattern))?.[0] ?? (stream.next(), null);
    },
  });
}
