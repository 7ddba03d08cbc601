import type { InputError } from '../../../base/errors.js';
import type { Edge, State } from '../../spec/automaton.js';
import { type Bdd, type BddManager, FALSE } from '../../../bdd/bdd.js';
import { checkSet, type LabelReader } from './expressions.js';
import { alternating, type Header, type Mention, readState } from './header.js';
import type { Lexer } from './lexer.js';
import { MarkLists } from './marks.js';

interface WrittenEdge {
  label: Bdd | undefined;
  target: Mention;
  marks: readonly number[];
}

/** Reads the states, up to `--END--`. They are indexed in the order in which the file first mentions them. */
export class BodyReader {
  private readonly indices = new Map<number, number>();
  private readonly mentions: Mention[] = [];
  private readonly states: State[] = [];
  private readonly markLists: MarkLists;
  /** The first reason why a state is not deterministic. It counts only if a run can get there. */
  private readonly faults = new Map<number, () => InputError>();

  constructor(
    private readonly lexer: Lexer,
    private readonly labels: LabelReader,
    private readonly bdd: BddManager,
    private readonly header: Header,
    private readonly mustBeDeterministic: boolean,
  ) {
    this.markLists = new MarkLists(header.acceptance, bdd.monitor);
  }

  read(): { states: State[]; start: number } {
    const { lexer, header, states } = this;
    const start = header.start ? this.indexOf(header.start) : -1;
    while (!lexer.is('marker', '--END--')) {
      if (!lexer.is('header', 'State')) throw lexer.unexpected("'State:' or '--END--'");
      lexer.next();
      this.readStateAndEdges();
    }
    const missing = this.mentions.find((_, index) => !states[index]);
    if (missing)
      throw lexer.error(
        `state ${missing.value} is not defined: the body has no 'State: ${missing.value}'`,
        missing.line,
      );
    if (this.faults.size > 0 && start >= 0) this.checkReachable(start);
    return { states, start };
  }

  private checkReachable(start: number): void {
    const reached = new Set([start]);
    for (const index of reached) {
      if (this.faults.has(index)) throw this.faults.get(index)!();
      const { edges } = this.states[index];
      for (const { target } of edges) reached.add(target);
      this.bdd.monitor.tick(edges.length + 4);
    }
  }

  private noteFault(index: number, fault: () => InputError): void {
    if (!this.faults.has(index)) this.faults.set(index, fault);
  }

  private indexOf(state: Mention): number {
    if (state.value >= this.header.stateCount) {
      throw this.lexer.error(
        `state ${state.value} is not defined; States: declares ${this.header.stateCount}`,
        state.line,
      );
    }
    if (!this.indices.has(state.value)) this.indices.set(state.value, this.mentions.push(state) - 1);
    return this.indices.get(state.value)!;
  }

  private readStateAndEdges(): void {
    const { lexer } = this;
    const stateLabel = this.readLabel();
    const state = readState(lexer);
    const index = this.indexOf(state);
    if (this.states[index]) throw lexer.error(`state ${state.value} is defined twice`, state.line);
    lexer.accept('string');
    const stateSets = this.readSets();
    const stateMarks = this.markLists.of(stateSets);
    const written: WrittenEdge[] = [];
    while (lexer.is('[') || lexer.is('number')) {
      const [label, target] = [this.readLabel(), readState(lexer)];
      for (const { line } = lexer; lexer.accept('&'); this.indexOf(readState(lexer))) {
        this.noteFault(index, () => alternating(lexer, line));
      }
      const sets = this.readSets();
      const edge = { label, target, marks: sets.length > 0 ? this.markLists.of(sets.concat(stateSets)) : stateMarks };
      if (stateLabel !== undefined && edge.label !== undefined) {
        throw lexer.error(`state ${state.value} has a label, so its edges must have none`, edge.target.line);
      }
      if (written.length > 0 && (edge.label === undefined) !== (written[0].label === undefined)) {
        throw lexer.error(`state ${state.value} has edges with a label and without`, edge.target.line);
      }
      written.push(edge);
      this.bdd.monitor.tick(10);
    }
    const letters = 2 ** this.header.names.length;
    if (
      stateLabel === undefined &&
      written.length > 0 &&
      written[0].label === undefined &&
      written.length !== letters
    ) {
      if (lexer.is('end')) throw lexer.unexpected('an edge');
      throw lexer.error(
        `state ${state.value} has ${written.length} edges without labels, but there are ${letters} letters`,
        state.line,
      );
    }
    written.forEach((edge, i) => (edge.label ??= stateLabel ?? this.letter(i)));
    this.states[index] = { id: state.value, line: state.line, edges: this.joinEdges(index, written) };
  }

  /** Joins the edges that differ in their label alone. Any others must not share a letter. */
  private joinEdges(index: number, written: WrittenEdge[]): Edge[] {
    const { bdd, lexer } = this;
    const edges = new Map<string, Edge>();
    let covered = FALSE;
    for (const { label = FALSE, target: mention, marks } of written) {
      const target = this.indexOf(mention);
      const key = `${target} ${marks.join()}`;
      bdd.monitor.tick(4 + marks.length);
      const same = edges.get(key)?.label ?? FALSE;
      if (this.mustBeDeterministic && !bdd.disjoint(bdd.and(label, same ^ 1), covered)) {
        const reason = `state ${this.mentions[index].value} is not deterministic: this edge shares a letter with an earlier one`;
        this.noteFault(index, () => lexer.error(reason, mention.line));
      }
      covered = bdd.or(covered, label);
      if (label !== FALSE) edges.set(key, { label: bdd.or(same, label), target, marks });
    }
    return [...edges.values()];
  }

  /** The implicit label of a state's edge number `bits`. */
  private letter(bits: number): Bdd {
    return this.bdd.cube(this.header.names.map((_, i) => 2 * this.labels.levelOf(i) + 1 - ((bits >> i) & 1)));
  }

  private readLabel(): Bdd | undefined {
    if (!this.lexer.accept('[')) return undefined;
    const label = this.labels.read();
    this.lexer.expect(']');
    return label;
  }

  private readSets(): number[] {
    const { lexer } = this;
    const sets: number[] = [];
    if (lexer.accept('{')) while (!lexer.accept('}')) sets.push(checkSet(lexer, this.header.sets));
    return sets;
  }
}
