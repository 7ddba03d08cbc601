import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import { writeBytecode } from './build-bytecode.js';

/** Compiling a bundle is a good part of a short run, so the kernel's two builds stay out until one is used. */
const loadKernelsOnDemand = {
  name: 'kernels on demand',
  setup(bundler) {
    bundler.onLoad({ filter: /\.wasm\.ts$/ }, ({ path }) => {
      const name = basename(path, '.wasm.ts');
      return {
        contents: `export const ${name.toUpperCase()} = () => require('node:fs').readFileSync(__dirname + '/${name}.wasm');`,
      };
    });
    bundler.onResolve({ filter: /^\.\/kernel\.cjs$/ }, () => ({ external: true }));
    bundler.onLoad({ filter: /javascript-kernel\.ts$/ }, () => ({
      contents: "export const javascriptKernel = () => require('./kernel.cjs');",
    }));
  },
};

/** `leeway synth` can draw, but most runs do not. */
const loadDagreOnDemand = {
  name: 'dagre on demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^@dagrejs\/dagre$/ }, ({ path, namespace }) =>
      namespace === 'dagre' ? { external: true } : { path, namespace: 'dagre' },
    );
    bundler.onLoad({ filter: /./, namespace: 'dagre' }, () => ({
      contents: `export function Graph() { return new (require('@dagrejs/dagre').Graph)(); }
        export const layout = (graph) => require('@dagrejs/dagre').layout(graph);`,
    }));
  },
};

/** CommonJS, because Node's ES module loader adds to every start. One bundle a command, loaded on demand. */
export async function bundleCommandLine() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const commands = readdirSync('src/cli/commands').map((entry) => [
    basename(entry, '.ts'),
    `src/cli/commands/${entry.endsWith('.ts') ? entry : `${entry}/index.ts`}`,
  ]);
  await build({
    entryPoints: {
      leeway: 'src/cli/main.ts',
      usage: 'src/cli/usage.ts',
      supervisor: 'src/cli/supervisor.ts',
      kernel: 'src/solve/kernel/index.ts',
      'solve-worker': 'src/cli/commands/solve/solve-worker.ts',
      rival: 'src/cli/rival.ts',
      symbolic: 'src/synthesis/engines/rival.ts',
      'verify-circuit': 'src/cli/commands/verify/verify-circuit.ts',
      ...Object.fromEntries(commands),
    },
    outdir: 'dist/bin',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    minify: true,
    plugins: [loadKernelsOnDemand, loadDagreOnDemand],
    packages: 'external',
    external: ['./verify-circuit.cjs'],
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    define: {
      LEEWAY_VERSION: JSON.stringify(version),
      LEEWAY_COMMANDS: JSON.stringify(commands.map(([name]) => name)),
    },
  });
  chmodSync('dist/bin/leeway.cjs', 0o755);
  await writeBytecode(['usage', 'kernel', 'verify-circuit', 'symbolic', ...commands.map(([name]) => name)]);
}
