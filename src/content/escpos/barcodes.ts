import { encodeBarcode, type BarcodeRequest } from '../../barcode/client.ts';
import { checkDigitOf } from '../../barcode/data-rules.ts';
import { barcodeBlock, type BarcodeBlock } from '../../layout/barcode-block.ts';
import { msg } from '../../messages/message.ts';
import type { CaptionPosition, Symbology } from '../../model/barcode.ts';
import type { Size } from '../../model/box.ts';
import { latin1Text } from '../../model/bytes.ts';
import { invalid } from '../../model/error.ts';
import { choiceOf, FIRST_COUNTED_BARCODE, numberAt } from './commands.ts';
import { isModuleSize, type EscposSettings } from './settings.ts';

/** The types of `GS k`, from 0 and again from 65. DataBar Truncated is DataBar at a lower height. */
const LINEAR_TYPES: readonly (Symbology | undefined)[] = [
  ...(['upca', 'upce', 'ean13', 'ean8', 'code39', 'itf', 'codabar', 'code93', 'code128'] as const),
  ...(['gs1-128', 'databar', 'databar', undefined, 'databar-expanded', 'code128'] as const),
];
/** The types whose data may choose its own code sets. */
const CODE_128 = 73;
const GS1_128 = 74;
/** By the number of `GS H`. Text both above and below prints below only. */
const CAPTIONS = ['none', 'above', 'below', 'below'] as const;

/** The kinds of symbol of `GS ( k`, and its functions. */
const SYMBOL = { pdf417: 48, qr: 49, maxicode: 50, stackedDatabar: 51, aztec: 53, dataMatrix: 54 };
const FUNCTION = { columns: 65, moduleSize: 67, errorLevel: 69, store: 80, print: 81 };
const MATRIX_TYPES: Readonly<Partial<Record<number, Symbology>>> = {
  [SYMBOL.pdf417]: 'pdf417',
  [SYMBOL.qr]: 'qr',
  [SYMBOL.maxicode]: 'maxicode',
  [SYMBOL.aztec]: 'aztec',
  [SYMBOL.dataMatrix]: 'datamatrix',
};
/** The symbologies in the order in which `GS Z` numbers them. */
const ONE_STEP_TYPES = ['pdf417', 'datamatrix', 'qr'] as const;
/** The data of a stacked DataBar starts with its type. */
const EXPANDED_STACKED = 76;
const QR_LEVELS = ['L', 'M', 'Q', 'H'] as const;
const DEFAULT_MODULE_DOTS = 3;
const PDF417_COLUMN_MODULES = 17;
const PDF417_FRAME_MODULES = 69;

export interface BarcodeOrder extends Omit<BarcodeRequest, 'symbology'> {
  /** Undefined for a type that cannot be printed. */
  readonly symbology: Symbology | undefined;
  readonly moduleDots: number;
  readonly barHeightDots: number;
  readonly caption: CaptionPosition;
}

/** In code set C, ESC/POS has one byte for each pair of digits. */
function withDigitPairs(data: string): string {
  const digitsOf = (byte: string): string => {
    const value = byte.charCodeAt(0);
    return value < 100 ? String(value).padStart(2, '0') : byte;
  };
  let isSetC = false;
  return data.replace(/\{.|./gs, (token) => {
    if (/^\{[ABC]/.test(token)) isSetC = token === '{C';
    return isSetC && token.length === 1 ? digitsOf(token) : token;
  });
}

/** A field of GS1-128 starts after FNC1, or with its application identifier in parentheses. */
const GS1_FIELD_START = /(?<=\{1)|(?<!\{)(?=\()/;
/** The identifier ends at a parenthesis or a space. With neither, it is one of those that have a check digit. */
const GS1_VALUE_BEFORE_STAR = /^(?:\(\d+\) ?|\d{2,4} |41\d|\d\d)([\d ]+)\*/;

/** In `GS k 74`, `*` asks for the check digit of its field, and a space is for the caption alone. */
function gs1Data(data: string): string {
  const withCheckDigit = (field: string): string =>
    field.replace(
      GS1_VALUE_BEFORE_STAR,
      (all, value: string) => all.slice(0, -1) + checkDigitOf(value.replaceAll(' ', '')),
    );
  const fields = data.replace(/\{[ABC]/g, '').split(GS1_FIELD_START);
  return fields.map(withCheckDigit).join('').replaceAll(' ', '').replaceAll('{*', '*');
}

/** `ESC Z`, with which copies of Epson's printers print a two-dimensional symbol in one step. */
export function oneStepSymbol(parameters: Uint8Array, { symbolType, barModuleDots }: EscposSettings): BarcodeOrder {
  // The first byte is a size in modules, which the encoder chooses by itself.
  const [, level = 0, size = 0] = parameters;
  const symbology = ONE_STEP_TYPES[symbolType];
  const errorLevel = QR_LEVELS.find((name, index) => name === String.fromCharCode(level) || index === choiceOf(level));
  return {
    symbology,
    data: parameters.subarray(5),
    // For PDF417 the third byte is the height of a row.
    moduleDots: symbology !== 'pdf417' && isModuleSize(size) ? size : barModuleDots,
    barHeightDots: 0,
    caption: 'none',
    ...(symbology === 'qr' && { errorLevel }),
  };
}

/** `GS k`. */
export function linearBarcode(parameters: Uint8Array, settings: EscposSettings): BarcodeOrder {
  const type = numberAt(parameters, 0);
  const isCounted = type >= FIRST_COUNTED_BARCODE;
  const data = latin1Text(isCounted ? parameters.subarray(2) : parameters.subarray(1, -1));
  const look = {
    moduleDots: settings.barModuleDots,
    barHeightDots: settings.barHeightDots,
    caption: CAPTIONS[settings.captionPosition] ?? 'none',
  };
  if (type === GS1_128) return { ...look, symbology: 'gs1-128', data: gs1Data(withDigitPairs(data)) };
  if (type === CODE_128 && /^\{[ABC]/.test(data)) {
    return { ...look, symbology: 'code128-parsed', data: withDigitPairs(data) };
  }
  // Epson's printers refuse Code 128 that chooses no code set, and others take it as text. Seiko's read it as raw
  // symbol values, which text would turn into another barcode.
  if (type === CODE_128 && /[^ -~]/.test(data)) return { ...look, symbology: 'code128-parsed', data };
  return { ...look, symbology: LINEAR_TYPES[isCounted ? type - FIRST_COUNTED_BARCODE : type], data };
}

/** `GS ( k`, which sets up and stores a two-dimensional symbol in several steps before one prints it. */
export class MatrixBarcodes {
  /** The parameters that each function was last given, by the kind of symbol and the function. */
  readonly #given = new Map<string, Uint8Array>();

  /** Gives what the command prints, if anything. */
  obey(parameters: Uint8Array): BarcodeOrder | undefined {
    const [symbol = 0, symbolFunction] = parameters;
    this.#given.set(`${symbol} ${symbolFunction}`, parameters.subarray(2));
    return symbolFunction === FUNCTION.print ? this.#order(symbol) : undefined;
  }

  #order(symbol: number): BarcodeOrder {
    const given = (symbolFunction: number): Uint8Array =>
      this.#given.get(`${symbol} ${symbolFunction}`) ?? new Uint8Array();
    const size = numberAt(given(FUNCTION.moduleSize), 0);
    const order = {
      symbology: MATRIX_TYPES[symbol],
      data: given(FUNCTION.store).subarray(1),
      moduleDots: isModuleSize(size) ? size : DEFAULT_MODULE_DOTS,
      barHeightDots: 0,
      caption: 'none',
    } as const;
    if (symbol === SYMBOL.qr) {
      return { ...order, errorLevel: QR_LEVELS[choiceOf(numberAt(given(FUNCTION.errorLevel), 0))] };
    }
    if (symbol === SYMBOL.stackedDatabar) {
      const symbology = order.data[0] === EXPANDED_STACKED ? 'databar-expanded-stacked' : 'databar-stacked';
      return { ...order, symbology, data: order.data.subarray(1) };
    }
    const columns = symbol === SYMBOL.pdf417 ? numberAt(given(FUNCTION.columns), 0) : 0;
    return columns > 0 ? { ...order, maxWidthModules: PDF417_FRAME_MODULES + columns * PDF417_COLUMN_MODULES } : order;
  }
}

/** Rejects as `invalid` when the data is wrong or the symbol cannot fit. */
export async function layOutBarcode(order: BarcodeOrder, room: Size): Promise<BarcodeBlock> {
  const { symbology, data, errorLevel, moduleDots, barHeightDots, caption } = order;
  if (!symbology) invalid(msg('Its type is not one that this printer has.'));
  const maxWidthModules = Math.min(order.maxWidthModules ?? Infinity, Math.floor(room.widthDots / moduleDots));
  const symbol = await encodeBarcode({ symbology, data, errorLevel, maxWidthModules });
  return barcodeBlock(symbol, { moduleDots, barHeightDots, caption, rotation: 0, room });
}
