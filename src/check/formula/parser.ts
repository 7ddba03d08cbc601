import type { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import { type SourceText, suggestion } from '../../formats/source-text.js';
import { counted } from '../../formats/wording.js';
import { DataParser } from '../data/syntax/data-parser.js';
import { Declarations } from '../data/syntax/declarations.js';
import { type Reach, Scanner } from '../data/syntax/scanner.js';
import type { Action, Data, Span, Variable } from '../data/syntax/tree.js';
import {
  type ActionFormula,
  type FixpointVariable,
  isActionFormula,
  type Logic,
  type Regular,
  type StateFormula,
} from './syntax.js';

/** From the loosest to the tightest. */
const CONNECTIVES = [
  ['implies', '=>'],
  ['or', '||'],
  ['and', '&&'],
] as const;
/** A `+` before one of these is a choice, and otherwise a repetition. */
const CHOICE = /\+(?=(\s|%[^\r\n]*[\r\n])*[\w(!"])/y;
/** Two quotes in a row stand for one. */
const LABEL = /"(?:[^"\r\n]|"")*"/y;

export interface ParsedFormula {
  readonly root: StateFormula;
  readonly variables: readonly Variable[];
  readonly declarations: Declarations;
  readonly reaches: readonly Reach[];
  /** By offset, the names that stand for data variables. */
  readonly uses: ReadonlyMap<number, string>;
}

/** Reads a state formula in the notation of mCRL2, with its precedences. The scanner explains `endsEarly`. */
export function parse(source: SourceText, endsEarly = false): ParsedFormula {
  return new Parser(new Scanner(source, endsEarly)).whole();
}

class Parser {
  private readonly data: DataParser;
  private readonly fixpoints: FixpointVariable[] = [];

  constructor(private readonly scanner: Scanner) {
    this.data = new DataParser(scanner);
  }

  whole(): ParsedFormula {
    const { scanner } = this;
    const { source } = scanner;
    if (source.match(/des\s*\(\s*\d/y, scanner.at))
      throw source.error(
        'this is a transition system, not a formula; one model comes first, then its formulas',
        scanner.at,
      );
    if (source.match(/(proc|init|glob)\s+\w/y, scanner.at)) throw this.notAFormula();
    const declarations = new Declarations(source);
    declarations.read(scanner);
    const wrapped = scanner.take('form');
    if (!wrapped && !declarations.isEmpty)
      throw /^(proc|init|glob)$/.test(scanner.name) ? this.notAFormula() : scanner.unexpected("'form' and the formula");
    const root = this.state();
    if (wrapped) {
      scanner.expect(';');
      declarations.read(scanner);
    }
    if (!scanner.done) throw scanner.unexpected("'&&', '||', '=>' or the end");
    return { root, variables: this.data.variables, declarations, reaches: scanner.reaches, uses: this.data.uses };
  }

  private notAFormula(): InputError {
    const reason = "this is an mCRL2 specification, not a formula; give a model's data with --data";
    return this.scanner.source.error(reason, this.scanner.at);
  }

  private connected<T>(operand: () => T, join: (logic: Span & Logic<T>) => T, level = 0): T {
    if (level === CONNECTIVES.length) return operand();
    const { scanner } = this;
    const { at } = scanner;
    const [kind, sign] = CONNECTIVES[level];
    const operands = scanner.separated(sign, () => this.connected(operand, join, level + 1), level);
    return operands.length > 1 ? join({ kind, operands, ...scanner.span(at) }) : operands[0];
  }

  /** A constant, `val`, a negation or a quantifier, if one comes next. */
  private logic<T>(operand: () => T, whole: (level: number) => T): T | (Span & Logic<T>) | undefined {
    const { scanner } = this;
    const { at } = scanner;
    const constant = (['true', 'false'] as const).find((word) => scanner.take(word));
    if (constant) return { kind: constant, ...scanner.span(at) };
    if (scanner.take('!')) return { kind: 'not', body: scanner.prefixed(operand), ...scanner.span(at) };
    if (!scanner.take('val')) return this.data.quantified(whole);
    scanner.expect('(');
    const data = this.data.expression();
    scanner.expect(')');
    return { kind: 'val', data, ...scanner.span(at) };
  }

  private state(level = 0): StateFormula {
    const formula = this.connected(
      () => this.stateOperand(),
      (logic) => logic,
      level,
    );
    if (this.scanner.sees('+') || this.scanner.sees('*')) throw this.scanner.unsupported('a quantitative formula');
    return formula;
  }

  private stateOperand(): StateFormula {
    const { scanner } = this;
    const { at, name } = scanner;
    const logic = this.logic(
      () => this.stateOperand(),
      (level) => this.state(level),
    );
    if (logic) return logic;
    if (scanner.take('(')) {
      const inner = scanner.nested(() => this.state());
      scanner.expect(')');
      return { ...inner, ...scanner.span(at) };
    }
    const bracket = scanner.takeMatch(/[[<]/y);
    if (bracket) {
      const regular = scanner.nested(() => this.regular());
      scanner.expect(bracket === '[' ? ']' : '>');
      const body = scanner.prefixed(() => this.stateOperand());
      return { kind: bracket === '[' ? 'box' : 'diamond', regular, body, ...scanner.span(at) };
    }
    if (name === 'delay' || name === 'yaled') throw scanner.unsupported(`time, as in '${name}',`);
    if (/^(inf|sup|sum)$/.test(name) || scanner.sees('-')) throw scanner.unsupported('a quantitative formula');
    if (name === 'mu' || name === 'nu') return this.fixpoint(name, at);
    return this.call(scanner.expectName('a formula'), at);
  }

  private fixpoint(kind: 'mu' | 'nu', at: number): StateFormula {
    const { scanner, data, fixpoints } = this;
    const readBody = scanner.binder((level) => this.state(level));
    scanner.expect(kind);
    const name = scanner.expectName('the name of a fixpoint variable');
    const parameters: Variable[] = [];
    let operands: Data[] = [];
    if (scanner.take('(')) {
      operands = scanner.separated(',', () => {
        const [parameter, second] = data.declaration();
        if (second) throw scanner.source.error('each parameter needs its own sort and value', second.at);
        parameters.push(parameter);
        data.variables.push(parameter);
        scanner.expect('=');
        return data.expression();
      });
      scanner.expect(')');
    }
    scanner.expect('.');
    const bound = { name, parameters };
    fixpoints.push(bound);
    const body = data.within(parameters, readBody);
    fixpoints.pop();
    return { kind, bound, operands, body, ...scanner.span(at) };
  }

  private call(name: string, at: number): StateFormula {
    const { scanner, fixpoints } = this;
    const bound = fixpoints.findLast((fixpoint) => fixpoint.name === name);
    if (!bound) {
      const hint = this.data.find(name)
        ? `; for the data variable write val(${name})`
        : suggestion(name, [...fixpoints.map((fixpoint) => fixpoint.name), 'true', 'false', 'forall', 'exists']);
      throw scanner.source.error(`the variable ${quoted(name)} is free: no mu or nu binds it${hint}`, at);
    }
    const operands = this.data.operands();
    if (operands.length !== bound.parameters.length)
      throw scanner.source.error(
        `${quoted(name)} takes ${counted(bound.parameters.length, 'argument')}, not ${operands.length}`,
        at,
      );
    return { kind: 'call', bound, operands, ...scanner.span(at) };
  }

  private regular(): Regular {
    const { scanner } = this;
    const joined = (kind: 'choice' | 'sequence', separator: RegExp, part: () => Regular): Regular => {
      const { at } = scanner;
      const parts = [part()];
      while (scanner.takeMatch(separator)) parts.push(part());
      return parts.length > 1 ? { kind, parts, ...scanner.span(at) } : parts[0];
    };
    return joined('choice', CHOICE, () => joined('sequence', /\./y, () => this.repeated()));
  }

  private repeated(): Regular {
    const { scanner } = this;
    const { at } = scanner;
    let part = this.action();
    for (let sign; !scanner.source.match(CHOICE, scanner.at) && (sign = scanner.takeMatch(/[*+]/y));) {
      const again = part.kind === 'star' || part.kind === 'plus' ? part : undefined;
      part = {
        kind: sign === '*' || part.kind === 'star' ? 'star' : 'plus',
        part: again?.part ?? part,
        ...scanner.span(at),
      };
    }
    return part;
  }

  /** An action formula, or a regular formula in parentheses. */
  private action(level = 0): Regular {
    return this.connected<Regular>(
      () => this.actionOperand(),
      (logic) => this.onActions(logic),
      level,
    );
  }

  private onActions(logic: Span & Logic<Regular>): ActionFormula {
    const operands = 'operands' in logic ? logic.operands : 'body' in logic ? [logic.body] : [];
    const misfit = operands.find((operand) => !isActionFormula(operand));
    if (misfit)
      throw this.scanner.source.error(
        "'!', '&&', '||', '=>' and quantifiers apply to actions, not to a regular formula",
        misfit.at,
      );
    return logic as ActionFormula;
  }

  private actionOperand(): Regular {
    const operand = this.untimedOperand();
    if (this.scanner.sees('@')) throw this.scanner.unsupported("time, as in '@',");
    return operand;
  }

  private untimedOperand(): Regular {
    const { scanner } = this;
    const { at } = scanner;
    const checked = (body: Regular): Regular => (this.onActions({ kind: 'not', body, at, end: at }), body);
    const logic = this.logic(
      () => checked(this.actionOperand()),
      (level) => checked(this.action(level)),
    );
    if (logic) return logic as ActionFormula;
    if (scanner.take('(')) {
      const inner = scanner.nested(() => this.regular());
      scanner.expect(')');
      return { ...inner, ...scanner.span(at) };
    }
    const label = scanner.takeMatch(LABEL);
    if (label) return { kind: 'label', text: label.slice(1, -1).replaceAll('""', '"'), ...scanner.span(at) };
    const actions: Action[] = [];
    do {
      const start = scanner.at;
      const name = scanner.expectName('an action');
      if (name !== 'tau') actions.push({ name, operands: this.data.operands(), ...scanner.span(start) });
    } while (scanner.takeMatch(/\|(?!\|)/y));
    return { kind: 'actions', actions, ...scanner.span(at) };
  }
}
