import type { BarcodeSymbol } from '../model/barcode.ts';
import { lazy } from '../runtime/lazy.ts';
import { WorkerClient } from '../runtime/worker-client.ts';
import url from './barcode.worker.ts?worker&url';
import type { ExactRequest, ExactSymbol } from './exact.ts';
import { MAX_DATA_LENGTH, type BarcodeCheck, type BarcodeRequest } from './request.ts';

export type { BarcodeCheck, BarcodeRequest } from './request.ts';

const BATCH_SIZE = 250;

const worker = new WorkerClient(
  'barcode',
  url,
  lazy('the barcode encoders', () => import('./service.ts')),
);

/** A copy that is cheap to post. Huge data is cut to just over the limit, and a view leaves the rest of its buffer behind. */
function compact(request: BarcodeRequest): BarcodeRequest {
  const { data } = request;
  const end = MAX_DATA_LENGTH + 1;
  return {
    ...request,
    data: typeof data === 'string' ? data.slice(0, end) : new Uint8Array(data.subarray(0, end)),
  };
}

/** Data that the symbology cannot hold is refused as `invalid`, with the reason. */
export async function encodeBarcode(request: BarcodeRequest): Promise<BarcodeSymbol> {
  return worker.call('encode', compact(request));
}

/** The same for a printer language, with none of our own rules or choices. */
export function encodeExactly(request: ExactRequest): Promise<ExactSymbol> {
  return worker.call('encodeExactly', request);
}

/** Answers for each request, in order. It works in batches, so that a print need not wait for the whole check. */
export async function checkBarcodes(requests: readonly BarcodeRequest[]): Promise<BarcodeCheck[]> {
  const checks: BarcodeCheck[] = [];
  while (checks.length < requests.length) {
    const batch = requests.slice(checks.length, checks.length + BATCH_SIZE).map(compact);
    checks.push(...(await worker.call('checkSome', batch)));
  }
  return checks;
}

export function preloadBarcodes(): Promise<void> {
  return worker.preload();
}
