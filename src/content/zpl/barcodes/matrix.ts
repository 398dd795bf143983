// What each command for a two-dimensional barcode makes of its parameters and its data.
import type { ExactRequest } from '../../../barcode/exact.ts';
import type { Bitmap } from '../../../model/bitmap.ts';
import type { BarcodeContent } from '../label.ts';
import { MAX_MODULE_DOTS } from '../read/parameters.ts';

export interface MatrixCode {
  /** The first that can hold the data is used. */
  readonly requests: readonly ExactRequest[];
  /** When absent, the symbol is about as high as ^BY says. */
  readonly moduleDots?: number;
  /** Set where the modules are not square. With `'share'`, the rows share the height of ^BY. */
  readonly rowDots?: number | 'share';
  /** The start of the data was taken for switches, though it does not look like them. */
  readonly dropsData?: boolean;
}

type Reader = (data: string, content: BarcodeContent, dpi: number) => MatrixCode;

const QR_MIXED_HEADER = /^D\d{4}[\dA-F]{2},/i;
const AZTEC = { usualPercent: 23, minPercent: 5, maxPercent: 95, compact: 100, full: 200, rune: 300 };
const PDF417 = { maxColumns: 30, maxRows: 90, frameModules: 69, columnModules: 17, rowModules: 3 };
// prettier-ignore
const DATA_MATRIX_SIDES = [
  10, 12, 14, 16, 18, 20, 22, 24, 26, 32, 36, 40, 44, 48, 52, 64, 72, 80, 88, 96, 104, 120, 132, 144,
];
const DATA_MATRIX_RECTANGLES = ['8x18', '8x32', '12x26', '12x36', '16x36', '16x48'];
/** The numbers of rows of MicroPDF417, for one to four columns, in the order of ^BF's modes. */
const MICRO_PDF417_ROWS = [
  [11, 14, 17, 20, 24, 28],
  [8, 11, 14, 17, 20, 23, 26],
  [6, 8, 10, 12, 15, 20, 26, 32, 38, 44],
  [6, 8, 10, 12, 15, 20, 26, 32, 38, 44, 4],
];

function magnificationOf({ parameters }: BarcodeContent, index: number, dpi: number): number {
  return Math.min(MAX_MODULE_DOTS, parameters.dots(index) || (dpi === 300 ? 3 : 2));
}

/** In manual input, each part starts with its mode, and one of bytes also with their number. */
function qrManualData(parts: string, isMixed: boolean): string {
  let data = '';
  for (let rest = parts; rest !== '';) {
    const [mode = '', count] = /^(?:B(\d{4})|[NAK])?/i.exec(rest) ?? [];
    const comma = rest.indexOf(',', mode.length + Number(count ?? 0));
    const end = isMixed && comma >= 0 ? comma : rest.length;
    data += rest.slice(mode.length, end);
    rest = rest.slice(end + 1);
  }
  return data;
}

/** The first three characters are always switches: the level of error correction, the kind of input, and a comma. */
const qrCode: Reader = (field, content, dpi) => {
  const isMixed = QR_MIXED_HEADER.test(field);
  const switched = field.replace(QR_MIXED_HEADER, '');
  const [switches, rest] = [switched.slice(0, 3).toUpperCase(), switched.slice(3)];
  const eclevel = /^[HQML]/.exec(switches)?.[0] ?? content.parameters.choice(3, 'H', 'M', 'L') ?? 'Q';
  const data = switches.charAt(1) === 'M' ? qrManualData(rest, isMixed) : rest;
  const requests = [{ encoder: 'qrcode', data, options: { eclevel } }] as const;
  return { requests, moduleDots: magnificationOf(content, 2, dpi), dropsData: !/^(..,| {3})/.test(switches) };
};

const aztec: Reader = (data, content, dpi) => {
  const size = content.parameters.integer(3, 1, AZTEC.rune) ?? AZTEC.usualPercent;
  const eclevel = Math.max(AZTEC.minPercent, Math.min(AZTEC.maxPercent, size));
  let choices: object[] = [{ format: 'compact', eclevel }, { eclevel }];
  if (size === AZTEC.rune) choices = [{ format: 'rune' }];
  else if (size > AZTEC.full) choices = [{ layers: size - AZTEC.full, eclevel: AZTEC.minPercent }];
  else if (size > AZTEC.compact)
    choices = [{ format: 'compact', layers: size - AZTEC.compact, eclevel: AZTEC.minPercent }];
  const requests = choices.map((options) => ({ encoder: 'azteccode', data, options }) as const);
  return { requests, moduleDots: magnificationOf(content, 1, dpi) };
};

/** Rewrites ^BX's escapes for the encoder. A leading FNC1 marks GS1 data, and a later one separates two fields. */
function dataMatrixData(field: string, escape: string): string {
  let data = '';
  for (let index = 0; index < field.length; index++) {
    const character = field.charAt(index);
    const [code] = (character === escape && /^(1|d\d{3}|5\d{3}|[@-_])/.exec(field.slice(index + 1, index + 5))) || [];
    let literal = character;
    if (character === escape && field.charAt(index + 1) === escape) index++;
    else if (code !== undefined) {
      index += code.length;
      literal = String.fromCharCode(code.startsWith('d') ? Number(code.slice(1)) & 0xff : code.charCodeAt(0) & 0x1f);
      if (/^[15]/.test(code)) {
        data += code === '1' ? '^FNC1' : `^ECI000${code.slice(1)}`;
        continue;
      }
    }
    data += literal === '^' ? '^^' : literal;
  }
  return data;
}

/** Qualities below 200 are obsolete forms that few scanners read, so every quality prints as ECC 200. */
const dataMatrix: Reader = (field, { parameters: given }) => {
  // Firmware differs over whether the escape is a tilde or an underscore when none is named.
  const usualEscape = field.startsWith('_1') ? '_' : '~';
  const data = dataMatrixData(field, given.integer(2) === 200 ? given.text(6).charAt(0) || usualEscape : '');
  const [columns = 0, rows = 0] = [given.integer(3), given.integer(4)];
  const side = DATA_MATRIX_SIDES.find((each) => each >= Math.max(columns, rows));
  const sizes: object[] = [{}];
  if (columns + rows > 0 && side) sizes.unshift({ rows: side, columns: side });
  if (given.letter(7) === '2') sizes.unshift({ format: 'rectangle' });
  if (DATA_MATRIX_RECTANGLES.includes(`${rows}x${columns}`)) sizes.unshift({ format: 'rectangle', rows, columns });
  const requests = sizes.map(
    (size) => ({ encoder: 'datamatrix', data, options: { ...size, parsefnc: true } }) as const,
  );
  return { requests, moduleDots: Math.min(MAX_MODULE_DOTS, given.dots(1) ?? 0) || undefined };
};

function withLineBreaks(field: string): string {
  return field.replace(/\\([&\\])/g, (_, sign) => (sign === '&' ? '\r\n' : '\\'));
}

const pdf417: Reader = (field, { parameters: given, defaults }) => {
  const [columns = 0, rows = 0] = [given.integer(3, 1, PDF417.maxColumns), given.integer(4, 3, PDF417.maxRows)];
  const eclevel = given.integer(2, 0, 8) ?? 0;
  const options = { eclevel, fixedeclevel: true, compact: given.yes(5) ?? false, rowmult: 1 };
  const data = withLineBreaks(field);
  const request = (count: number, maxRows?: number): ExactRequest => ({
    encoder: 'pdf417',
    data,
    options: { ...options, columns: count, rows },
    maxRows,
  });
  // Left to choose, a printer takes the fewest columns that need no more than the rows given, or else that make the
  // symbol about twice as wide as it is high.
  const counts = Array.from({ length: PDF417.maxColumns }, (_, index) => index + 1);
  const rowsAt = (count: number): number =>
    rows || (PDF417.frameModules + PDF417.columnModules * (count + 1)) / (2 * PDF417.rowModules);
  const requests = columns > 0 ? [request(columns)] : counts.map((count) => request(count, rowsAt(count)));
  return { requests, moduleDots: defaults.moduleDots, rowDots: given.dots(1) || 'share' };
};

const microPdf417: Reader = (field, { parameters: given, defaults }) => {
  const sizes = MICRO_PDF417_ROWS.flatMap((all, index) => all.map((rows) => ({ rows, columns: index + 1 })));
  const options = { ...(sizes[given.integer(2) ?? 0] ?? sizes[0]), rowmult: 1 };
  const requests = [{ encoder: 'micropdf417', data: withLineBreaks(field), options }] as const;
  return { requests, moduleDots: defaults.moduleDots, rowDots: given.dots(1) || 'share' };
};

export const MATRIX_CODES: Readonly<Partial<Record<string, Reader>>> = {
  B0: aztec,
  B7: pdf417,
  BF: microPdf417,
  BO: aztec,
  BQ: qrCode,
  BX: dataMatrix,
};

/** The sizes of a module and of a row, in the label's dots. */
export function sizesOf(
  code: MatrixCode,
  modules: Bitmap,
  heightDots: number,
): { moduleDots: number; rowDots?: number } {
  const shareDots = heightDots / modules.heightDots;
  const moduleDots = code.moduleDots ?? Math.max(1, Math.round(shareDots));
  return { moduleDots, rowDots: code.rowDots === 'share' ? Math.max(1, Math.floor(shareDots)) : code.rowDots };
}
