// The package's own declarations describe its plugins, and leave out the two things that it exports.
declare module '@custom-elements-manifest/analyzer' {
  import type { Package } from 'custom-elements-manifest/schema';
  import type TypeScript from 'typescript';

  export const ts: typeof TypeScript;
  export function create(options: { modules: TypeScript.SourceFile[] }): Package;
}
