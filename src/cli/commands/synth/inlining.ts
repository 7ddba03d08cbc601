/**
 * Synthesis makes hundreds of functions hot, each for a moment, and V8 then spends over a third of the processor time on
 * optimising them. These flags change no result. Each is set only in the releases of V8 that are known to have it, since
 * others would print a complaint.
 */
export function inlineLess(): void {
  const { v8 } = process.versions;
  const major = parseInt(v8);
  if (major < 11 || major > 13) return;
  const { setFlagsFromString } = process.getBuiltinModule('node:v8');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
  // A function must run seven times as long before it is optimised. That saves about 15% of the time in suite `competition`.
  if (v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=500000');
}
