import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, transform } from 'esbuild';

/** Adds the names of the packages in it to `packages`. */
async function bundle(entry, packages, define) {
  const options = {
    bundle: true,
    minify: true,
    write: false,
    target: 'es2022',
    legalComments: 'none',
    loader: Object.fromEntries(
      ['.pg', '.tlsf', '.ehoa', '.spectra', '.mcrl2', '.mcf'].map((extension) => [extension, 'text']),
    ),
    inject: ['web/worker/buffer.ts'],
  };
  const { outputFiles, metafile } = await build({ entryPoints: [entry], define, metafile: true, ...options });
  for (const path of Object.keys(metafile.inputs)) packages.add(/node_modules\/((@[^/]+\/)?[^/]+)/.exec(path)?.[1]);
  return outputFiles[0].text;
}

const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const read = (path) => readFileSync(path, 'utf8');

/** Makes the explorer one file, with a policy that lets it run its own code and reach nothing but its own host. */
export async function buildPage() {
  const { code: style } = await transform(
    ['page', 'editor', 'jobs', 'drawing'].map((name) => read(`web/${name}.css`)).join(''),
    {
      loader: 'css',
      minify: true,
    },
  );
  // Dagre's file has its graph library built in.
  const packages = new Set(['@dagrejs/graphlib']);
  const script = await bundle('web/page/main.ts', packages, {
    WORKER_SOURCE: JSON.stringify(await bundle('web/worker/main.ts', packages)),
  });
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    // CodeMirror and the browser's own editing add styles at run time. No style can load anything.
    "style-src 'unsafe-inline'",
    'worker-src blob:',
    "connect-src 'self'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const licences = [...packages]
    .filter(Boolean)
    .sort()
    .map((name) => `Includes ${name}:\n${read(`node_modules/${name}/LICENSE`)}`);
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />`,
    style: `<style>${style}</style>`,
    script: `<script>${script}</script>\n<!--\n${[read('LICENSE'), ...licences].join('\n')}-->`,
  };
  mkdirSync('dist/web', { recursive: true });
  writeFileSync(
    'dist/web/index.html',
    read('web/index.html').replace(/<!-- (policy|style|script) -->/g, (_, name) => parts[name]),
  );
}
