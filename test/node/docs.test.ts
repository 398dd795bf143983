import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import * as limits from '../../src/model/limits.ts';

const PAGES = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []))];
const textOf = (page) => readFileSync(page, 'utf8');
const proseOf = (page) => textOf(page).replace(/^ *```.*?^ *```/gms, '');
const codeSpansOf = (page) => Array.from(proseOf(page).matchAll(/`([^`\n]+)`/g), ([, code]) => code);

/** The anchors that GitHub and npm give a page's headings. */
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `/${folder}/${name.replaceAll('\\', '/')}`);
const FILES = [...['src', 'test', '.tools'].flatMap(filesIn), ...readdirSync('.').map((name) => `/${name}`)];
const { scripts } = JSON.parse(textOf('package.json'));

describe.each(PAGES)('%s', (page) => {
  test('has no dead link', () => {
    const links = Array.from(proseOf(page).matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g));
    const isDead = ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    };
    expect(links.filter(isDead).map(([link]) => link)).toEqual([]);
  });

  test('has no placeholder', () => {
    expect(textOf(page).match(/@@|\bTODO\b|\bTBD\b|\bFIXME\b|\bXXX\b|^(<{7}|>{7})/gm)).toBeNull();
  });

  test('names only source files and scripts that exist', () => {
    const files = codeSpansOf(page).filter((code) => /^[\w./-]+\/[\w.-]+\.ts$/.test(code));
    expect(files.filter((file) => !FILES.some((path) => path.endsWith(`/${file}`)))).toEqual([]);
    const named = Array.from(textOf(page).matchAll(/npm run ([\w:]+)/g), ([, script]) => script);
    expect(named.filter((script) => !(script in scripts))).toEqual([]);
  });
});

test('the README lists every page of the manual', () => {
  expect(PAGES.slice(1).filter((page) => !textOf('README.md').includes(`(${page})`))).toEqual([]);
});

test('every page that a comment or a message points to exists', () => {
  const sources = FILES.filter((path) => /^\/(src|\.tools)\/.*\.[jt]s$/.test(path)).map((path) => textOf(`.${path}`));
  const named = new Set(sources.flatMap((source) => source.match(/docs\/[\w-]+\.md/g) ?? []));
  expect(named.size).toBeGreaterThan(2);
  expect([...named].filter((page) => !existsSync(page))).toEqual([]);
});

test('the table of limits has every limit of the library, at its value', () => {
  const rows = textOf('docs/content.md').matchAll(/^\|.*\| ([\d,]+)[^|]* \| `(MAX_\w+)` \|$/gm);
  const stated = Object.fromEntries(Array.from(rows, ([, value, name]) => [name, Number(value.replaceAll(',', ''))]));
  expect(stated).toEqual({ ...limits });
});

test('the table of warnings has every code', () => {
  const codes = /type WarningCode =([^;]*)/.exec(textOf('src/model/warning.ts'))[1].match(/[\w-]+/g);
  expect(codes.length).toBeGreaterThan(5);
  expect(codes.filter((code) => !textOf('docs/content.md').includes(`| \`${code}\` |`))).toEqual([]);
});

test('the architecture has a row for every folder of the source', () => {
  const folders = readdirSync('src', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const rows = textOf('docs/architecture.md')
    .match(/^\| `.*?\|/gm)
    .join();
  expect(folders.map(({ name }) => name).filter((name) => !rows.includes(`\`${name}/\``))).toEqual([]);
});
