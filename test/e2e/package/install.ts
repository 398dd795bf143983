import { execFile } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { DIST_DIR } from '../../support/static-server.ts';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const FIXTURES = fileURLToPath(new URL('fixtures', import.meta.url));

/** The environment of an embedder's shell: ours, without the variables that `npm test` and our scripts set. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|DIST_DIR$)/.test(name)),
);

export async function run(folder, command, ...args) {
  const options = { cwd: folder, env, shell: process.platform === 'win32' && command === 'npm' };
  const { stdout } = await promisify(execFile)(command, args, options).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

export function temporaryFolder() {
  return realpathSync(mkdtempSync(join(tmpdir(), 'sato-printer-')));
}

/** Makes `folder` an embedder's project, with the fixtures and the package in it. */
export async function install(folder, source, ...flags) {
  cpSync(FIXTURES, folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ name: 'till', private: true, type: 'module' }));
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...flags, source);
  return { folder, lib: join(folder, 'node_modules/sato-printer/dist/lib') };
}

/** Packs the library as it was built. The scripts are left out, or `prepack` would build it again. */
async function pack(folder) {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: undefined }));
  for (const name of ['LICENSE', 'README.md', 'docs'])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  cpSync(join(DIST_DIR, 'lib'), join(folder, 'dist/lib'), { recursive: true });
  return join(folder, await run(folder, 'npm', 'pack', '--loglevel=error'));
}

/** The first worker of a run to ask packs and installs the package. The others wait for it, and all take a copy. */
export async function copyOfProject(folder) {
  const [stage, made, project] = ['stage', 'made', 'project'].map((name) => join(process.env.RUN_FOLDER, name));
  const isFirst = mkdirSync(stage, { recursive: true }) !== undefined;
  if (isFirst) {
    await install(made, await pack(stage), '--offline', `--cache=${join(stage, 'cache')}`);
    renameSync(made, project);
  }
  while (!existsSync(project)) await setTimeout(100);
  cpSync(project, folder, { recursive: true });
  return { folder, lib: join(folder, 'node_modules/sato-printer/dist/lib') };
}
