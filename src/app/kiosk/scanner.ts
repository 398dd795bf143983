import { nothing, type ReactiveController, type ReactiveControllerHost } from 'lit';
import { t } from '../language.ts';
import { recall, remember } from '../store/preferences.ts';
import { switchField } from '../ui/fields.ts';
import { evidentWay, type Readings, type WayOfReading } from './key-positions.ts';
import { Wedge } from './wedge.ts';

const WAY_KEY = 'scanner-reading';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

export interface Scan {
  readonly readings: Readings;
  /** The code. It is absent if the readings differ, and neither they nor an earlier scan show which is right. */
  readonly text?: string;
}

function knownWay(): WayOfReading | undefined {
  return (['typed', 'positions'] as const).find((way) => way === recall(WAY_KEY));
}

/** Notes how this computer's scanner is to be read, for the scans that do not show it themselves. */
export function learnWay(way: WayOfReading): void {
  remember(WAY_KEY, way);
}

/** Lets a person correct what was learnt. It shows only on a computer where the two ways have differed. */
export function wayOfReadingField(): unknown {
  const way = knownWay();
  if (!way) return nothing;
  return switchField(t('The scanner is set to a US keyboard'), way === 'positions', (isUs) =>
    learnWay(isUs ? 'positions' : 'typed'),
  );
}

function scanOf(readings: Readings): Scan {
  if (readings.typed === readings.positions) return { readings, text: readings.typed };
  const evident = evidentWay(readings);
  if (evident) learnWay(evident);
  const way = evident ?? knownWay();
  return { readings, text: way && readings[way] };
}

function fieldOf(event: Event): Field | undefined {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches('input, textarea, select') ? (target as Field) : undefined;
}

/** Gives a function that puts the field back as it is now, and tells its screen so as if a person had. */
function snapshotOf(field: Field): () => void {
  const { value } = field;
  const [start, end] = 'selectionStart' in field ? [field.selectionStart, field.selectionEnd] : [null, null];
  return () => {
    // A number field gives no value for letters, but still shows them until it is set.
    field.value = value;
    if (start !== null && 'setSelectionRange' in field) field.setSelectionRange(start, end);
    field.dispatchEvent(new Event('input', { bubbles: true }));
    // These two report a change at each key.
    if (field.matches('select, [type=date]')) field.dispatchEvent(new Event('change', { bubbles: true }));
  };
}

/** Hears a keyboard-wedge scanner wherever the focus is. What a scan typed into a field is taken out before `onScan`. */
export class Scanner implements ReactiveController {
  readonly #wedge = new Wedge();
  readonly #onScan: (scan: Scan) => void;
  readonly #onlyIn: string | undefined;
  /** How to put back each field that the present run of keys has reached. */
  readonly #restorers = new Map<Field, () => void>();

  /** With `onlyIn`, it listens only while the focus is in a field that this selector matches. */
  constructor(host: ReactiveControllerHost, onScan: (scan: Scan) => void, onlyIn?: string) {
    this.#onScan = onScan;
    this.#onlyIn = onlyIn;
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener('keydown', this.#onKey, { capture: true });
  }

  hostDisconnected(): void {
    removeEventListener('keydown', this.#onKey, { capture: true });
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    // Autofill sends key events that have no key.
    if (!event.key) return;
    const field = fieldOf(event);
    if (this.#onlyIn && !field?.matches(this.#onlyIn)) return;
    const isInField = field !== undefined && !field.matches('[type=checkbox], [type=radio]');
    const meaning = this.#wedge.read(event, isInField);
    if (meaning.kind === 'first') this.#restorers.clear();
    if (isInField && !this.#restorers.has(field)) this.#restorers.set(field, snapshotOf(field));
    if (meaning.kind === 'other' || meaning.kind === 'first') return;
    // In a field, quick keys may yet be a person's. Elsewhere a space or an Enter would press the focused button.
    if (meaning.kind !== 'scanning' || !isInField) event.preventDefault();
    if (meaning.kind !== 'scan') return;
    for (const restore of this.#restorers.values()) restore();
    this.#onScan(scanOf(meaning.readings));
  };
}

/** No screen wants a code as a count or a size. As a counter's next number, it would be printed on every label. */
export function keepScansOutOfNumbers(host: ReactiveControllerHost): void {
  new Scanner(host, () => {}, '[type=number]');
}
