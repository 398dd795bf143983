import type { Plugin } from 'vite';
import { bwippPlugin } from './bwipp-plugin.ts';

/** What src/ needs in order to load at all: in the app, in the library and in tests. */
export function sourcePlugins(): Plugin[] {
  return [bwippPlugin()];
}
