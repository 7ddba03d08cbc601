import { cubeOfPins } from '../spec/automaton.js';
import { type Bdd, FALSE, not, TRUE } from '../../bdd/bdd.js';
import type { Machine } from '../machine/machine.js';
import { type Draft, draftOf } from './draft.js';
import type { Encoding } from './encodings.js';

/**
 * Fixes one output after another. Each may take any value that leaves the machine a way to go on. Together they fix
 * the next state. A machine that leads asks only constants of its outputs, so their gates read no input.
 */
export function encode(machine: Machine, encoding: Encoding): Draft {
  const { bdd, writes, states } = machine;
  const written = cubeOfPins(bdd, writes);
  const letters = states.map(bdd.lettersOf);
  const outputs = writes.map(({ name }) => ({ name, literal: 0 }));
  for (const index of writes.keys()) {
    const { level } = writes[index];
    const demands = letters.map((f) => {
      bdd.monitor.tick(2);
      const [on, off] = [2 * level + 1, 2 * level].map((literal) => not(bdd.exists(bdd.cofactor(f, literal), written)));
      return { on, off };
    });
    const { literal, inState } = encoding.implement(demands);
    outputs[index].literal = literal;
    demands.forEach(({ on, off }, state) => {
      if (on !== not(off))
        letters[state] = bdd.and(letters[state], bdd.select(level, not(inState(state)), inState(state)));
    });
  }

  // The choices may have cut states off, and then their next states do not matter.
  const reached = new Set([0]);
  const steps: Bdd[] = [];
  const visit = bdd.mapping((target) => (reached.add(target), TRUE));
  for (const state of reached) visit((steps[state] = bdd.exists(bdd.and(states[state], letters[state]), written)));
  const latches = Array.from({ length: encoding.latchCount }, (_, latch) => {
    const sets = bdd.mapping((target) => (encoding.isSet(latch, target) ? TRUE : FALSE));
    const demands = states.map((_, state) =>
      reached.has(state) ? { on: sets(steps[state]), off: not(sets(steps[state])) } : { on: FALSE, off: FALSE },
    );
    bdd.monitor.tick(states.length);
    return encoding.implement(demands).literal;
  });
  const listed = [...reached];
  return draftOf(encoding.gates.finish(outputs, latches), listed.length, (i, latch) =>
    encoding.isSet(latch, listed[i]) ? '1' : '0',
  );
}
