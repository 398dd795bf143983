import { msg } from '../messages/message.ts';
import type { BarcodeSymbol } from '../model/barcode.ts';
import { latin1Text } from '../model/bytes.ts';
import { invalid, OposError } from '../model/error.ts';
import { refuseAsTooLong } from './data-rules.ts';
import { encodeExactly } from './exact.ts';
import { MAX_DATA_LENGTH, type BarcodeCheck, type BarcodeRequest } from './request.ts';
import { SPECS } from './symbologies.ts';
import type { SymbolPlan, Size } from './plan.ts';

/** How long one call may go on checking. It is short because the service may be running on the main thread. */
const CHECK_SLICE_MS = 20;
const MAX_KNOWN_SIZES = 1000;
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}]/gu;

/** The rows of a spreadsheet mostly share a few patterns, so few of them need encoding to be checked. */
const knownSizes = new Map<string, Size>();

function planFor({ symbology, data, ...wishes }: BarcodeRequest): SymbolPlan {
  const { name, plan } = SPECS[symbology];
  if (data.length === 0) invalid(msg('{name} needs some data, but it is empty.', { name }));
  if (data.length > MAX_DATA_LENGTH) refuseAsTooLong(name);
  const isBinary = typeof data !== 'string';
  return plan({ name, data: isBinary ? latin1Text(data) : data, isBinary, ...wishes });
}

/** All of a symbol but its modules. */
function describe(request: BarcodeRequest, plan: SymbolPlan): Omit<BarcodeSymbol, 'modules'> {
  const { symbology = request.symbology, text, addOn, wideElements, doubt } = plan;
  const { shape, quietModules } = SPECS[symbology];
  return { symbology, shape, quietModules, text: text.replace(UNPRINTABLE, ' '), addOn, wideElements, doubt };
}

function encode(request: BarcodeRequest): BarcodeSymbol {
  const plan = planFor(request);
  return { ...describe(request, plan), modules: plan.draw() };
}

function sizeOf(
  { symbology, data, maxWidthModules, errorLevel }: BarcodeRequest,
  { draw, measure = draw, sizeKey }: SymbolPlan,
): Size {
  if (sizeKey === undefined) return measure();
  if (knownSizes.size >= MAX_KNOWN_SIZES) knownSizes.clear();
  const key = [symbology, maxWidthModules, errorLevel, typeof data, sizeKey].join();
  const size = knownSizes.get(key) ?? measure();
  knownSizes.set(key, size);
  return size;
}

function check(request: BarcodeRequest): BarcodeCheck {
  try {
    const plan = planFor(request);
    const { widthDots, heightDots } = sizeOf(request, plan);
    return { ...describe(request, plan), widthModules: widthDots, heightModules: heightDots };
  } catch (error) {
    if (error instanceof OposError) return { error: error.message, wording: error.wording };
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

export const service = { encode, encodeExactly, checkSome };
