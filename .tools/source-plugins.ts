import type { Plugin } from 'vite';
import { bwippPlugin } from './bwipp-plugin.ts';
import { fontPlugin } from './font-plugin.ts';
import { cataloguePlugin } from './messages/plugin.ts';
import { pdfPlugins } from './pdf-plugin.ts';
import { printerRomPlugin } from './printer-rom/plugin.ts';

/** What src/ needs in order to load at all: in the app, in the library and in tests. */
export function sourcePlugins(): Plugin[] {
  return [bwippPlugin(), cataloguePlugin(), fontPlugin(), ...pdfPlugins(), printerRomPlugin()];
}
