import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

/** A file's twin in AssemblyScript, `NAME.as.ts`, stands in for it. The compiler knows no `import type` and no `.js`. */
function readSource(path) {
  const file = [path.replace(/\.ts$/, '.as.ts'), path].find(existsSync);
  const plainImport = (line) => line.replace(/\btype /g, '').replace(/\.js';$/, "';");
  return file ? readFileSync(file, 'utf8').replace(/^(import|export) (type )?\{[^;]*;/gm, plainImport) : null;
}

/**
 * Inlines small functions without a loop, and no others: one that runs a slice of a long loop must stay a
 * function, so that V8 can swap in its optimised code. The compiler's own settings would inline those too.
 */
function optimise(binary) {
  const module = binaryen.readBinary(binary);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, MutableGlobals, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | MutableGlobals | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  binaryen.setDebugInfo(Boolean(process.env.LEEWAY_PROFILE));
  binaryen.setAlwaysInlineMaxSize(16);
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setFlexibleInlineMaxSize(80);
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  module.optimize();
  return module.emitBinary();
}

/**
 * Compiles `entry`. The library gets the program embedded in `NAME.wasm.ts`, so that it needs no file at run time;
 * the command line gets a file, which it reads only for a game that needs it.
 */
export async function buildWebAssembly(name, entry) {
  let binary;
  const flags = '--debug --noAssert --runtime stub --enable simd --importMemory --use abort='.split(' ');
  const { error, stderr } = await asc.main([entry, '-o', 'out.wasm', ...flags], {
    readFile: readSource,
    writeFile: (file, contents) => void (file.endsWith('.wasm') && (binary = contents)),
  });
  if (error) throw new Error(`${entry}: ${error.message}\n${stderr}`);
  const program = Buffer.from(optimise(binary));
  const folder = posix.dirname(entry);
  const lines = [
    `// Generated from ${entry} by the build.`,
    `import { decodeBase64 } from '${posix.relative(folder, 'src/base/base64.js')}';`,
    `export const ${name.toUpperCase()} = (): Uint8Array<ArrayBuffer> => decodeBase64('${program.toString('base64')}');`,
  ];
  writeFileSync(`${folder}/${name}.wasm.ts`, `${lines.join('\n')}\n`);
  mkdirSync('dist/bin', { recursive: true });
  writeFileSync(`dist/bin/${name}.wasm`, program);
}
