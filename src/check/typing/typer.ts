import type { InputError } from '../../base/errors.js';
import { quoted } from '../../formats/printable.js';
import type { SourceText } from '../../formats/source-text.js';
import type { ActionPattern, Expression, Operator, Sort } from '../data/core.js';
import { negated } from '../data/expressions.js';
import { ANY, BOOL, container, distance, functionSort, NAT, POS, productText } from '../data/sorts.js';
import { excerpt } from '../data/syntax/excerpt.js';
import {
  type Action,
  BAG,
  CALL,
  type Data,
  freeVariables,
  LIST,
  SET,
  type Span,
  UPDATE,
  type Variable,
} from '../data/syntax/tree.js';
import { BOOLEANS } from '../data/values.js';
import { BUILTIN_NAMES, typingOf } from './builtin-sorts.js';
import { BuiltinTyper } from './builtin-typer.js';
import type { Inference } from './inference.js';
import { asArgument, EXACT, expressions, fitting, type Option, rankOf } from './overloads.js';
import { nearestOf, type Signature } from './signature.js';

/** Resolves the names in the data of one text. With an incomplete signature, what is ill-typed shows only when it is computed. */
export class Typer {
  private readonly sorts = new Map<Variable, Sort>();
  private readonly builtins: BuiltinTyper;

  constructor(
    readonly signature: Signature,
    readonly source: SourceText,
    private readonly inference: Inference,
  ) {
    this.builtins = new BuiltinTyper(signature, inference);
  }

  sortOf(variable: Variable): Sort {
    const { sorts, signature } = this;
    if (!sorts.has(variable)) {
      const syntax = variable.sort!;
      const isOnlyGiven =
        syntax.kind === 'name' && this.inference.sorts.has(syntax.text) && !signature.declares(syntax.text);
      sorts.set(variable, isOnlyGiven ? ANY : signature.sortOf(syntax, this.source));
    }
    return sorts.get(variable)!;
  }

  expression(data: Data, wanted: Sort): Expression {
    const options = this.options(data);
    const option = fitting(options, wanted);
    if (option || !this.signature.isComplete) return (option ?? options[0]).expression;
    throw this.source.error(
      `'${excerpt(this.source, data)}' is of sort ${options[0].sort.text}, not ${wanted.text}`,
      data.at,
    );
  }

  action({ name, operands, at, end }: Action): ActionPattern {
    const { actions, hasAllActions } = this.signature;
    const declared = actions.get(name) ?? [];
    if (hasAllActions && declared.length === 0)
      throw this.source.error(
        `the action ${quoted(name)} is not declared${nearestOf(name, [...actions.keys()].slice(1))}`,
        at,
      );
    return {
      name,
      at,
      end,
      ...this.overloaded(declared, operands, hasAllActions ? `the action ${quoted(name)}` : '', at),
    };
  }

  /** The overloads that the operands fit, the best first, and the operands as that has them. With a `what`, one must fit. */
  overloaded(
    declared: readonly (readonly Sort[])[],
    operands: readonly Data[],
    what: string,
    at: number,
  ): Pick<ActionPattern, 'operands' | 'declarations'> {
    const options = operands.map((operand) => this.options(operand));
    const cost = (sorts: readonly Sort[]): number =>
      sorts.reduce((sum, sort, i) => sum + distance(fitting(options[i], sort)!.sort, sort), 0);
    const declarations = declared.filter((sorts) => this.arguments(options, sorts)).sort((a, b) => cost(a) - cost(b));
    if (what && declarations.length === 0) throw this.misfit(what, declared, options, at);
    return {
      operands: expressions(options.map((each, i) => fitting(each, declarations[0]?.[i] ?? ANY)!)),
      declarations,
    };
  }

  quantified(
    kind: 'forall' | 'exists',
    variable: Variable,
    body: Expression,
    free: Variable[],
    { at, end }: Span,
  ): Expression {
    return { kind, variables: [variable], sorts: [this.sortOf(variable)], free, text: '', operands: [body], at, end };
  }

  /** One or more. Those that read it best without a sort that is wanted come first. */
  options(data: Data): Option[] {
    this.source.monitor.tick(20);
    const { at, end } = data;
    const only = (sort: Sort, expression: Expression): Option[] => [{ sort, rank: EXACT, expression }];
    switch (data.kind) {
      case 'number':
        return only(data.value > 0n ? POS : NAT, { kind: 'value', value: data.value, operands: [], at, end });
      case 'variable': {
        const sort = this.sortOf(data.variable);
        return only(sort, { kind: 'variable', variable: data.variable, sort, operands: [], at, end });
      }
      case 'forall':
      case 'exists':
        return only(
          BOOL,
          this.quantified(data.kind, data.variable, this.expression(data.body, BOOL), freeVariables(data), data),
        );
      case 'apply':
        return this.application(data).sort((a, b) => a.rank - b.rank);
      default:
        return this.abstraction(data);
    }
  }

  private abstraction(data: Extract<Data, { variables: unknown }>): Option[] {
    const { kind, variables, at, end } = data;
    const values = data.operands.map((operand) => this.options(operand)[0]);
    values.forEach(({ sort }, i) => this.sorts.set(variables[i], sort));
    const sorts = variables.map((variable) => this.sortOf(variable));
    const text = this.source.text.slice(at, end).replace(/(\s|%[^\r\n]*)+/g, ' ');
    const head = { variables, sorts, free: freeVariables(data), text, at, end };
    const options = this.options(data.body).flatMap(({ sort, rank, expression }): Option[] => {
      const operands = [expression, ...expressions(values)];
      if (kind !== 'comprehension')
        return [
          { sort: kind === 'whr' ? sort : functionSort(sorts, sort), rank, expression: { kind, operands, ...head } },
        ];
      const isSet = distance(sort, BOOL) === 0;
      if (!isSet && distance(sort, NAT) === Infinity) return [];
      return [
        {
          sort: container(isSet ? 'Set' : 'Bag', sorts[0]),
          rank,
          expression: { kind: isSet ? 'set' : 'bag', operands, ...head },
        },
      ];
    });
    if (options.length > 0) return options;
    throw this.source.error("after '|', a set needs a Bool and a bag a Nat", data.body.at);
  }

  private application(data: Data & { kind: 'apply' }): Option[] {
    const { name, operands, at, end } = data;
    const { signature, inference } = this;
    const boolean = (expression: Expression): Option[] => [{ sort: BOOL, rank: EXACT, expression }];
    if (operands.length === 0 && (name === 'true' || name === 'false'))
      return boolean({ kind: 'value', value: BOOLEANS[+(name === 'true')], operands: [], at, end });
    if (name === '&&' || name === '||' || name === '=>') {
      const parts = operands.map((operand) => this.expression(operand, BOOL));
      if (name === '=>') parts[0] = negated(parts[0]);
      return boolean({ kind: name === '&&' ? 'and' : 'or', operands: parts, at, end });
    }
    const given = operands.map((operand) => this.options(operand));
    const symbol = `${name}/${operands.length}`;
    const isHidden = !signature.isComplete && inference.hides(symbol);
    const options =
      name === CALL
        ? this.calls(data, given)
        : [...this.declared(name, given, data), ...(isHidden ? [] : this.builtins.options(data, given))];
    if (options.length > 0) return options;

    const namesakes = signature.operators.get(name) ?? [];
    if (
      operands.length === 0 &&
      BUILTIN_NAMES.includes(name) &&
      (signature.isComplete || signature.operators.size > 0) &&
      !inference.constructors.has(symbol)
    )
      return [this.builtins.asValue(data)];
    const isBuiltIn = !isHidden && (/^\W/.test(name) || typingOf(name, operands.length) !== undefined);
    if (!signature.isComplete && isBuiltIn) {
      const untyped = given.map(([first]) => [{ ...first, sort: ANY }]);
      return name === CALL ? this.calls(data, untyped) : this.builtins.options(data, untyped);
    }
    if (namesakes.length > 0) {
      const takes = namesakes.map(({ sort }) => (sort.kind === 'function' ? sort.from : []));
      throw this.misfit(quoted(name), takes, given, at);
    }
    if (isBuiltIn) {
      const what =
        name === CALL || name === UPDATE
          ? 'a function'
          : [LIST, SET, BAG].some((sign) => sign === name)
            ? 'one collection'
            : quoted(name);
      const sorts = given
        .map(([{ sort }]) => sort.text)
        .filter((text, i, all) => all.length < 4 || all.indexOf(text) === i);
      throw this.source.error(
        `'${excerpt(this.source, data)}' is ill-typed: ${what} does not take ${sorts.join(' and ')}`,
        at,
      );
    }
    if (signature.isComplete && !inference.constructors.has(symbol)) throw this.undeclared(name, at);
    const operator: Operator = {
      name,
      sort: ANY,
      role: 'guess',
      rules: [],
      selects: new Map(),
      comparisons: new Map(),
    };
    return [
      {
        sort: ANY,
        rank: EXACT,
        expression: { kind: 'call', operator, operands: given.map(([first]) => first.expression), at, end },
      },
    ];
  }

  undeclared(name: string, at: number): InputError {
    if (BUILTIN_NAMES.includes(name)) return this.source.error(`${quoted(name)} has the wrong number of arguments`, at);
    const known = [...this.signature.operators.keys(), ...[...this.sorts.keys()].map((variable) => variable.name)];
    return this.source.error(`${quoted(name)} is not declared${nearestOf(name, [...known, ...BUILTIN_NAMES])}`, at);
  }

  private declared(name: string, given: readonly Option[][], { at, end }: Span): Option[] {
    return (this.signature.operators.get(name) ?? []).flatMap((operator): Option[] => {
      const { sort } = operator;
      if (given.length === 0)
        return [{ sort, rank: EXACT, expression: { kind: 'call', operator, operands: [], at, end } }];
      const chosen = sort.kind === 'function' && this.arguments(given, sort.from);
      if (!chosen) return [];
      return [
        {
          sort: sort.to,
          rank: rankOf(given, sort.from),
          expression: { kind: 'call', operator, operands: expressions(chosen), at, end },
        },
      ];
    });
  }

  /** A variable that is no function leaves its name to a declared one. */
  private calls(data: Data & { kind: 'apply' }, [heads, ...given]: readonly Option[][]): Option[] {
    const { at, end, operands } = data;
    const options = heads.flatMap((head): Option[] => {
      const { from, to } = head.sort.kind === 'function' ? head.sort : { from: given.map(() => ANY), to: ANY };
      const chosen = (head.sort.kind === 'function' || head.sort === ANY) && this.arguments(given, from);
      if (!chosen) return [];
      return [
        {
          sort: to,
          rank: Math.max(head.rank, rankOf(given, from)),
          expression: { kind: 'apply', operands: expressions([head, ...chosen]), at, end },
        },
      ];
    });
    if (options.length > 0 || operands[0].kind !== 'variable') return options;
    const { name } = operands[0].variable;
    return [...this.declared(name, given, data), ...this.builtins.options({ ...data, name }, given)];
  }

  private arguments(given: readonly Option[][], sorts: readonly Sort[]): Option[] | undefined {
    if (given.length !== sorts.length) return undefined;
    const chosen = given.map((options, i) => asArgument(options, sorts[i]));
    return chosen.every((option) => option !== undefined) ? chosen : undefined;
  }

  private misfit(
    what: string,
    takes: readonly (readonly Sort[])[],
    given: readonly Option[][],
    at: number,
  ): InputError {
    const text = (sorts: readonly Sort[]): string => productText(sorts) || 'no arguments';
    const found = text(given.map(([{ sort }]) => sort));
    return this.source.error(`${what} takes ${takes.map(text).join(' or ')}, but has ${found}`, at);
  }
}
