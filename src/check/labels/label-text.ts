import { quoted } from '../../formats/printable.js';
import { finite, setOf } from '../data/collections.js';
import { type Exact, Term, type Value } from '../data/core.js';
import { ratio } from '../data/exact.js';
import { BOOLEANS, built, Doubt, listOf, Opaque } from '../data/values.js';

/** Deeper values are compared as text. */
const MAX_DEPTH = 100;

/** Splits at the separators that lie outside all brackets and quotes. Undefined if those do not match up. */
export function splitOutside(text: string, separator: string): string[] | undefined {
  const parts: string[] = [];
  let [from, depth, inQuotes] = [0, 0, false];
  for (let i = 0; i < text.length; i++) {
    const char = text[i];
    if (char === '"') inQuotes = !inQuotes;
    else if (inQuotes) continue;
    else if (char === '(' || char === '[' || char === '{') depth++;
    else if (char === ')' || char === ']' || char === '}') {
      if (--depth < 0) return undefined;
    } else if (char === separator && depth === 0) {
      parts.push(text.slice(from, i).trim());
      from = i + 1;
    }
  }
  return depth === 0 && !inQuotes ? [...parts, text.slice(from).trim()] : undefined;
}

/** `3`, `1 / 2`, and CADP's `1.5E-3`. */
function numberOfText(text: string): Exact | undefined {
  const [, above, below] = /^([-+]?\d{1,1000})(?: *\/ *([1-9]\d{0,999}))?$/.exec(text) ?? [];
  if (above) return ratio(BigInt(above), BigInt(below ?? 1));
  const [, whole, decimals = '', exponent = 0] =
    /^([-+]?\d{1,999})(?:\.(\d{0,999}))?(?:e([-+]?\d{1,3}))?$/i.exec(text) ?? [];
  if (!whole) return undefined;
  const shift = BigInt(Number(exponent) - decimals.length);
  return shift < 0n ? ratio(BigInt(whole + decimals), 10n ** -shift) : BigInt(whole + decimals) * 10n ** shift;
}

/** Sets and functions are written as expressions, so that two texts may mean one value. Anything else is a constant. */
function unreadValue(text: string): Term {
  const isExpression = /[{@]|\blambda\b|\[.*->/s.test(text.replace(/"[^"]*"|'.'/g, ''));
  return isExpression ? new Opaque(text, `the value ${quoted(text)} in a label cannot be read`) : built(text);
}

/** A value as mCRL2 or CADP prints it. */
export function valueOfText(text: string, isCadp = false, depth = 0): Value {
  const number = /^[-+\d]/.test(text) ? numberOfText(text) : undefined;
  if (number !== undefined) return number;
  if (isCadp && /^(TRUE|FALSE)$/.test(text)) return BOOLEANS[+(text === 'TRUE')];
  const [, name, inside, items, elements] = /^(?:([A-Za-z_][\w']*)\s*\((.+)\)|\[(.*)\]|\{(.*)\})$/s.exec(text) ?? [];
  const content = (inside ?? items ?? elements)?.trim();
  const isEmpty = !name && (content === '' || (content === ':' && elements));
  const parts = isEmpty ? [] : content && depth < MAX_DEPTH && splitOutside(content, ',');
  if (!parts) return unreadValue(text);
  const valueOf = (part: string): Value => valueOfText(part, isCadp, depth + 1);
  if (elements === undefined) return name ? built(name, parts.map(valueOf)) : listOf(parts.map(valueOf));
  const entries = parts.map((part) => splitOutside(part, ':')!);
  const isSet = content !== ':' && entries.every(({ length }) => length === 1);
  if (!isSet && !entries.every((entry) => entry.length === 2 && /^\d{1,1000}$/.test(entry[1])))
    return unreadValue(text);
  const collection = isSet
    ? setOf(parts.map(valueOf))
    : finite(
        'bag',
        entries.map(([element, count]) => [valueOf(element), BigInt(count)]),
      );
  return collection instanceof Doubt ? unreadValue(text) : collection;
}

/**
 * The actions of a label: none for `tau`, several for `a|b`. CADP's `gate !1 !TRUE` is `gate(1, true)`. Undefined for
 * a label of another form, which only its own text can name.
 */
export function actionsOfLabel(label: string): Term[] | undefined {
  const isName = (text: string): boolean => /^[A-Za-z_][\w']*$/.test(text);
  if (/^\w+\s+!/.test(label)) {
    const [gate, ...offers] = splitOutside(label, '!') ?? [''];
    const values = offers.map((offer) => valueOfText(offer, true));
    return isName(gate) ? [built(gate, values)] : undefined;
  }
  const actions = splitOutside(label, '|')
    ?.filter((part) => part !== 'tau')
    .map((part) => valueOfText(part));
  return actions?.every((action) => action instanceof Term && isName(action.name)) ? (actions as Term[]) : undefined;
}
