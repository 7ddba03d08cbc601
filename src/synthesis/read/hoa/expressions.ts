import { type Condition, join } from '../../spec/condition.js';
import { type Bdd, type BddManager, FALSE, not, TRUE } from '../../../bdd/bdd.js';
import type { Lexer } from './lexer.js';
import { markOf } from './marks.js';

/** A parity condition nests once for each priority, so real files go thousands deep. */
const MAX_NESTING = 100_000;
/** The operations on decision diagrams recurse once for each variable. */
export const MAX_PROPOSITIONS = 1000;

/** What a Boolean expression is made into. The parser keeps a list of type `Factors` for each open conjunction. */
interface Algebra<T, Factors> {
  startConjunction(): Factors;
  /** Reads one operand that is not in parentheses. */
  readFactor(factors: Factors, negated: boolean): void;
  addFactor(factors: Factors, value: T, negated: boolean): void;
  conjunction(factors: Factors): T;
  disjunction(terms: T[]): T;
  readonly hasNegation: boolean;
}

/** Reads `!` before `&` before `|`, with a stack of its own for the parentheses. */
function readExpression<T, Factors>(lexer: Lexer, algebra: Algebra<T, Factors>): T {
  const outer: { terms: T[]; factors: Factors; negated: boolean }[] = [];
  let terms: T[] = [];
  let factors = algebra.startConjunction();
  for (;;) {
    let negated = false;
    while (algebra.hasNegation && lexer.accept('!')) negated = !negated;
    if (lexer.accept('(')) {
      if (outer.push({ terms, factors, negated }) > MAX_NESTING) {
        throw lexer.limit(`parentheses nest deeper than ${MAX_NESTING}`);
      }
      terms = [];
      factors = algebra.startConjunction();
      continue;
    }
    algebra.readFactor(factors, negated);
    while (!lexer.accept('&')) {
      terms.push(algebra.conjunction(factors));
      if (lexer.accept('|')) {
        factors = algebra.startConjunction();
        break;
      }
      const value = algebra.disjunction(terms);
      const enclosing = outer.pop();
      if (!enclosing) return value;
      lexer.expect(')');
      ({ terms, factors } = enclosing);
      algebra.addFactor(factors, value, enclosing.negated);
    }
  }
}

function readConstant(lexer: Lexer): boolean | undefined {
  return lexer.is('name', 't') || lexer.is('name', 'f') ? lexer.takeText('name', '') === 't' : undefined;
}

export function checkSet(lexer: Lexer, sets: number): number {
  if (lexer.is('number') && lexer.value >= sets) {
    throw lexer.error(`acceptance set ${lexer.value} is not defined; Acceptance: declares ${sets}`);
  }
  return lexer.takeNumber('the number of an acceptance set');
}

export function readAcceptance(lexer: Lexer, sets: number): Condition {
  return readExpression<Condition, Condition[]>(lexer, {
    hasNegation: false,
    startConjunction: () => [],
    readFactor(factors) {
      const constant = readConstant(lexer);
      if (constant !== undefined) return void factors.push(constant);
      if (!lexer.is('name', 'Inf') && !lexer.is('name', 'Fin')) throw lexer.unexpected('Inf, Fin, t or f');
      const kind = lexer.takeText('name', '') as 'Inf' | 'Fin';
      lexer.expect('(');
      const negated = lexer.accept('!');
      factors.push({ kind, mark: markOf(checkSet(lexer, sets), negated) });
      lexer.expect(')');
    },
    addFactor: (factors, value) => void factors.push(value),
    conjunction: (factors) => join('&', factors),
    disjunction: (terms) => join('|', terms),
  });
}

/** Most conjunctions are plain literals, which make a diagram in one go. */
interface Conjunction {
  literals: number[];
  others: Bdd;
}

/** Reads labels into decision diagrams. */
export class LabelReader implements Algebra<Bdd, Conjunction> {
  readonly hasNegation = true;
  /** An alias for a literal stays one until it is used, so that naming all propositions does not fix their order. */
  private readonly aliases = new Map<string, Bdd | { proposition: number; negated: boolean }>();
  /** The line on which each proposition first occurs. */
  readonly firstUses = new Map<number, number>();
  /** Unknown until the header has ended, as aliases may come before `AP:`. */
  propositionCount = Infinity;
  private levelCount = 0;
  private readonly levels = new Int32Array(MAX_PROPOSITIONS);

  constructor(
    private readonly lexer: Lexer,
    private readonly bdd: BddManager,
  ) {}

  read(): Bdd {
    return readExpression(this.lexer, this);
  }

  /** Reads what follows `Alias:`. */
  readAlias(): void {
    const { lexer } = this;
    if (lexer.is('alias') && this.aliases.has(lexer.text)) throw lexer.error(`alias ${lexer.text} is defined twice`);
    const name = lexer.takeText('alias', 'the name of an alias');
    const literal = lexer.attempt(() => {
      const negated = lexer.accept('!');
      if (!lexer.is('number')) return undefined;
      this.mention(lexer.value);
      const proposition = lexer.takeNumber('');
      return lexer.is('&') || lexer.is('|') ? undefined : { proposition, negated };
    });
    this.aliases.set(name, literal ?? this.read());
  }

  private mention(proposition: number): void {
    if (!this.firstUses.has(proposition)) this.firstUses.set(proposition, this.lexer.line);
  }

  /** Variables are ordered by first use, which keeps those that a label relates close together. */
  levelOf(proposition: number): number {
    if (this.levels[proposition] > 0) return this.levels[proposition];
    if (proposition >= Math.min(this.propositionCount, MAX_PROPOSITIONS))
      throw this.undefinedProposition(proposition, this.lexer.line);
    this.mention(proposition);
    return (this.levels[proposition] = ++this.levelCount);
  }

  undefinedProposition(proposition: number, line: number): Error {
    const declared = this.propositionCount < Infinity ? `; AP: declares ${this.propositionCount}` : '';
    return this.lexer.error(`proposition ${proposition} is not defined${declared}`, line);
  }

  startConjunction(): Conjunction {
    return { literals: [], others: TRUE };
  }

  readFactor(factors: Conjunction, negated: boolean): void {
    const { lexer } = this;
    if (lexer.kind === 'number') {
      factors.literals.push(2 * this.levelOf(lexer.value) + (negated ? 1 : 0));
      return lexer.next();
    }
    const constant = readConstant(lexer);
    if (constant !== undefined) return this.addFactor(factors, constant ? TRUE : FALSE, negated);
    if (lexer.is('alias') && !this.aliases.has(lexer.text)) throw lexer.error(`alias ${lexer.text} is not defined`);
    const meaning = this.aliases.get(lexer.takeText('alias', 'a proposition, an alias, t or f'))!;
    if (typeof meaning === 'number') this.addFactor(factors, meaning, negated);
    else factors.literals.push(2 * this.levelOf(meaning.proposition) + (negated === meaning.negated ? 0 : 1));
  }

  addFactor(factors: Conjunction, value: Bdd, negated: boolean): void {
    factors.others = this.bdd.and(factors.others, negated ? not(value) : value);
  }

  conjunction({ literals, others }: Conjunction): Bdd {
    this.bdd.monitor.tick(literals.length + 1);
    return this.bdd.and(this.bdd.cube(literals.length > MAX_PROPOSITIONS ? [...new Set(literals)] : literals), others);
  }

  disjunction(terms: Bdd[]): Bdd {
    return this.bdd.orAll(terms);
  }
}
