import type { UserConfig } from 'vite';

export function libraryBuild(outDir: string): UserConfig {
  const entry = { index: 'src/index.ts', element: 'src/element.ts', virtual: 'src/virtual.ts' };
  return { publicDir: false, build: { outDir, emptyOutDir: true, lib: { entry, formats: ['es'] } } };
}
