import type { UserConfig } from 'vite';

export function appBuild(outDir: string): UserConfig {
  return { build: { outDir, emptyOutDir: true } };
}
