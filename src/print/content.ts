import type { PrintWarning, Warn } from '../model/warning.ts';
import { documentKind } from '../content/document/kind.ts';
import type { PrintDocument } from '../content/document/types.ts';
import { escapesKind } from '../content/escapes/kind.ts';
import { escposKind, type EscposContent } from '../content/escpos/kind.ts';
import { fileKind, type FileContent } from '../content/file/kind.ts';
import { htmlKind, type HtmlContent } from '../content/html/kind.ts';
import { readImage } from '../content/image-source.ts';
import { hasKey, type ContentKind } from '../content/kind.ts';
import { warnIfOffsetCrops } from './offset.ts';
import { repeatPlan, type Plan } from '../content/plan.ts';
import { sequenceKind, type Sequence } from '../content/sequence/kind.ts';
import type { Setup } from '../model/setup.ts';
import { textKind, type TextContent } from '../content/text/kind.ts';
import { fetchContent, withoutWindow, type UrlContent } from '../content/url/url.ts';
import { zplKind, type ZplContent } from '../content/zpl/kind.ts';
import { refuseSourceCode, refuseUnknown, warnOfMarkup } from '../content/wrong-content.ts';

/** Anything that can be printed. Its form says what it is. */
export type Content =
  | string
  | TextContent
  | HtmlContent
  | EscposContent
  | ZplContent
  | FileContent
  | PrintDocument
  | Sequence
  | UrlContent
  | Window;

const KINDS: readonly ContentKind<unknown, unknown>[] = [
  escapesKind,
  fileKind,
  htmlKind,
  escposKind,
  zplKind,
  sequenceKind,
  documentKind,
  textKind,
];

/** Content as a job keeps it: out of the caller's reach, and fit for IndexedDB. */
export interface HeldContent {
  /** This copy can be printed again as it is. */
  readonly content: Content;
  /** The images and fonts behind the content's URLs. Planning adds those that it has to fetch. */
  readonly images: Map<string, Blob | Uint8Array>;
  /** When the job was accepted, in milliseconds since 1970. */
  readonly acceptedAtMs: number;
}

export interface PlannedContent {
  readonly plan: Plan;
  readonly warnings: readonly PrintWarning[];
}

function kindOf(content: unknown): ContentKind<unknown, unknown> {
  return KINDS.find((kind) => kind.recognises(content)) ?? refuseUnknown(content);
}

/** Copies the content at the call, so that the caller may change its own at once. */
export async function holdContent(content: Content): Promise<HeldContent> {
  const acceptedAtMs = Date.now();
  if (typeof content === 'string') refuseSourceCode(content);
  const given = withoutWindow(content);
  // Another kind of content may have a `url` among its keys.
  const isAddress = hasKey(given, 'url') && !KINDS.some((kind) => kind.recognises(given));
  const source = isAddress ? await fetchContent(given as UrlContent) : given;
  const copy = (await kindOf(source).hold(source)) as Content;
  return { content: copy, images: new Map(), acceptedAtMs };
}

/**
 * The one place where content becomes pages, for the spool, the preview, `renderToPng` and `inspect`.
 * `onDownload` hears of each file that it has to wait for, so that other jobs need not wait too.
 */
export async function planContent(
  held: HeldContent,
  setup: Setup,
  copies = 1,
  onDownload?: (download: Promise<unknown>) => void,
): Promise<PlannedContent> {
  const { content, images, acceptedAtMs } = held;
  const warnings = new Map<string, PrintWarning>();
  const warn: Warn = (warning) => warnings.set(JSON.stringify(warning), warning);
  if (typeof content === 'string') warnOfMarkup(content, warn);
  const plan = await kindOf(content).plan(content, {
    setup,
    acceptedAtMs,
    warn,
    async readFile(url) {
      if (url.startsWith('data:')) return readImage(url);
      const kept = images.get(url);
      if (kept) return kept;
      const download = readImage(url);
      onDownload?.(download);
      const file = await download;
      images.set(url, file);
      return file;
    },
  });
  await warnIfOffsetCrops(plan, setup, warn);
  return { plan: repeatPlan(plan, copies), warnings: [...warnings.values()] };
}

export async function preloadKinds(): Promise<void> {
  await Promise.all(KINDS.flatMap((kind) => kind.preload?.() ?? []));
}
