// Random specifications with assumptions, and the generated shield for one.
import { formatJavaScript, parseSpectra, parseTlsf, synthesize } from 'leeway/synthesis';

export const [INPUTS, OUTPUTS] = [
  ['a', 'b'],
  ['x', 'y'],
];

/** Each requirement is a section and a text. The one at index i stands on line i + 2. */
export function tlsfOf(requirements, semantics) {
  const target = semantics.startsWith('Moore') ? 'Moore' : 'Mealy';
  const head = `INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: ${semantics} TARGET: ${target} } MAIN { INPUTS { a; b; } OUTPUTS { x; y; }`;
  return parseTlsf([head, ...requirements.map(([section, text]) => `${section} { ${text}; }`), '}'].join('\n'));
}

/** The same for requirements under INITIALLY, REQUIRE and ASSERT. */
export function spectraOf(requirements) {
  const words = { INITIALLY: 'asm ini', REQUIRE: 'asm alw', ASSERT: 'gar alw' };
  const head = 'spec S env boolean a; env boolean b; sys boolean x; sys boolean y;';
  const lines = requirements.map(
    ([section, text]) => `${words[section]} ${text.replace(/X (!?\w)/g, 'next($1)').replace(/([|&])\1/g, '$1')};`,
  );
  return parseSpectra([head, ...lines].join('\n'));
}

/** Undefined if the specification is unrealizable. */
export async function generatedShield(specification, patience) {
  const { controller } = synthesize(specification, { shield: { patience } });
  if (!controller) return undefined;
  const code = formatJavaScript(controller, { specification });
  const { Controller } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return Object.assign(new Controller(), { circuit: controller });
}

export const lettersOver = (names) =>
  Array.from({ length: 2 ** names.length }, (_, n) =>
    Object.fromEntries(names.map((name, i) => [name, ((n >> i) & 1) === 1])),
  );

export const wishing = (outputs) =>
  Object.fromEntries(Object.entries(outputs).map(([name, value]) => [`wish_${name}`, value]));

export const literalText = ({ name, value, ahead }) => `${'X '.repeat(ahead)}${value ? '' : '!'}${name}`;
