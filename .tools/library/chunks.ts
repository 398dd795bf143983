import { build, type CodeSplittingGroup, type OutputChunk } from 'rolldown';
import { minify } from 'terser';
import type { Plugin } from 'vite';

const CORE = 'core';
const INDEX_ENTRY = /\/src\/index\.ts$/;

/** One chunk for all that `sato-printer` needs at once. It compresses best whole, and every entry shares it. */
const CORE_GROUP: CodeSplittingGroup = {
  name(id, graph) {
    const users = new Set(graph.getModuleInfo(id)?.importers);
    // What only the index exports, such as `renderToPng`, stays in its file, so that the element does without it.
    if ([...users].every((user) => INDEX_ENTRY.test(user))) return null;
    for (const user of users) graph.getModuleInfo(user)?.importers.forEach((next) => users.add(next));
    return [...users].some((user) => INDEX_ENTRY.test(user)) ? CORE : null;
  },
};

/** Kept out of the core, which has their values inlined. Only the entry that exports them needs their 270 names. */
const CONSTANTS_GROUP: CodeSplittingGroup = { name: 'constants', test: /src[\\/]opos[\\/]constants\.ts$/, priority: 1 };

export const CHUNK_GROUPS = [CONSTANTS_GROUP, CORE_GROUP];

/** Terser finds another 2%, but is too slow for anything except the files that every page waits for. */
async function minifyFurther(code: string): Promise<string> {
  const format = { comments: /@vite-ignore|webpackIgnore/ };
  return (await minify(code, { module: true, ecma: 2020, compress: { passes: 2 }, format })).code ?? code;
}

/** Minifies a chunk, with a copy of its own of every chunk that it imports, other than the core. */
async function standAlone(chunk: OutputChunk, chunks: Map<string, OutputChunk>): Promise<string> {
  const { output } = await build({
    input: chunk.fileName,
    write: false,
    preserveEntrySignatures: 'strict',
    makeAbsoluteExternalsRelative: false,
    plugins: {
      name: 'built-chunks',
      resolveId(specifier, importer, { kind }) {
        const id = specifier.replace(/^\.\//, '');
        const staysOutside = importer && (kind === 'dynamic-import' || chunks.get(id)?.name === CORE);
        return staysOutside ? { id: specifier, external: true } : id;
      },
      load: (id) => chunks.get(id)?.code,
    },
    // Annotations tell the embedder's bundler what it may drop, and which import to leave alone.
    output: { minify: true, comments: { legal: false, jsdoc: false, annotation: true } },
  });
  const isNeededAtOnce = chunk.isEntry || chunk.name === CORE;
  return isNeededAtOnce ? minifyFurther(output[0].code) : output[0].code;
}

/**
 * Leaves every file importing nothing but the core. A browser remembers a failed import for the life of the page:
 * `lazy` can ask for a part again under a new address, but not for a file that the part imports in turn.
 */
export function chunkPlugin(): Plugin {
  return {
    name: 'library-chunks',
    generateBundle: {
      order: 'post',
      async handler(_options, bundle) {
        const all = Object.values(bundle).filter((file) => file.type === 'chunk');
        const chunks = new Map(all.map((chunk) => [chunk.fileName, chunk]));
        const lazyParts = new Set(all.flatMap(({ dynamicImports }) => dynamicImports));
        const kept = all.filter(({ isEntry, name, fileName }) => isEntry || name === CORE || lazyParts.has(fileName));
        // All are made before any is replaced, since each is made from the others' code.
        const made = await Promise.all(kept.map(async (chunk) => ({ chunk, code: await standAlone(chunk, chunks) })));
        for (const { chunk, code } of made) chunk.code = code;
        for (const chunk of all) if (!kept.includes(chunk)) delete bundle[chunk.fileName];
      },
    },
  };
}
