import { msg, type Message } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';

/** Set well above real use. A job past one is refused whole, before anything is printed. */
const LIMITS = {
  bytes: 16_000_000,
  /** A stored format's commands count each time that it is recalled. */
  commands: 1_000_000,
  formats: 2000,
  fields: 250_000,
  fieldsOnLabel: 5000,
  characters: 4_000_000,
  charactersOnLabel: 100_000,
  /** Unpacked, at eight dots to a byte. */
  graphicBytes: 2_000_000,
  allGraphicBytes: 64_000_000,
  /** The areas of a label's fields, added up. It bounds the time and memory that drawing takes. */
  dotsOnLabel: 100_000_000,
} as const;

type Limit = keyof typeof LIMITS;

function refusal(limit: Limit): Message {
  const megabytes = LIMITS[limit] / 1e6;
  if (limit === 'bytes') return msg('The ZPL is larger than {megabytes} MB. Print it in parts.', { megabytes });
  if (limit === 'formats') {
    return msg('The ZPL has more than {count, number} different labels. Print it in parts.', { count: LIMITS.formats });
  }
  if (limit === 'graphicBytes') return msg('A graphic in the ZPL is larger than {megabytes} MB.', { megabytes });
  if (limit.endsWith('OnLabel')) return msg('A label in the ZPL has too much on it to be drawn.');
  return msg('The ZPL has too many fields or graphics for one job. Print it in parts.');
}

export function checkLimit(limit: Limit, amount: number): void {
  if (amount > LIMITS[limit]) invalid(refusal(limit));
}

/** Keeps the totals of one job. */
export class Tally {
  readonly #totals = new Map<Limit, number>();

  add(limit: Limit, amount = 1): void {
    const total = (this.#totals.get(limit) ?? 0) + amount;
    checkLimit(limit, total);
    this.#totals.set(limit, total);
  }
}
