import { SatoPreview } from './components/sato-preview.ts';
import { SatoPrinter } from './components/sato-printer.ts';

export { SatoPreview, SatoPrinter };
export type { SatoEventDetails } from './components/events.ts';
export type { PrinterState } from './components/printer-view.ts';
export type { PrinterStrings } from './components/strings.ts';
export type { PrintWarning } from './model/warning.ts';
export type { Content } from './print/content.ts';
export type { JobState, PrintJob } from './spool/job-record.ts';
export type { PrintOptions, ReprintOptions } from './spool/job-intake.ts';

declare global {
  interface HTMLElementTagNameMap {
    'sato-printer': SatoPrinter;
    'sato-preview': SatoPreview;
  }
}

// A server has no registry, and a page may load the library twice.
const registry = globalThis.customElements as CustomElementRegistry | undefined;
if (!registry?.get('sato-printer')) registry?.define('sato-printer', SatoPrinter);
if (!registry?.get('sato-preview')) registry?.define('sato-preview', SatoPreview);
