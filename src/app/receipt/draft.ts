import * as v from 'valibot';
import type { Content } from '../../print/content.ts';
import { loadPreview } from '../../print/render.ts';
import type { ReceiptBlock, ReceiptDocument } from '../../print/document/types.ts';
import { FONT_A } from '../../layout/text-style.ts';
import { SYMBOLOGIES } from '../../model/barcode.ts';
import { latin1Text } from '../../model/bytes.ts';
import type { Paper } from '../../model/paper.ts';
import { charsAcross } from '../../print/escapes/settings.ts';
import { prepareImage } from '../../raster/client.ts';
import { recall, remember } from '../preferences.ts';
import { CUT, escapedLines, firstWords, printData } from './markup.ts';

const STORAGE_KEY = 'receipt-draft';
const FORMAT_VERSION = 1;
const BARCODE_GAP: ReceiptBlock = { type: 'feed', mm: 2 };
const LOGO_FIT = { maxWidthDots: 384, maxHeightDots: 240, tooWide: 'shrink' } as const;

const draftSchema = v.object({
  text: v.string(),
  /** A `data:` URL. */
  logo: v.optional(v.string()),
  symbology: v.optional(v.picklist(SYMBOLOGIES)),
  barcodeData: v.optional(v.string()),
});

/** A receipt as it is edited: a logo, then text with tags, then a barcode. */
export type Draft = Readonly<v.InferOutput<typeof draftSchema>>;

export interface Receipt {
  readonly title: string;
  /** Undefined when there is nothing to print. */
  readonly content: Content | undefined;
}

function receiptPart(blocks: ReceiptBlock[]): ReceiptDocument {
  return { version: 1, type: 'receipt', blocks, cut: false };
}

export function receiptOf({ text, logo, symbology, barcodeData: data }: Draft, paper: Paper): Receipt {
  const lines = text.trim() ? escapedLines(text, charsAcross(paper.widthDots, FONT_A)) : [];
  const title = firstWords(lines) ?? 'Receipt';
  const head: ReceiptBlock[] = logo ? [{ type: 'image', src: logo, dither: false }] : [];
  const foot: ReceiptBlock[] = symbology && data ? [BARCODE_GAP, { type: 'barcode', symbology, data }] : [];
  if (head.length + lines.length + foot.length === 0) return { title, content: undefined };
  const sequence = [receiptPart(head), printData(lines), receiptPart(foot), CUT];
  return { title, content: { sequence } as unknown as Content };
}

/** Reduced to the dots that will print, so that any photo is small enough to keep. */
export async function logoFrom(file: Blob): Promise<string> {
  const [bitmap, { pagesToPng }] = await Promise.all([prepareImage(file, LOGO_FIT), loadPreview()]);
  return `data:image/png;base64,${btoa(latin1Text(pagesToPng([bitmap])))}`;
}

export function loadDraft(): Draft | undefined {
  const stored = v.object({ version: v.literal(FORMAT_VERSION), draft: draftSchema });
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), stored), recall(STORAGE_KEY));
  return result.success ? result.output.draft : undefined;
}

export function keepDraft(draft: Draft): void {
  remember(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, draft }));
}
