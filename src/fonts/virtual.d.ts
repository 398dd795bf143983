/** Made by .tools/font-plugin.ts. */
declare module 'virtual:font-index' {
  const importers: Record<string, () => Promise<{ default: import('./chunk.ts').FontChunk }>>;
  export default importers;
}
