// The hardware check: its sheet, and what the traffic on the wire says about the printer.
export type { CheckPart } from '../diagnostics/check-parts.ts';
export { checkSheet, partsFor } from '../diagnostics/check-sheet.ts';
export { measure, STATUS_QUERY, type Measurements } from '../diagnostics/measure.ts';
export { WireLog } from '../diagnostics/wire-log.ts';
