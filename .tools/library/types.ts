import { appendFile, readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup, type Plugin } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { program } from './program.ts';

const standIn = (name: string): string => fileURLToPath(new URL(`stand-ins/${name}.d.ts`, import.meta.url));
const declarationOf = (path: string): string => path.replace(/(\.d)?\.ts$/, '.d.ts');

/** Emits each declaration file when it is asked for, with stand-ins for types that an embedder may not have. */
function declarations(): Plugin {
  return {
    name: 'declarations',
    resolveId(specifier, importer) {
      if (specifier === 'lit' || specifier === 'web-usb') return standIn(specifier);
      if (!importer) return specifier;
      return specifier.startsWith('.') ? declarationOf(resolve(importer, '..', specifier)) : undefined;
    },
    load(id) {
      const source = program.getSourceFile(id.replace(/\.d\.ts$/, '.ts'));
      if (!source) return undefined;
      let text = '';
      program.emit(source, (_name, emitted) => (text = emitted), undefined, true);
      return /\bUSBDevice\b/.test(text) ? `import type { USBDevice } from 'web-usb';\n${text}` : text;
    },
  };
}

/** Writes a declaration file for each entry, holding only what its exports reach. */
export async function writeTypes(entries: Record<string, string>, outDir: string): Promise<void> {
  const input = Object.entries(entries).map(([name, path]) => [name, declarationOf(resolve(path))]);
  const bundle = await rollup({
    input: Object.fromEntries(input),
    plugins: [declarations(), dts()],
    // The plugin warns of each inner type that two entries share. Exporting them would make them public.
    onwarn: (warning, warn) => warning.message.includes('private shared type exports') || warn(warning),
  });
  await bundle.write({ dir: outDir, entryFileNames: '[name].d.ts', chunkFileNames: 'types-[hash].d.ts' });
  await appendFile(resolve(outDir, 'element.d.ts'), `\n${await readFile(standIn('react-jsx'), 'utf8')}`);
}
