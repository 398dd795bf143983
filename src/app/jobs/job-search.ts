import { Spool, type JobRecord } from '../../internal/jobs.ts';

/** Members of documents and of captured HTML whose values are not printed. */
const UNPRINTED_KEYS =
  /^(type|align|size|style|font|symbology|caption|src|name|namespace|attributes|sheets|fonts|images?|warnings)$/;

/** Small letters with no accents, so that "cafe" finds "Café". */
function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase();
}

/** `isData` is true within a label's rows, where the keys are the user's own. */
function textsIn(value: unknown, isData = false): string[] {
  if (typeof value === 'string' || (isData && typeof value === 'number')) return [String(value)];
  if (typeof value !== 'object' || !value || ArrayBuffer.isView(value)) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    !isData && UNPRINTED_KEYS.test(key) ? [] : textsIn(member, isData || key === 'data'),
  );
}

/** Finds jobs by their titles and by the text in them. A picture or a PDF is found by its title alone. */
export class JobSearch {
  /** Each job's text, by sequence number. It is empty while the content is being read. */
  readonly #texts = new Map<number, string>();
  readonly #onRead: () => void;

  /** `onRead` is called when more is known, and `filter` may give more. */
  constructor(onRead: () => void) {
    this.#onRead = onRead;
  }

  /** The jobs that have every word of the query. `describe` gives what else a job may be found by. */
  filter(jobs: readonly JobRecord[], query: string, describe: (job: JobRecord) => string): readonly JobRecord[] {
    const words = folded(query).split(/\s+/).filter(Boolean);
    if (words.length === 0) {
      this.#texts.clear();
      return jobs;
    }
    return jobs.filter((job) => {
      const text = `${folded(describe(job))}\n${this.#textOf(job)}`;
      return words.every((word) => text.includes(word));
    });
  }

  #textOf(job: JobRecord): string {
    if (!this.#texts.has(job.sequence)) {
      this.#texts.set(job.sequence, '');
      // A job that has just been erased has no text.
      this.#read(job).catch(() => {});
    }
    return this.#texts.get(job.sequence) ?? '';
  }

  async #read(job: JobRecord): Promise<void> {
    const { content } = await Spool.named(job.queue).store.content(job, { withFiles: false });
    this.#texts.set(job.sequence, folded(textsIn(content).join('\n')));
    this.#onRead();
  }
}
