// The code of a Swiss QR-bill: a QR Code of level M that is 46 mm wide whatever it holds, with a Swiss cross over it.
import { bwipp_qrcode } from 'bwipp';
import { msg, type Message } from '../messages/message.ts';
import { blankBitmap, isBlack, setBlack, type Bitmap } from '../model/bitmap.ts';
import { latin1Text } from '../model/bytes.ts';
import { invalid } from '../model/error.ts';
import { mmToDots } from '../model/paper.ts';
import { refuseAsTooLong } from './data-rules.ts';
import { drawMatrix } from './modules.ts';
import type { Input, SymbolPlan } from './plan.ts';

export const SWISS_QUIET_DOTS = mmToDots(5);
const SIDE_DOTS = mmToDots(46);
/** What a QR Code of version 25 holds at level M. */
const MAX_BYTES = 997;
const HEADER = /^SPC\r?\n02\d\d\r?\n/;
/** Indexes of the lines of a bill. */
const ACCOUNT_LINE = 3;
const TRAILER_LINE = 30;
/** Distances from the middle: a white cross, in a black square, in a white one of 7 mm. */
const LOGO_DOTS = { armWidth: 5, armLength: 16, black: 24, white: 28 };

/** By ISO 13616, the number with its first four characters moved to the end leaves 1 when it is divided by 97. */
function isSwissIban(iban: string): boolean {
  if (!/^(CH|LI)\d{7}[\dA-Z]{12}$/.test(iban)) return false;
  const digits = (iban.slice(4) + iban.slice(0, 4)).replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)));
  return BigInt(digits) % 97n === 1n;
}

/** Undefined outside the logo. */
function isLogoBlackAt(xDots: number, yDots: number): boolean | undefined {
  const distances = [xDots, yDots].map((dots) => Math.abs(dots + 0.5 - SIDE_DOTS / 2));
  const [near, far] = [Math.min(...distances), Math.max(...distances)];
  if (far > LOGO_DOTS.white) return undefined;
  return far < LOGO_DOTS.black && !(near < LOGO_DOTS.armWidth && far < LOGO_DOTS.armLength);
}

/** 46 mm is seldom a whole number of dots for each module, so the modules differ by a dot. */
function drawAtFullSize(modules: Bitmap): Bitmap {
  const symbol = blankBitmap(SIDE_DOTS, SIDE_DOTS);
  const moduleAt = (dots: number): number => Math.floor(((dots + 0.5) * modules.widthDots) / SIDE_DOTS);
  for (let y = 0; y < SIDE_DOTS; y++) {
    for (let x = 0; x < SIDE_DOTS; x++) {
      if (isLogoBlackAt(x, y) ?? isBlack(modules, moduleAt(x), moduleAt(y))) setBlack(symbol, x, y);
    }
  }
  return symbol;
}

export function planSwissQr({ name, data, isBinary }: Input): SymbolPlan {
  const lines = data.split(/\r?\n/);
  if (!HEADER.test(data) || lines[TRAILER_LINE] !== 'EPD') {
    invalid(
      msg('This is not the data of a QR-bill, which starts with the lines SPC and 0200, and has EPD on line 31.'),
    );
  }
  const iban = lines[ACCOUNT_LINE] ?? '';
  if (!isSwissIban(iban))
    invalid(msg('"{iban}" is not an IBAN of Switzerland or Liechtenstein.', { iban: iban.slice(0, 40) }));
  // The bill's third line says that it is UTF-8, so the symbol carries no mark for that.
  const bytes = isBinary ? data : latin1Text(new TextEncoder().encode(data));
  if (bytes.length > MAX_BYTES) refuseAsTooLong(name);
  return {
    text: data,
    draw: () => drawAtFullSize(drawMatrix(name, bwipp_qrcode, bytes, { eclevel: 'M', fixedeclevel: true })),
    measure: () => ({ widthDots: SIDE_DOTS, heightDots: SIDE_DOTS }),
  };
}

/** Warns if a QR-bill is given to a plain QR Code. */
export function swissQrDoubt(data: string): Message | undefined {
  if (!HEADER.test(data)) return undefined;
  return msg(
    'This looks like a Swiss QR-bill, whose code must be 46 mm wide and have a Swiss cross. Choose Swiss QR-bill.',
  );
}
