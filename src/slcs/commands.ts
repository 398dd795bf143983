import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import type { Paper } from '../model/paper.ts';

const LINE_END = '\r\n';
const QUOTE = 0x27;
const BACKSLASH = 0x5c;
const SPACE = 0x20;
const DELETE = 0x7f;
const MEDIA_TYPES = { continuous: 'C', gap: 'G', mark: 'B' } as const;

export function command(name: string, ...parameters: (string | number)[]): Uint8Array {
  return latin1Bytes(name + parameters.join(',') + LINE_END);
}

/** No source shows how the firmware unescapes a quoted field, so these bytes never go into one. */
export function isSafeInQuotes(byte: number): boolean {
  return byte >= SPACE && byte !== QUOTE && byte !== BACKSLASH && byte !== DELETE;
}

export function commandWithData(name: string, parameters: (string | number)[], data: Uint8Array): Uint8Array {
  if (!data.every(isSafeInQuotes)) throw new RangeError(`Unsafe data reached the ${name} command.`);
  return concatBytes([latin1Bytes(`${name}${parameters.join(',')},'`), data, latin1Bytes(`'${LINE_END}`)]);
}

export function clearPage(): Uint8Array {
  return command('CB');
}

/**
 * Clears the image buffer and sizes it, in the vendor's order. The width is always the whole head's: how the firmware
 * places a narrower buffer is unknown.
 */
export function startPage({ kind, gapDots, headDots }: Paper, lengthDots: number): Uint8Array {
  return concatBytes([
    clearPage(),
    command('SM', 0, 0),
    command('SL', lengthDots, gapDots, MEDIA_TYPES[kind], 0),
    command('SW', headDots),
  ]);
}

export function printPage(copies: number): Uint8Array {
  return command('P', copies);
}

export function useCutter(isOn: boolean): Uint8Array {
  return command('CUT', isOn ? 'y' : 'n');
}

/** These may be written to flash, so they go out once per connection, and only when set. */
export function printQuality({ density, speed }: { density?: number; speed?: number }): Uint8Array {
  return concatBytes([
    ...(speed === undefined ? [] : [command('SS', speed)]),
    ...(density === undefined ? [] : [command('SD', density)]),
  ]);
}

/** Empty lines do nothing between commands, and count as that many bytes of picture inside one. */
export function emptyLines(lengthBytes: number): Uint8Array {
  return latin1Bytes(LINE_END.repeat(Math.ceil(lengthBytes / LINE_END.length)));
}

const QUERIES = { status: '^cp', model: '^PI0', firmware: '^PI2', serialNumber: '^PI4' } as const;

export type QueryName = keyof typeof QUERIES;

/** Like the vendor's, a query opens with an empty line. */
export function query(name: QueryName): Uint8Array {
  return command(LINE_END + QUERIES[name]);
}
