const NOT_NEEDED = 'is not needed: Leeway chooses how to translate, solve and shrink by itself; leave it out';

/** The options of ltlsynt and Strix that Leeway does not take, and what to do in their place. */
const ADVICE: [flags: string, advice: string][] = [
  [
    '--algo --bypass --decompose --global-equivalence --obligation-synthesis --polarity --simplify --splittype -x --extra-options',
    NOT_NEEDED,
  ],
  [
    '-e --exploration --scoring --filter --onthefly --lookahead -s --solver --determinize -m --minimize -l --label --label-compression --simplification --reordering --compression --auto',
    NOT_NEEDED,
  ],
  ['-a', 'is not needed: the circuit comes in AIGER by default'],
  ['-r', 'is --realizability here'],
  ['--file', 'is -F here, and the file holds one formula'],
  ['-O --output-file', 'is -o here'],
  ['--output-format', 'is not needed: the ending of -o FILE picks the format, as in -o controller.hoa'],
  ['-H --hoaf -k --kiss --print-each-mealy', 'is -o FILE.hoa here, which writes the Mealy machine'],
  ['--dot', 'is -o FILE.dot here'],
  ['-d', "is -o FILE.dot here; Strix's -d is not needed, since the machine is always deterministic"],
  ['--print-pg --print-game-hoa', "is --game FILE here, which writes the parity game in PGSolver's format"],
  ['--from-pgame', 'is not needed: give a deterministic automaton as SPEC, or a parity game to leeway solve'],
  [
    '-q --quiet --hide-status',
    'is not needed: -o FILE takes the circuit alone, and the status is 10 if realizable and 20 if not',
  ],
  ['--csv --csv-without-formula --csv-with-formula', 'is --json here, which prints one line for scripts'],
  ['-v --verbose -t --trace', 'is not needed: a terminal shows the progress'],
  ['--lenient', 'is not needed: put such a name in double quotes, as in "x > 2"'],
  ['--lbt-input', 'has no counterpart: Leeway reads infix formulas alone'],
  ['--unobservable-ins --unobservable-inputs', 'has no counterpart: the controller sees every input'],
  ['--version -V', 'is leeway --version here'],
];

export function adviceOn(flag: string): string | undefined {
  const found = ADVICE.find(([flags]) => flags.split(' ').includes(flag));
  return found && `${flag} ${found[1]}`;
}
