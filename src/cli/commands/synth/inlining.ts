/**
 * Synthesis makes hundreds of functions hot, each for a moment, and V8 then spends much processor time on
 * compiling them with their callees inlined. This lowers that one limit, which changes no result. It is left alone in releases
 * of V8 that are not known to have it, since they would print a complaint.
 */
export function inlineLess(): void {
  const major = parseInt(process.versions.v8);
  if (major >= 11 && major <= 13)
    process.getBuiltinModule('node:v8').setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
