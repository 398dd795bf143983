import { misuse } from '../model/error.ts';
import type { Control } from './control.ts';

const ABSENT_STATION = /^(jrn|slp)/;

/** How to read a field that never changes. Undefined for one that holds no OPOS property. */
function fixedReader(value: unknown, control: Control): (() => unknown) | undefined {
  if (typeof value === 'boolean') return () => control.boolean(() => value);
  if (typeof value === 'number') return () => control.number(() => value);
  if (typeof value === 'string') return () => control.string(() => value);
  return undefined;
}

/**
 * Gives a new printer's read-only properties the two rules of OPOS that JavaScript's own lack: a fixed value reads as
 * blank while the printer is closed, and a write fails with a result code in place of a `TypeError`.
 * They are the fields of `printer`, and the getters of `prototype` that have no setter.
 */
export function enforceReadOnly(printer: object, prototype: object, control: Control): void {
  const define = (name: string, get: () => unknown): void => {
    const why = ABSENT_STATION.test(name) ? 'this printer has only a receipt station' : 'it is read-only';
    const set = (): void => control.write('open', () => misuse(`${name} cannot be written: ${why}.`));
    Object.defineProperty(printer, name, { get, set, enumerable: false, configurable: true });
  };
  for (const [name, value] of Object.entries(printer)) {
    const read = fixedReader(value, control);
    if (read) define(name, read);
  }
  // A subclass may have a getter of its own, so the look-up starts at the printer's nearest prototype.
  const inherited = Object.getPrototypeOf(printer) as object;
  for (const [name, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (get && !set) define(name, () => Reflect.get(inherited, name, printer));
  }
}
