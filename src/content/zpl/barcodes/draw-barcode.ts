import { encodeBarcode, encodeExactly } from '../../../barcode/client.ts';
import type { ExactRequest, ExactSymbol } from '../../../barcode/exact.ts';
import { msg } from '../../../messages/message.ts';
import type { Symbology } from '../../../model/barcode.ts';
import type { Bitmap } from '../../../model/bitmap.ts';
import { box } from '../../../model/box.ts';
import { OposError } from '../../../model/error.ts';
import { bytesOf } from '../draw/field-data.ts';
import type { Drawing, Figure, ScalableSymbol } from '../draw/figure.ts';
import { quoted, type FieldContext } from '../draw/text.ts';
import type { BarcodeContent, FieldData } from '../label.ts';
import { linearSymbol } from './bars.ts';
import { LINEAR_CODES } from './linear.ts';
import { MATRIX_CODES, sizesOf } from './matrix.ts';

const QUIET_MODULES = 2;
/** ^FT takes hold of a QR Code this far below it. */
const QR_FOOT_MODULES = 3;
const MAX_KEPT_SYMBOLS = 10_000;
const GS = '\x1d';
/** The class of service, the country and the postal code, which has nine digits in mode 2 and six characters in mode 3. */
const MAXICODE_ADDRESSES = { 2: /^(\d{3})(\d{3})(\d{9})/, 3: /^(\d{3})(\d{3})([ "-:A-Z]{6})/ };
// eslint-disable-next-line no-control-regex -- RS and GS part a carrier's message
const MAXICODE_HEADER = /^\[\)>\x1e01\x1d\d\d/;
/** By the type in ^BR, with the height of a row where the symbol has only one. */
const DATABARS: Readonly<Partial<Record<number, readonly [Symbology, heightModules?: number]>>> = {
  1: ['databar', 33],
  2: ['databar', 13],
  3: ['databar-stacked'],
  4: ['databar-stacked'],
  6: ['databar-expanded', 34],
};

/** Data that a symbology cannot hold spoils only its field. Any other failure is the job's. */
function nothingIfRefused(error: unknown): undefined {
  if (!(error instanceof OposError) || error.reason !== 'invalid') throw error;
}

/** Keeps a job's symbols, since each label is laid out once to be checked and again to be printed. */
export class SymbolCache {
  readonly #kept = new Map<string, ExactSymbol | undefined>();

  async firstOf(requests: readonly ExactRequest[]): Promise<ExactSymbol | undefined> {
    const key = JSON.stringify(requests);
    if (this.#kept.has(key)) return this.#kept.get(key);
    let symbol: ExactSymbol | undefined;
    for (const request of requests) {
      if (request.data !== '') symbol ??= await encodeExactly(request).catch(nothingIfRefused);
    }
    if (this.#kept.size < MAX_KEPT_SYMBOLS) this.#kept.set(key, symbol);
    return symbol;
  }
}

function pictureFigure(bitmap: Bitmap, widthDots: number, heightDots: number, footDots = 0): Figure {
  const marks = [{ kind: 'picture', box: box(0, 0, widthDots, heightDots), bitmap }] as const;
  return { widthDots, heightDots, baselineDots: heightDots + footDots, marks };
}

function matrixSymbol(modules: Bitmap, moduleDots: number, rowDots?: number, footModules = 0): ScalableSymbol {
  const figureAt = (paperDots: number, scale: number): Figure => {
    const rowOnPaper = rowDots === undefined ? paperDots : Math.max(1, Math.floor(rowDots * scale + 0.25));
    const [widthDots, heightDots] = [modules.widthDots * paperDots, modules.heightDots * rowOnPaper];
    return pictureFigure(modules, widthDots / scale, heightDots / scale, footModules * moduleDots);
  };
  return { moduleDots, quietModules: QUIET_MODULES, figureAt };
}

function drawingOf(symbol: ScalableSymbol): Drawing {
  return { role: 'symbol', symbol, figure: symbol.figureAt(symbol.moduleDots, 1) };
}

/** ZPL puts the address first. A scanner gives it after the header, which is also how the encoder takes it. */
function maxiCodeMessage(data: string, mode: number): string | undefined {
  if (mode !== 2 && mode !== 3) return data;
  const [address, service, country, postalCode] = MAXICODE_ADDRESSES[mode].exec(data) ?? [];
  if (address === undefined) return undefined;
  const rest = data.slice(address.length);
  const [header = ''] = MAXICODE_HEADER.exec(rest) ?? [];
  return header + [postalCode, country, service, rest.slice(header.length)].join(GS);
}

/** A MaxiCode has one size, whatever the printer's resolution. */
async function maxiCode(data: string, { parameters }: BarcodeContent, trueScale: number): Promise<Drawing | undefined> {
  const message = maxiCodeMessage(data, parameters.integer(0) ?? 2);
  const symbol = message && (await encodeBarcode({ symbology: 'maxicode', data: message }).catch(nothingIfRefused));
  if (!symbol) return undefined;
  const { modules } = symbol;
  const figure = pictureFigure(modules, modules.widthDots / trueScale, modules.heightDots / trueScale);
  return { role: 'picture', figure };
}

async function dataBar(data: string, { parameters }: BarcodeContent): Promise<Drawing | undefined> {
  const [symbology, heightModules] = DATABARS[parameters.integer(1) ?? 1] ?? [];
  if (!symbology) return undefined;
  const padded = symbology === 'databar-expanded' ? data : data.padStart(13, '0');
  const symbol = await encodeBarcode({ symbology, data: padded }).catch(nothingIfRefused);
  const moduleDots = parameters.integer(2, 1, 10) ?? 2;
  return symbol && drawingOf(matrixSymbol(symbol.modules, moduleDots, heightModules && heightModules * moduleDots));
}

export interface BarcodeContext extends FieldContext {
  readonly symbols: SymbolCache;
  /** Our dots to each of the label's. */
  readonly trueScale: number;
}

async function encode(data: string, content: BarcodeContent, context: BarcodeContext): Promise<Drawing | undefined> {
  const { command, parameters, defaults } = content;
  if (command === 'BD') return maxiCode(data, content, context.trueScale);
  if (command === 'BR') return dataBar(data, content);
  const linear = LINEAR_CODES[command]?.(data, parameters);
  const matrix = MATRIX_CODES[command]?.(data, content, context.dpi);
  const encoded = await context.symbols.firstOf(linear ? [linear.request] : (matrix?.requests ?? []));
  if (!encoded) return undefined;
  if ((linear ?? matrix)?.dropsData) {
    const wording = msg('The barcode for “{data}” will not scan as exactly that. Check its data.', {
      data: quoted(data),
    });
    context.report('doubtful-code', wording);
  }
  if ('widths' in encoded) return linear && drawingOf(linearSymbol(linear, encoded, content, context.dpi));
  if (!matrix) return undefined;
  const { moduleDots, rowDots } = sizesOf(matrix, encoded.modules, defaults.heightDots);
  return drawingOf(matrixSymbol(encoded.modules, moduleDots, rowDots, command === 'BQ' ? QR_FOOT_MODULES : 0));
}

export async function drawBarcode(
  content: BarcodeContent,
  field: FieldData,
  context: BarcodeContext,
): Promise<Drawing | undefined> {
  const bytes = bytesOf(field, context.steps);
  if (bytes === '') return undefined;
  const drawing = await encode(bytes, content, context);
  if (!drawing) {
    const [name, data] = [`^${content.command}`, quoted(bytes)];
    context.report('skipped', msg('The barcode {name} cannot be made for “{data}”, and is left out.', { name, data }));
  }
  return drawing;
}
