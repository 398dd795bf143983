import { readdirSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { SCRIPTS, SCRIPTS_WITHOUT_BOLD } from '../src/fonts/scripts.ts';

export interface FontFile {
  readonly path: string;
  readonly weight: number;
  /** The only characters to take from the file, where the rest are not what Unicode has at their code points. */
  readonly codePoints?: readonly number[];
}

const REGULAR = 400;
const BOLD = 700;
/** Small enough to parse without a long task, large enough to keep the CJK fonts to some 30 chunks. */
const MAX_CJK_CHUNK_BYTES = 350_000;
const CJK_PACKAGES = { ja: 'noto-sans-jp', 'zh-Hans': 'noto-sans-sc', 'zh-Hant': 'noto-sans-tc', ko: 'noto-sans-kr' };
const PROPORTIONAL_PACKAGES = { sans: 'noto-sans', condensed: 'roboto-condensed', serif: 'noto-serif' };
const SAUDI_RIYAL_SIGN = 0x20c1;

function packageFolder(name: string): string {
  return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
}

function folderOf(font: string): string {
  return join(packageFolder(`@fontsource/${font}`), 'files');
}

function fileOf(font: string, subset: string | number, weight = REGULAR, style = 'normal'): FontFile {
  return { path: join(folderOf(font), `${font}-${subset}-${weight}-${style}.woff2`), weight };
}

function bothWeights(font: string, ...subsets: string[]): FontFile[] {
  return subsets.flatMap((subset) => [fileOf(font, subset), fileOf(font, subset, BOLD)]);
}

/** Western European letters come first and alone, since most receipts need no more. */
function proportionalChunks([typeface, font]: [string, string]): [string, FontFile[]][] {
  return [
    [typeface, bothWeights(font, 'latin')],
    [`${typeface}-1`, bothWeights(font, 'greek', 'cyrillic', 'vietnamese')],
    [`${typeface}-2`, bothWeights(font, 'latin-ext')],
    [`${typeface}-3`, bothWeights(font, 'cyrillic-ext')],
  ];
}

function scriptChunk(script: string): [string, FontFile[]] {
  const font = script === 'tibetan' ? 'noto-serif-tibetan' : `noto-sans-${script}`;
  return [script, SCRIPTS_WITHOUT_BOLD.includes(script) ? [fileOf(font, script)] : bothWeights(font, script)];
}

/** Noto has no Saudi riyal sign yet. This font is under the same licence. */
function riyalFiles(): FontFile[] {
  return Object.entries({ regular: REGULAR, bold: BOLD }).map(([folder, weight]) => ({
    path: join(packageFolder('@emran-alhaddad/saudi-riyal-font'), 'fonts', folder, 'saudi_riyal.woff2'),
    weight,
    codePoints: [SAUDI_RIYAL_SIGN],
  }));
}

/** Fontsource numbers its slices from the rarest characters up, so the first group holds the commonest. */
function groupSlices(font: string): FontFile[][] {
  const slices = readdirSync(folderOf(font))
    .flatMap((name) => /-(\d+)-400-normal\.woff2$/.exec(name)?.[1] ?? [])
    .map(Number)
    .sort((a, b) => b - a);
  const groups: FontFile[][] = [];
  let groupBytes = Infinity;
  for (const slice of slices) {
    const file = fileOf(font, slice);
    const { size } = statSync(file.path);
    groupBytes += size;
    if (groupBytes > MAX_CJK_CHUNK_BYTES) {
      groups.push([]);
      groupBytes = size;
    }
    groups.at(-1)?.push(file);
  }
  return groups;
}

let chunks: Map<string, FontFile[]> | undefined;

/** The files that load together, by chunk name: a typeface, then for one in several parts the rank of the part. */
export function listFontChunks(): Map<string, FontFile[]> {
  return (chunks ??= new Map([
    ['mono', [fileOf('dejavu-mono', 'latin')]],
    ['mono-bold', [fileOf('dejavu-mono', 'latin', BOLD)]],
    ['mono-italic', [fileOf('dejavu-mono', 'latin', REGULAR, 'italic')]],
    ['mono-bold-italic', [fileOf('dejavu-mono', 'latin', BOLD, 'italic')]],
    ['mono-extended', bothWeights('noto-sans-mono', 'latin-ext', 'vietnamese', 'cyrillic-ext')],
    ['arabic', bothWeights('noto-sans-arabic', 'arabic')],
    ['hebrew', bothWeights('noto-sans-hebrew', 'hebrew')],
    ['thai', bothWeights('noto-sans-thai', 'thai')],
    ['emoji', [fileOf('noto-emoji', 'emoji')]],
    ['riyal', riyalFiles()],
    ...Object.entries(PROPORTIONAL_PACKAGES).flatMap(proportionalChunks),
    ...SCRIPTS.map(scriptChunk),
    ...Object.entries(CJK_PACKAGES).flatMap(([language, font]) =>
      groupSlices(font).map((files, rank): [string, FontFile[]] => [`${language}-${rank}`, files]),
    ),
  ]));
}
