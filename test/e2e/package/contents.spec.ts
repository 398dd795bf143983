import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from '@playwright/test';
import { BOTH_WORKERS, plainSite, test } from './harness.ts';
import { install, ROOT, run, temporaryFolder } from './install.ts';

const node = (folder, script) => run(folder, process.execPath, '--input-type=module', '--eval', script);

const MAX_INSTALLED_BYTES = 33_000_000;

/** A repository of its own, so that the work tree is tested and not the last commit. */
async function commitWorkTree(repository) {
  const git = (...args) => run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args);
  await git('init');
  await git(`--work-tree=${ROOT}`, 'add', '--all');
  await git('commit', '--no-gpg-sign', '--message=Snapshot');
}

test('it installs from a git URL, which builds it', { tag: '@release' }, async ({ serve, printsAt }) => {
  test.setTimeout(600_000);
  const [repository, folder] = [temporaryFolder(), temporaryFolder()];
  try {
    await commitWorkTree(repository);
    const project = await install(folder, `git+${pathToFileURL(repository)}`, '--prefer-offline');
    const till = await printsAt((await serve(plainSite(project))).origin);
    expect(await till.answeredByWorkers()).toEqual(BOTH_WORKERS);
  } finally {
    for (const path of [repository, folder]) rmSync(path, { recursive: true });
  }
});

test(
  '`npm pack` works in a fresh clone, and its tarball has no script that runs at install',
  { tag: '@release' },
  async () => {
    test.setTimeout(600_000);
    const [clone, folder] = [temporaryFolder(), temporaryFolder()];
    try {
      await commitWorkTree(clone);
      await run(clone, 'git', 'reset', '--hard');
      const tarball = (await run(clone, 'npm', 'pack', '--prefer-offline', '--loglevel=error')).split('\n').at(-1);
      expect(await run(clone, 'git', 'diff', '--name-only')).toBe('');

      await install(folder, join(clone, tarball));
      const { scripts } = JSON.parse(readFileSync(join(folder, 'node_modules/sato-printer/package.json'), 'utf8'));
      expect(Object.keys(scripts).filter((name) => /install$|^prepare$/.test(name))).toEqual([]);
      expect(await node(folder, `console.log(typeof (await import('sato-printer')).PosPrinter)`)).toBe('function');
    } finally {
      for (const path of [clone, folder]) rmSync(path, { recursive: true });
    }
  },
);

function installedFiles({ folder }) {
  const root = join(folder, 'node_modules/sato-printer');
  const paths = readdirSync(root, { recursive: true }).map((name) => join(root, name));
  return paths.filter((path) => statSync(path).isFile());
}

test('the installed package stays under 33 MB, source maps and catalogues included', ({ project }) => {
  const bytes = installedFiles(project).reduce((sum, path) => sum + statSync(path).size, 0);
  console.log(`Installed: ${(bytes / 1e6).toFixed(1)} MB`);
  expect(bytes).toBeLessThan(MAX_INSTALLED_BYTES);
});

/** The anchors that GitHub and npm give a page's headings. */
function anchorsOf(path) {
  const headings = Array.from(readFileSync(path, 'utf8').matchAll(/^#+ (.*)$/gm), ([, heading]) => heading);
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

test('the package has the manual, and every link in it leads somewhere', ({ project }) => {
  const pages = installedFiles(project).filter((path) => path.endsWith('.md'));
  expect(pages).toContainEqual(expect.stringMatching(/docs.html\.md$/));
  const deadLinks = pages.flatMap((page) => {
    const prose = readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');
    const links = Array.from(prose.matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)\s]*))?\)/g));
    const isDead = ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    };
    return links.filter(isDead).map(([link]) => `${page.split('sato-printer').at(-1)}: ${link}`);
  });
  expect(deadLinks).toEqual([]);
});

test('every entry imports in Node, and sets no global but the few of Lit', async ({ project }) => {
  const script = `
    const before = new Set(Reflect.ownKeys(globalThis));
    const names = [];
    for (const entry of ['sato-printer', 'sato-printer/element', 'sato-printer/virtual']) {
      names.push(Object.keys(await import(entry)).filter((name) => !/^(OPOS|PTR_|PRN_)/.test(name)));
    }
    console.log(JSON.stringify({ names, globals: Reflect.ownKeys(globalThis).filter((name) => !before.has(name)) }));`;
  expect(JSON.parse(await node(project.folder, script))).toEqual({
    names: [
      ['OposError', 'PosPrinter', 'inspect', 'localize', 'preload', 'renderToPng', 'setWorkerBaseUrl'],
      ['SatoPreview', 'SatoPrinter'],
      ['VirtualPrinter'],
    ],
    globals: ['litPropertyMetadata', 'reactiveElementVersions', 'litHtmlVersions', 'litElementVersions'],
  });
});

test('the built constants are those of the source', async ({ project }) => {
  const built = await import(pathToFileURL(join(project.lib, 'index.js')).href);
  expect({ ...built }).toMatchObject({ ...(await import('../../../src/opos/constants.ts')) });
});

const TYPE_CHECKS = {
  'a bundler': '--module esnext --moduleResolution bundler typed.ts',
  Node: '--module nodenext typed.ts',
  'Web Serial and WebUSB types': '--module nodenext --types w3c-web-serial,w3c-web-usb typed-ports.ts',
};

for (const [name, flags] of Object.entries(TYPE_CHECKS)) {
  test(`the types check with ${name}`, async ({ project }) => {
    const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags.split(' ')];
    if (flags.includes('--types')) tsc.push('--typeRoots', join(ROOT, 'node_modules/@types'));
    const strictly = '--noEmit --strict --skipDefaultLibCheck --target es2022'.split(' ');
    expect(await run(project.folder, process.execPath, ...tsc, ...strictly)).toBe('');
  });
}

test('the workers stand alone', ({ project }) => {
  for (const name of ['raster', 'barcode']) {
    const source = readFileSync(join(project.lib, `${name}.worker.js`), 'utf8');
    expect(source.match(/\bimport\s*[.({"'`*]|\bimportScripts\b/)?.[0]).toBeUndefined();
  }
});

test('the custom elements manifest describes both elements', ({ project: { folder } }) => {
  const readJson = (path) => JSON.parse(readFileSync(join(folder, 'node_modules/sato-printer', path), 'utf8'));
  const [{ declarations }] = readJson(readJson('package.json').customElements).modules;
  expect(declarations.map(({ tagName }) => tagName)).toEqual(['sato-preview', 'sato-printer']);
  const { attributes, members, events, cssParts } = declarations[1];
  const names = (list) => list.map(({ name }) => name);
  expect(attributes).toContainEqual(expect.objectContaining({ name: 'baud-rate', fieldName: 'baudRate' }));
  expect(names(attributes)).not.toContain('port');
  expect(names(members)).toEqual(expect.arrayContaining(['print', 'port', 'printer', 'model']));
  expect(names(members)).not.toContain('spooled');
  expect(names(events)).toContain('sato-job');
  expect(names(cssParts)).toContain('button');
});

test('the notices cover code, workers and fonts', ({ project }) => {
  const notices = readFileSync(join(project.lib, 'THIRD-PARTY-NOTICES.txt'), 'utf8');
  const wanted = [
    '\nlit-html ',
    '\niconv-lite ',
    'Terry Burton',
    'Mark Adler',
    'Bitstream',
    'SIL OPEN FONT LICENSE',
    'Adobe',
    '\ncore-js ',
    'Brotli Authors',
    'Arimo',
  ];
  expect(wanted.filter((text) => !notices.includes(text))).toEqual([]);
  expect(notices).not.toMatch(/GNU General Public|Red Hat/);
});

test('the bill of materials has every package that a source map names, at its installed version', ({ project }) => {
  const { bomFormat, components } = JSON.parse(readFileSync(join(project.lib, 'bom.cdx.json'), 'utf8'));
  const sources = readdirSync(project.lib)
    .filter((name) => name.endsWith('.map'))
    .flatMap((name) => JSON.parse(readFileSync(join(project.lib, name), 'utf8')).sources);
  const folders = new Set(
    sources.flatMap((path) => /node_modules\/(.*node_modules\/)?(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const purls = [...folders, 'node_modules/pdfjs-dist'].map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
    return `pkg:npm/${name.replace('@', '%40')}@${version}`;
  });
  expect([bomFormat, purls.length > 10]).toEqual(['CycloneDX', true]);
  expect(components.map(({ purl }) => purl)).toEqual(expect.arrayContaining(purls));
});
