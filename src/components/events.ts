import type { OposError } from '../model/error.ts';
import type { PrintWarning } from '../model/warning.ts';
import type { PrintJob } from '../spool/job-record.ts';
import type { PrinterState } from './printer-view.ts';

export interface SatoEventDetails {
  'sato-state': { readonly state: PrinterState; readonly message: string };
  'sato-job': { readonly job: PrintJob };
  'sato-error': { readonly error: OposError };
  'sato-render': {
    readonly pageCount: number;
    readonly hasStandIns: boolean;
    readonly warnings: readonly PrintWarning[];
  };
}

type SatoEvents = { [Name in keyof SatoEventDetails]: CustomEvent<SatoEventDetails[Name]> };

declare global {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it merges our events into the DOM's
  interface GlobalEventHandlersEventMap extends SatoEvents {}
}

export function emit<Name extends keyof SatoEventDetails>(
  host: Element,
  name: Name,
  detail: SatoEventDetails[Name],
): void {
  host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
}
