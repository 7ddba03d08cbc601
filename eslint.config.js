import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports point down these lists, never up. */
const LAYERS =
  'cli node explorer settings check synthesis bdd draw shield solve generate formats verify game base'.split(' ');
const STAGES =
  'read explain shield engines explicit symbolic checker export shrink machine translation spec circuit'.split(' ');

/** All that web/ may import of src/, beside the library's own index. */
const WEB_ENTRY_POINTS = ['game/index', 'specification/index', 'model/index', 'files/index', 'display', 'failures'];

const above = (list, name) => list.slice(0, list.indexOf(name));
const folders = (names) => names.map((name) => `**/${name}/**`);
const banning = (folder, patterns) => ({
  files: [`src/${folder}/**`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

function bannedInLayer(layer) {
  const higher = above(LAYERS, layer);
  // The verifier is worth something only while it shares no algorithm with the solvers.
  const apart = layer === 'solve' ? ['verify'] : [];
  return [...folders([...higher, ...apart]), ...(higher.includes('node') ? ['node:*'] : [])];
}

function bannedInStage(stage) {
  // Nor may the checker of circuits share anything with synthesis but the specification.
  const apart = stage === 'checker' ? ['solve', 'translation', 'machine', 'shrink'] : [];
  const entryPoints = ['**/synthesize.js', '../index.js', '../../index.js'];
  return [...bannedInLayer('synthesis'), ...folders([...above(STAGES, stage), ...apart]), ...entryPoints];
}

export default tseslint.config(
  { ignores: ['dist', '**/*.wasm.ts'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['test/browser/**', 'test/support/browser.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['**/*.as.ts'], rules: { 'no-loss-of-precision': 'off' } },
  ...LAYERS.map((layer) => banning(layer, bannedInLayer(layer))),
  // mCRL2's data stands alone, so that any notation can be built on it.
  banning('check/data', [
    ...bannedInLayer('check'),
    ...folders(['model', 'formula', 'labels', 'typing', 'inference', 'game', 'evidence', 'process', 'on-the-fly']),
  ]),
  ...STAGES.map((stage) => banning(`synthesis/${stage}`, bannedInStage(stage))),
  {
    files: ['web/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^node:|/src/(?!(index|explorer/(${WEB_ENTRY_POINTS.join('|')}))\\.js$)`,
              message: 'Use an entry point of src/explorer/.',
            },
          ],
        },
      ],
    },
  },
);
