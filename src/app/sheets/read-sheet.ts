import { OposError } from '../../index.ts';
import { msg } from '../../messages/message.ts';
import { startWorker } from '../../runtime/worker-start.ts';
import { type WorkerMessage, type WorkerRequest } from '../../runtime/worker-protocol.ts';
import { lazy } from '../../runtime/lazy.ts';
import { inputFieldsOf, type Template } from '../templates/template.ts';
import { unpackRows } from './read/packed-rows.ts';
import type { PackedSheet, Reading } from './read/parse-sheet.ts';
import workerUrl from './read/sheet.worker.ts?worker&url';
import type { Sheet } from './sheet.ts';
import type { SheetSource } from './source.ts';

/** Long enough for the largest workbook on a phone. A worker that ran out of memory says nothing. */
const READ_LIMIT_MS = 120_000;

const loadParser = lazy('the sheet reader', () => import('./read/parse-sheet.ts'));

/** Each file gets a worker of its own, so that the memory which a large workbook took is given back. */
async function parseInWorker(...args: [SheetSource, Reading]): Promise<PackedSheet> {
  const { worker } = (await startWorker('sheet', workerUrl).catch(() => undefined)) ?? {};
  if (!worker) return (await loadParser()).parseSheet(...args);
  let timer: ReturnType<typeof setTimeout> | undefined;
  return new Promise<PackedSheet>((resolve, reject) => {
    const giveUp = (): void => reject(new OposError('invalid', msg('It is too much for this device. Split it up.')));
    timer = setTimeout(giveUp, READ_LIMIT_MS);
    worker.onerror = giveUp;
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => {
      if (data.type === 'result') resolve(data.result as PackedSheet);
      if (data.type === 'error') reject(new OposError(data.reason, data.wording));
    };
    worker.postMessage({ id: 1, method: 'parseSheet', args } satisfies WorkerRequest);
  }).finally(() => {
    clearTimeout(timer);
    worker.terminate();
  });
}

/** The browser's `language` helps to guess an encoding. */
export async function readSheet(
  source: SheetSource,
  template: Template,
  language = navigator.language,
): Promise<Sheet> {
  const locale = template.label.locale ?? new Intl.NumberFormat().resolvedOptions().locale;
  const { packedRows, ...sheet } = await parseInWorker(source, { fields: inputFieldsOf(template), language, locale });
  return { ...sheet, rows: await unpackRows(packedRows) };
}
