import type { BarcodeSymbol } from '../model/barcode.ts';
import { latin1Text } from '../model/bytes.ts';
import { invalid, OposError } from '../model/error.ts';
import { refuseAsTooLong } from './data-rules.ts';
import { MAX_DATA_LENGTH, type BarcodeCheck, type BarcodeRequest } from './request.ts';
import { SPECS, type SymbologySpec } from './symbologies.ts';
import type { Plan, Size } from './plan.ts';

/** Short, because the service may be running on the main thread. */
const CHECK_SLICE_MS = 20;
const MAX_KNOWN_SIZES = 1000;
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}]/gu;

/** The rows of a spreadsheet mostly share a few patterns, so few of them need encoding to be checked. */
const sizeByPattern = new Map<string, Size>();

function planFor({ name, plan }: SymbologySpec, { data, maxWidthModules }: BarcodeRequest): Plan {
  if (data.length === 0) invalid(`${name} needs some data, but it is empty.`);
  if (data.length > MAX_DATA_LENGTH) refuseAsTooLong(name);
  const isBinary = typeof data !== 'string';
  return plan({ name, data: isBinary ? latin1Text(data) : data, isBinary, maxWidthModules });
}

function encode(request: BarcodeRequest): BarcodeSymbol {
  const { symbology } = request;
  const spec = SPECS[symbology];
  const { text, draw } = planFor(spec, request);
  const { shape, quietModules } = spec;
  return { symbology, shape, quietModules, modules: draw(), text: text.replace(UNPRINTABLE, ' ') };
}

function patternOf({ symbology, data, maxWidthModules }: BarcodeRequest): string {
  const characters = typeof data === 'string' ? data : latin1Text(data);
  const kinds = characters.replace(/\d/g, '0').replace(/[A-Z]/g, 'A').replace(/[a-z]/g, 'a');
  return [symbology, maxWidthModules, typeof data, kinds].join();
}

function sizeOf(request: BarcodeRequest, { draw, measure = draw, isSizedByPattern }: Plan): Size {
  if (!isSizedByPattern) return measure();
  if (sizeByPattern.size >= MAX_KNOWN_SIZES) sizeByPattern.clear();
  const pattern = patternOf(request);
  const size = sizeByPattern.get(pattern) ?? measure();
  sizeByPattern.set(pattern, size);
  return size;
}

function check(request: BarcodeRequest): BarcodeCheck {
  const spec = SPECS[request.symbology];
  try {
    const { widthDots, heightDots } = sizeOf(request, planFor(spec, request));
    return { widthModules: widthDots, heightModules: heightDots, quietModules: spec.quietModules, shape: spec.shape };
  } catch (error) {
    if (error instanceof OposError) return { error: error.message };
    throw error;
  }
}

/** Checks requests from the first on, for as long as one slice of time lasts. */
function checkSome(requests: readonly BarcodeRequest[]): BarcodeCheck[] {
  const endMs = performance.now() + CHECK_SLICE_MS;
  const checks: BarcodeCheck[] = [];
  for (const request of requests) {
    checks.push(check(request));
    if (performance.now() > endMs) break;
  }
  return checks;
}

export const service = { encode, checkSome };
