import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { listFontChunks } from './font-chunks.ts';
import { noticeOfFont, type FontNotice } from './font-licences.ts';
import { listPdfFonts } from './pdf-fonts.ts';

const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const LICENCE_FILE = /^(mit-)?(licen[cs]e|copying|notice)/i;
/** The licences of pdf.js's Liberation fonts and colour profiles, neither of which we bundle. */
const LICENCE_OF_UNUSED_PART = /LICENSE_LIBERATION|^iccs/;
const FONT_FILE = /\.(woff2?|[ot]tf)$/;
/** Files whose opening comment holds a notice that their package's licence file lacks. */
const NOTICES_IN_SOURCE: Record<string, string> = { 'bwip-js': 'dist/bwipp.mjs', pako: 'lib/zlib/inflate.js' };
/** Packages whose code another has copied into its own files. They are installed only for their notices. */
const COPIED_INTO: Record<string, string[]> = { 'pdfjs-dist': ['core-js'] };
/** pdf.js has Google's Brotli decoder too, which is on npm under no name of Google's. */
const BROTLI = {
  name: 'brotli',
  license: 'MIT',
  notice:
    'Copyright (c) 2009, 2010, 2013-2016 by the Brotli Authors. It is under the MIT licence, whose terms stand at the top of this file.',
};
const RULE = '='.repeat(80);

interface BundledPackage {
  readonly name: string;
  readonly version?: string;
  readonly license: string;
  readonly notice: string;
}

const read = (...path: string[]): string => readFileSync(join(...path), 'utf8').trim();
const manifestOf = (folder: string) => JSON.parse(read(folder, 'package.json'));
const folderOf = (path: string): string[] => PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.slice(1) ?? [];
const installedAt = (name: string): string => resolve('node_modules', name).replaceAll('\\', '/');

function pathsIn(bundle: Rolldown.OutputBundle): string[] {
  return Object.values(bundle).flatMap((file) =>
    file.type === 'chunk' ? file.moduleIds : file.originalFileNames.map((name) => resolve(name)),
  );
}

function withDependencies(name: string): string[] {
  const folder = installedAt(name);
  return [folder, ...Object.keys(manifestOf(folder).dependencies ?? {}).flatMap(withDependencies)];
}

function licenceTexts(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) => LICENCE_FILE.test(basename(path)) && !path.includes('node_modules') && !LICENCE_OF_UNUSED_PART.test(path),
  );
  if (files.length === 0) throw new Error(`${folder} is bundled, but has no licence file to pass on.`);
  return files.sort().map((path) => (files.length > 1 ? `[${path}]\n\n` : '') + read(folder, path));
}

function openingComment(source: string): string {
  return (/(^\/\/.*\n)+/m.exec(source)?.[0] ?? '').replace(/^\/\/ ?/gm, '').trim();
}

/** A font's licence asks for its own copyright line, which its package's licence file may shorten or contradict. */
function fontStatement({ copyright, licence }: FontNotice): string {
  const terms = licence === 'Apache-2.0' ? ', whose terms stand under pdfjs-dist in this file' : '';
  return `${copyright}\nThe font files give their licence as ${licence}${terms}.`;
}

function describe(folder: string, fontPaths: readonly string[]): BundledPackage {
  const { name, version, license } = manifestOf(folder);
  const fonts = fontPaths.filter((path) => folderOf(path)[0] === folder).map(noticeOfFont);
  const sourcePath = NOTICES_IN_SOURCE[name];
  const inSource = sourcePath ? [openingComment(read(folder, sourcePath))] : [];
  const notice = [...new Set(fonts.map(fontStatement)), ...licenceTexts(folder), ...inSource].join('\n\n');
  return { name, version, license: fonts[0]?.licence ?? license, notice };
}

/** In CycloneDX's format. The package has no dependencies of its own, so `npm audit` would see none of these. */
function billOfMaterials(packages: readonly BundledPackage[]): string {
  const component = ({ name, version, license }: Omit<BundledPackage, 'notice'>): object => ({
    type: 'library',
    name,
    version,
    purl: version && `pkg:npm/${name.replace('@', '%40')}@${version}`,
    licenses: [{ expression: license }],
  });
  const metadata = { component: component(manifestOf('.')) };
  const bill = {
    bomFormat: 'CycloneDX',
    specVersion: '1.5',
    version: 1,
    metadata,
    components: packages.map(component),
  };
  return `${JSON.stringify(bill, null, 1)}\n`;
}

/**
 * Writes THIRD-PARTY-NOTICES.txt and bom.cdx.json for the packages that are in the build, its workers and fonts
 * included. `builtApart` names those that another tool bundles into the same folder.
 */
export function noticesPlugin(builtApart: readonly string[] = []): Plugin {
  const paths: string[] = [];
  const inWorkers: Plugin = {
    name: 'notices-of-workers',
    generateBundle: (_options, bundle) => void paths.push(...pathsIn(bundle)),
  };
  return {
    name: 'notices',
    apply: 'build',
    config: () => ({ worker: { plugins: () => [inWorkers] } }),
    generateBundle(_options, bundle) {
      const asModules = [...[...listFontChunks().values()].flat(), ...listPdfFonts()].map(({ path }) => path);
      paths.push(...pathsIn(bundle), ...asModules);
      const direct = [...builtApart.flatMap(withDependencies), ...paths.flatMap(folderOf)];
      const copied = [...new Set(direct)].flatMap((folder) => COPIED_INTO[manifestOf(folder).name] ?? []);
      const fontPaths = paths.filter((path) => FONT_FILE.test(path));
      const folders = [...new Set([...direct, ...copied.map(installedAt)])].sort();
      const packages: BundledPackage[] = [...folders.map((folder) => describe(folder, fontPaths)), BROTLI];
      const notices = packages.map(
        ({ name, version = '', notice }) => `${RULE}\n${name} ${version}\n${RULE}\n\n${notice}`,
      );
      const source = `${[read('LICENSE'), ...notices].join('\n\n\n')}\n`;
      this.emitFile({ type: 'asset', fileName: 'THIRD-PARTY-NOTICES.txt', source });
      this.emitFile({ type: 'asset', fileName: 'bom.cdx.json', source: billOfMaterials(packages) });
    },
  };
}
