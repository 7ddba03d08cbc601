import { quoted } from '../../../formats/printable.js';
import type { Expression, Sort } from '../../data/core.js';
import { freeIn, type Typed } from '../../data/expressions.js';
import { BOOL, productText } from '../../data/sorts.js';
import type { Data, Span, Variable } from '../../data/syntax/tree.js';
import { nearestOf } from '../../typing/signature.js';
import type { Typer } from '../../typing/typer.js';
import type { Action, Definition, Operator, Process, Shape } from '../process.js';
import type { DefinitionSyntax, Entry, Name, OperatorKind, ProcessSyntax } from './syntax.js';

/** Tells actions from processes, picks their overloads, and types their data. */
export class ProcessTyper {
  readonly definitions: Definition[];
  private readonly named = new Map<string, Definition[]>();
  private owner: Definition | undefined;

  constructor(
    written: readonly DefinitionSyntax[],
    private readonly typer: Typer,
  ) {
    this.definitions = written.map((each) => this.declare(each));
    for (const [i, definition] of this.definitions.entries()) {
      this.owner = definition;
      definition.body = this.process(written[i].body);
    }
    this.owner = undefined;
  }

  process(syntax: ProcessSyntax): Process {
    const made = (shape: Shape): Process => this.made(shape, syntax);
    switch (syntax.kind) {
      case 'tau':
        return made({ kind: 'actions', actions: [] });
      case 'delta':
        return made({ kind: 'choice', parts: [] });
      case 'name':
        return made(this.byName(syntax));
      case 'assignment':
        return made(this.byAssignment(syntax));
      case 'sum':
        return made({ kind: 'sum', variables: this.typed(syntax.variables), parts: [this.process(syntax.body)] });
      case 'if': {
        const condition = this.typer.expression(syntax.condition, BOOL);
        const [yes, no = made({ kind: 'choice', parts: [] })] = syntax.parts.map((part) => this.process(part));
        return made({ kind: 'if', condition, parts: [yes, no] });
      }
    }
    if ('entries' in syntax)
      return made({ kind: 'operator', operator: this.operator(syntax), parts: [this.process(syntax.body)] });
    const { kind } = syntax;
    const parts = syntax.parts.map((part) => this.process(part));
    if (kind === 'together' && parts.every((part) => part.kind === 'actions'))
      return made({ kind: 'actions', actions: parts.flatMap(({ actions }) => actions) });
    if (kind !== 'sequence' && kind !== 'left') return made({ kind, parts });
    return parts.reduceRight((rest, first) =>
      this.made({ kind, parts: [first, rest] }, { at: first.at, end: syntax.end }),
    );
  }

  private made(shape: Shape, { at, end }: Span): Process {
    const data =
      shape.kind === 'actions'
        ? shape.actions.flatMap(({ operands }) => operands)
        : shape.kind === 'call'
          ? shape.operands
          : shape.kind === 'if'
            ? [shape.condition]
            : [];
    const free = new Set([...freeIn(data), ...('parts' in shape ? shape.parts.flatMap((part) => part.free) : [])]);
    if (shape.kind === 'sum') for (const { variable } of shape.variables) free.delete(variable);
    this.typer.source.monitor.tick(10 + free.size);
    return { ...shape, free: [...free].sort((a, b) => a.at - b.at), owner: this.owner, at, end };
  }

  private declare({ name, at, parameters: variables }: DefinitionSyntax): Definition {
    const { source, signature } = this.typer;
    const definition = { name, at, parameters: this.typed(variables), body: undefined as never };
    const namesakes = this.named.get(name) ?? [];
    const isTaken = (sorts: readonly Sort[]): boolean => productText(sorts) === productText(sortsOf(definition));
    if (namesakes.map(sortsOf).some(isTaken)) throw source.error(`the process ${quoted(name)} is already defined`, at);
    if (name !== 'Terminate' && signature.actions.get(name)?.some(isTaken))
      throw source.error(`${quoted(name)} is both an action and a process`, at);
    this.named.set(name, [...namesakes, definition]);
    return definition;
  }

  private typed(variables: readonly Variable[]): Typed[] {
    return variables.map((variable, i) => {
      const { name, at } = variable;
      if (variables.findIndex((other) => other.name === name) < i)
        throw this.typer.source.error(`the variable ${quoted(name)} is declared twice`, at);
      return { kind: 'variable', variable, sort: this.typer.sortOf(variable), operands: [], at, end: at + name.length };
    });
  }

  private byName({ name, operands: given, at }: Name & { operands: readonly Data[] }): Shape {
    const { typer } = this;
    const { actions } = typer.signature;
    const [definitions, declared] = [this.named.get(name) ?? [], actions.get(name) ?? []];
    if (definitions.length + declared.length === 0) {
      const known = [...[...actions.keys()].slice(1), ...this.named.keys()];
      throw typer.source.error(
        `${quoted(name)} is not declared as an action or a process${nearestOf(name, known)}`,
        at,
      );
    }
    const overloads = [...definitions.map(sortsOf), ...declared];
    const what = `the ${definitions.length > 0 ? 'process' : 'action'} ${quoted(name)}`;
    const { operands, declarations } = typer.overloaded(overloads, given, what, at);
    const [sorts] = declarations;
    const definition = definitions[overloads.indexOf(sorts)];
    const action: Action = { name, sorts, operands };
    return definition ? { kind: 'call', definition, operands } : { kind: 'actions', actions: [action] };
  }

  private byAssignment({ name, assigned, visible, at, end }: ProcessSyntax & { kind: 'assignment' }): Shape {
    const { source, signature } = this.typer;
    const namesakes = this.named.get(name) ?? [];
    if (namesakes.length === 0 && signature.actions.has(name))
      throw source.error(`${quoted(name)} is an action, and only a process takes '()' or assignments`, at);
    if (namesakes.length === 0)
      throw source.error(`the process ${quoted(name)} is not defined${nearestOf(name, this.named.keys())}`, at);
    const namesOf = ({ parameters }: Definition): string[] => parameters.map(({ variable }) => variable.name);
    const valueOf = (parameter: string): Data | undefined => {
      const variable = visible.findLast((each) => each.name === parameter);
      return (
        assigned.find((each) => each.name === parameter)?.value ?? (variable && { kind: 'variable', variable, at, end })
      );
    };
    const fitting = namesakes.filter(
      (each) => assigned.every((one) => namesOf(each).includes(one.name)) && namesOf(each).every(valueOf),
    );
    const definition = fitting.find((each) => each === this.owner) ?? fitting[0] ?? namesakes[0];
    assigned.forEach((one, i) => {
      if (!namesOf(definition).includes(one.name))
        throw source.error(
          `${quoted(name)} has no parameter ${quoted(one.name)}${nearestOf(one.name, namesOf(definition))}`,
          one.at,
        );
      if (assigned.findIndex((other) => other.name === one.name) < i)
        throw source.error(`${quoted(one.name)} is assigned twice`, one.at);
    });
    const operands = definition.parameters.map(({ variable, sort }): Expression => {
      const value = valueOf(variable.name);
      if (value) return this.typer.expression(value, sort);
      throw source.error(`the parameter ${quoted(variable.name)} of ${quoted(name)} gets no value here`, at);
    });
    return { kind: 'call', definition, operands };
  }

  private operator({ kind, entries, at }: { kind: OperatorKind; entries: readonly Entry[]; at: number }): Operator {
    const { source, signature } = this.typer;
    const overloadsOf = ({ name, at: place }: Name): string[] => {
      if (signature.actions.has(name)) return signature.actions.get(name)!.map(productText);
      const hint =
        name === 'tau' ? `; '${kind}' cannot name it` : nearestOf(name, [...signature.actions.keys()].slice(1));
      throw source.error(`the action ${quoted(name)} is not declared${hint}`, place);
    };
    const taken = new Set<string>();
    for (const { from, to } of entries) {
      const [first, ...others] = [...from, ...(to ? [to] : [])].map(overloadsOf);
      if (!to) continue;
      if (!first.some((sorts) => others.every((overloads) => overloads.includes(sorts))))
        throw source.error(
          `${[...from, to].map(({ name }) => quoted(name)).join(', ')} do not take the same sorts`,
          from[0].at,
        );
      const twice = from.find(({ name }) => taken.has(name));
      if (twice) throw source.error(`${quoted(twice.name)} is on the left of two entries of this '${kind}'`, twice.at);
      for (const { name } of from) taken.add(name);
    }
    const rules = entries.map(({ from, to }) => ({
      from: from.map(({ name }) => name).sort(),
      to: to?.name ?? '',
      at: from[0].at,
    }));
    return { kind, rules, ruleFor: new Map(rules.flatMap((rule) => rule.from.map((name) => [name, rule]))), at };
  }
}

const sortsOf = ({ parameters }: Definition): Sort[] => parameters.map(({ sort }) => sort);
