/** Whatever is listed here is supported for good. */
export const EXPORTS = {
  leeway:
    'GameBuilder InputError LeewayError LimitError TimeoutError formatGame formatSolution parseGame parseSolution solve verify',
  'leeway/node': 'readAutomaton readGame readModel readSolution readSpecification writeGame writeSolution',
  'leeway/iteration': 'EscapeArena trace',
  'leeway/lazy': 'solveLazily',
  'leeway/shield': 'Shield',
  'leeway/generate': 'cliqueGame jurdzinskiGame ladderGame randomGame',
  'leeway/synthesis':
    'drawMealyDot drawMealySvg explain formatAiger formatBinaryAiger formatC formatJavaScript formatMealyMachine formatPython formatTypeScript formatVerilog parseAiger parseAutomaton parseLtl parseSpectra parseTlsf runCircuit synthesize verifyController verifyCounterStrategy',
  'leeway/check': 'check drawEvidenceDot drawEvidenceSvg formatModel parseFormula parseModel parseSystem statesOf',
  'leeway/draw': 'drawDot drawSvg',
};
