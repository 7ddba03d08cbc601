import type { Signal, Value } from '../../src/explorer/specification/index.js';
import { button, element, guarded } from './dom.js';

export interface SignalControl {
  readonly element: HTMLElement;
  /** `isFilled` says that the assumptions have fixed it. */
  show(value: Value, isFilled: boolean): void;
}

/** For a signal that the person sets: a switch, a list of names, or a field for a number. */
export function signalControl(
  { name, type }: Signal,
  set: (change: (value: Value) => Value) => unknown,
): SignalControl {
  const made = (control: HTMLElement, show: (value: Value) => void): SignalControl => ({
    element: control,
    show(value, isFilled) {
      show(value);
      control.classList.toggle('filled', isFilled);
      control.title = isFilled ? `${name}: the assumptions fix this value` : name;
    },
  });
  if (type.kind === 'boolean') {
    const toggle = button(name, '', () => set((value) => !value));
    return made(toggle, (value) => (toggle.ariaPressed = String(value)));
  }
  const field = element(type.kind === 'range' ? 'input' : 'select', '');
  let shown: Value;
  if (type.kind === 'range') Object.assign(field, { type: 'number', min: type.low, max: type.high, required: true });
  else field.append(...type.names.map((each) => new Option(each, each)));
  const take = (isLeft: boolean): unknown => {
    const value = type.kind === 'range' ? Number(field.value) : field.value;
    if (field.checkValidity()) return set(() => value);
    if (!isLeft || type.kind !== 'range') return undefined;
    field.value = String(shown);
    throw new Error(
      `the value of ${name} must be a whole number from ${type.low} to ${type.high}, so it stays ${shown}`,
    );
  };
  field.addEventListener(
    'input',
    guarded(() => take(false)),
  );
  field.addEventListener(
    'change',
    guarded(() => field.checkValidity() || take(true)),
  );
  return made(element('label', '', element('span', '', name), field), (value) => {
    shown = value;
    // What the person is typing is newer than what the worker knows.
    if (field !== document.activeElement || field.checkValidity()) field.value = String(value);
  });
}
