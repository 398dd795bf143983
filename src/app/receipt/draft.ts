import * as v from 'valibot';
import { SYMBOLOGIES } from '../../model/barcode.ts';
import { recall, remember } from '../store/preferences.ts';

const STORAGE_KEY = 'receipt-draft';
const FORMAT_VERSION = 2;

const formSchema = v.object({
  heading: v.string(),
  details: v.string(),
  items: v.array(v.object({ name: v.string(), amount: v.string() })),
  hasLargeItems: v.boolean(),
  hasTotal: v.boolean(),
  totalName: v.string(),
  closing: v.string(),
  font: v.picklist(['sans', 'condensed', 'serif', 'mono']),
});

const version1Entries = {
  /** With tags. */
  text: v.string(),
  /** A `data:` URL. */
  logo: v.optional(v.string()),
  symbology: v.optional(v.picklist(SYMBOLOGIES)),
  barcodeData: v.optional(v.string()),
};

const draftSchema = v.object({ ...version1Entries, form: formSchema, usesTags: v.boolean() });

export type ReceiptForm = v.InferOutput<typeof formSchema>;

/** A logo, then either the form or the text, then a barcode. Both are kept, so that switching loses nothing. */
export type Draft = v.InferOutput<typeof draftSchema>;

export const BLANK_FORM: ReceiptForm = {
  heading: '',
  details: '',
  items: [],
  hasLargeItems: false,
  hasTotal: false,
  totalName: 'Total',
  closing: '',
  font: 'sans',
};

const storedSchema = v.variant('version', [
  v.object({ version: v.literal(FORMAT_VERSION), draft: draftSchema }),
  v.object({
    version: v.literal(1),
    // Version 1 had no form.
    draft: v.pipe(
      v.object(version1Entries),
      v.transform((draft): Draft => ({ ...draft, form: BLANK_FORM, usesTags: true })),
    ),
  }),
]);

export function loadDraft(): Draft | undefined {
  const result = v.safeParse(v.pipe(v.string(), v.parseJson(), storedSchema), recall(STORAGE_KEY));
  return result.success ? result.output.draft : undefined;
}

export function keepDraft(draft: Draft): void {
  remember(STORAGE_KEY, JSON.stringify({ version: FORMAT_VERSION, draft }));
}
