import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { openSync, type Font } from 'fontkit';
import type { Plugin, Rolldown } from 'vite';
import { listFontChunks } from './font-chunks.ts';
import { listPdfFonts } from './pdf-fonts.ts';

const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LICENCE_FILE = /^(mit-)?(licen[cs]e|copying|notice)/i;
/** Files whose opening comment holds a notice that their package's licence file lacks. */
const NOTICES_IN_SOURCE: Record<string, string> = { 'bwip-js': 'dist/bwipp.mjs', pako: 'lib/zlib/inflate.js' };
const RULE = '='.repeat(80);

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').trim();
const folderOf = (path: string): string[] => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.slice(1) ?? [];

function foldersIn(bundle: Rolldown.OutputBundle): string[] {
  return Object.values(bundle)
    .flatMap((file) => (file.type === 'chunk' ? file.moduleIds : file.originalFileNames.map((name) => resolve(name))))
    .flatMap(folderOf);
}

function withDependencies(name: string): string[] {
  const folder = resolve('node_modules', name).replaceAll('\\', '/');
  const { dependencies = {} } = JSON.parse(read(folder, 'package.json'));
  return [folder, ...Object.keys(dependencies).flatMap(withDependencies)];
}

function licenceTexts(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => LICENCE_FILE.test(basename(path)) && !path.includes('node_modules'),
  );
  if (files.length === 0) throw new Error(`${folder} is bundled, but has no licence file to pass on.`);
  return files.sort().map((path) => (files.length > 1 ? `[${path}]\n\n` : '') + read(folder, path));
}

function openingComment(source: string): string {
  return (/(^\/\/.*\n)+/m.exec(source)?.[0] ?? '').replace(/^\/\/ ?/gm, '').trim();
}

function notice(folder: string, fontPath: string | undefined): string {
  const { name, version } = JSON.parse(read(folder, 'package.json'));
  // The Open Font License asks for the font's own copyright line, which the package's copy of it may shorten.
  const copyright = fontPath ? [(openSync(fontPath) as Font).copyright?.trim()] : [];
  const sourcePath = NOTICES_IN_SOURCE[name];
  const inSource = sourcePath ? [openingComment(read(folder, sourcePath))] : [];
  const heading = `${RULE}\n${name} ${version}\n${RULE}`;
  return [heading, ...copyright, ...licenceTexts(folder), ...inSource].join('\n\n');
}

/**
 * Writes THIRD-PARTY-NOTICES.txt for the packages that are in the build, its workers and fonts included.
 * `builtApart` names those that another tool bundles into the same folder.
 */
export function noticesPlugin(builtApart: readonly string[] = []): Plugin {
  const folders = new Set(builtApart.flatMap(withDependencies));
  const collect = (bundle: Rolldown.OutputBundle): void => foldersIn(bundle).forEach((folder) => folders.add(folder));
  const inWorkers: Plugin = { name: 'notices-of-workers', generateBundle: (_options, bundle) => collect(bundle) };
  return {
    name: 'notices',
    apply: 'build',
    config: () => ({ worker: { plugins: () => [inWorkers] } }),
    generateBundle(_options, bundle) {
      collect(bundle);
      const fontPaths = [...listFontChunks().values(), listPdfFonts()]
        .flat()
        .map(({ path }) => path)
        .filter((path) => !path.endsWith('.pfb'));
      const fonts = new Map(fontPaths.flatMap((path) => folderOf(path).map((folder) => [folder, path] as const)));
      const all = [...new Set([...folders, ...fonts.keys()])].sort();
      const notices = all.map((folder) => notice(folder, fonts.get(folder)));
      const source = `${[read('LICENSE'), ...notices].join('\n\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
    },
  };
}
