import type { Content } from '../../index.ts';
import { holdContent, measureLengthMm } from '../../internal/jobs.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { t } from '../language.ts';
import { workspace } from '../workspace.ts';
import { confirmAction } from './confirm.ts';

/** A run is asked about if it has more pieces than this, or takes more paper. */
const MAX_USUAL_COUNT = 200;
const MAX_USUAL_METRES = 15;
/** So few pieces start at once, without being measured. */
const MAX_UNMEASURED_COUNT = 10;

export interface JobRequest {
  readonly content: Content;
  readonly title?: string;
  readonly copies?: number;
  /** How many labels or pages the content has, before `copies`. 1 when absent. */
  readonly count?: number;
  /** Gives the content to print instead, once nothing is left to ask. This is when to take a counter's numbers. */
  readonly finish?: () => Promise<Content>;
}

/** Resolves true for a run of a usual size, and otherwise asks. `lengthMm` is called only if the answer matters. */
export async function mayRun(count: number, lengthMm: () => Promise<number>): Promise<boolean> {
  if (count <= MAX_UNMEASURED_COUNT) return true;
  const exactMetres = (await lengthMm()) / 1000;
  if (count <= MAX_USUAL_COUNT && exactMetres <= MAX_USUAL_METRES) return true;
  const metres = Number(exactMetres.toPrecision(exactMetres < 100 ? 2 : 3));
  return confirmAction(
    t('Print {count, number} in one run?', { count }),
    t('That takes about {metres, plural, one {# metre} other {# metres}} of paper.', { metres }),
    t('Print all {count, number}', { count }),
  );
}

/**
 * Stores a job for the printer in use, and gives its id, or nothing if the person turned an unusually large run down.
 * Call it from a `jobButton`, or once for each scan.
 */
export async function startJob(request: JobRequest): Promise<string | undefined> {
  const { content, title, copies = 1, count = 1, finish } = request;
  const { paper, spooled } = workspace;
  const { spool } = spooled;
  if (
    !(await mayRun(
      count * copies,
      async () => copies * (await measureLengthMm(await holdContent(content), count, paper)),
    ))
  )
    return;
  if (spool && spooled.spool !== spool) invalid(msg('The printer was changed meanwhile, so nothing was printed.'));
  return (await workspace.printer.submit(finish ? await finish() : content, { title, copies })).id;
}
