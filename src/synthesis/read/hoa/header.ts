import { quoted } from '../../../formats/printable.js';
import type { InputError } from '../../../base/errors.js';
import type { Condition } from '../../spec/condition.js';
import { contradicts } from './acceptance-names.js';
import { type LabelReader, MAX_PROPOSITIONS, readAcceptance } from './expressions.js';
import type { Lexer } from './lexer.js';

/** A number, and the line that has it. */
export interface Mention {
  readonly value: number;
  readonly line: number;
}

export interface Header {
  stateCount: number;
  start: Mention | undefined;
  names: string[];
  /** What controllable-AP: and synt-moore: say, if they are there. */
  controllable: Set<number> | undefined;
  moore: boolean | undefined;
  sets: number;
  acceptance: Condition;
  /** Where each item is, and `--BODY--`. */
  lines: ReadonlyMap<string, number>;
}

/** Spot's header starts in lower case, as if it could be skipped, but it changes what a step is. */
const SPLIT_GAME = /^spot[-.]state-player$/;
const ONCE = ['HOA', 'States', 'AP', 'Acceptance', 'acc-name', 'controllable-AP', 'synt-moore'];

export function readState(lexer: Lexer): Mention {
  const { line } = lexer;
  const value = lexer.takeNumber('a state');
  return { value, line };
}

export function alternating(lexer: Lexer, line: number): InputError {
  return lexer.error('the automaton is alternating: it goes to several states at once', line);
}

function readVersion(lexer: Lexer): void {
  if (lexer.is('name', 'version'))
    throw lexer.error('this is a Git LFS pointer, not the file itself; run `git lfs pull`');
  if (lexer.is('name', 'parity')) throw lexer.error('this is a parity game, not an automaton; use `leeway solve`');
  if (!lexer.is('header', 'HOA')) throw lexer.unexpected("an automaton, which starts with 'HOA: v1'");
  lexer.next();
  if (!lexer.is('name') || !/^v1(\.|$)/.test(lexer.text)) throw lexer.unexpected("the format's version, v1");
  lexer.next();
}

function readNames(lexer: Lexer): string[] {
  const { line } = lexer;
  const count = lexer.takeNumber('the number of propositions');
  const names = new Set<string>();
  for (; lexer.is('string'); lexer.next()) {
    if (names.has(lexer.text)) throw lexer.error(`two propositions are named ${quoted(lexer.text)}`);
    if (names.add(lexer.text).size > MAX_PROPOSITIONS)
      throw lexer.limit(`more than ${MAX_PROPOSITIONS} propositions`, line);
  }
  if (names.size !== count) throw lexer.error(`AP: declares ${count} propositions, but names ${names.size}`, line);
  return [...names];
}

function readTruth(lexer: Lexer): boolean {
  const word = lexer.is('number') ? String(lexer.value) : lexer.is('name') || lexer.is('string') ? lexer.text : '';
  if (!/^(true|t|1|false|f|0)$/i.test(word)) throw lexer.unexpected('true or false');
  lexer.next();
  return /^[t1]/i.test(word);
}

/** Reads up to `--BODY--`, and checks that the items agree. */
export function readHeader(lexer: Lexer, labels: LabelReader): Header {
  readVersion(lexer);
  const lines = new Map([['HOA', 0]]);
  const controllable: Mention[] = [];
  const accName: string[] = [];
  const header: Omit<Header, 'acceptance' | 'controllable' | 'lines'> = {
    stateCount: Infinity,
    start: undefined,
    names: [],
    moore: undefined,
    sets: 0,
  };
  let acceptance: Condition | undefined;
  while (!lexer.is('marker', '--BODY--')) {
    const { line } = lexer;
    const item = lexer.takeText('header', "a header item or '--BODY--'");
    if (ONCE.includes(item) && lines.has(item)) throw lexer.error(`${item}: is given twice`, line);
    lines.set(item, line);
    if (item === 'States') header.stateCount = lexer.takeNumber('the number of states');
    else if (item === 'AP') header.names = readNames(lexer);
    else if (item === 'Start') {
      const start = readState(lexer);
      if (lexer.is('&')) throw alternating(lexer, line);
      if (header.start && header.start.value !== start.value) {
        throw lexer.error('the automaton is not deterministic: it has several initial states', line);
      }
      header.start = start;
    } else if (item === 'Alias') {
      labels.readAlias();
    } else if (item === 'Acceptance') {
      header.sets = lexer.takeNumber('the number of acceptance sets');
      acceptance = readAcceptance(lexer, header.sets);
    } else if (item === 'controllable-AP') {
      for (; lexer.is('number'); lexer.next()) controllable.push({ value: lexer.value, line: lexer.line });
    } else if (item === 'synt-moore') {
      header.moore = readTruth(lexer);
    } else if (item === 'acc-name') {
      for (; lexer.is('name') || lexer.is('number'); lexer.next())
        accName.push(lexer.is('name') ? lexer.text : String(lexer.value));
    } else if (SPLIT_GAME.test(item)) {
      const reason = 'marks a game whose steps are split between the players, which Leeway does not read';
      throw lexer.error(`${item}: ${reason}; give it the automaton from before the split`, line);
    } else if (item === 'State') throw lexer.error("'--BODY--' is missing before the first state", line);
    else if (/^[A-Z]/.test(item))
      throw lexer.error(`unknown header ${item}:, whose capital letter says that it changes the meaning`, line);
    else while (!lexer.is('header') && !lexer.is('marker') && !lexer.is('end')) lexer.next();
  }

  const count = (labels.propositionCount = header.names.length);
  for (const [proposition, line] of labels.firstUses)
    if (proposition >= count) throw labels.undefinedProposition(proposition, line);
  const stray = controllable.find(({ value }) => value >= count);
  if (stray)
    throw lexer.error(
      `controllable-AP ${stray.value} does not exist; AP: declares ${count}, numbered from 0`,
      stray.line,
    );
  if (acceptance === undefined) throw lexer.error('the header has no Acceptance: line');
  const listed = lines.has('controllable-AP') ? new Set(controllable.map(({ value }) => value)) : undefined;
  if (accName.length > 0 && contradicts(accName, acceptance, lexer.monitor)) {
    throw lexer.error(
      `acc-name ${quoted(accName.join(' '))} contradicts Acceptance: on line ${lines.get('Acceptance')}`,
      lines.get('acc-name'),
    );
  }
  lines.set('--BODY--', lexer.line);
  lexer.next();
  return { ...header, acceptance, controllable: listed, lines };
}
