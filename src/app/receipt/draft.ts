import * as v from 'valibot';
import { totalOf } from '../../fields/money.ts';
import { SYMBOLOGIES } from '../../model/barcode.ts';
import { t } from '../language.ts';
import type { EarlierWork } from '../store/in-hand.ts';
import { recall, remember } from '../store/preferences.ts';
import { labelLocale } from '../templates/region.ts';

const EARLIER_KEY = 'receipt-draft';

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
  /** The receipt as it is written with tags. */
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

export function blankForm(): ReceiptForm {
  return {
    heading: '',
    details: '',
    items: [],
    hasLargeItems: false,
    hasTotal: false,
    totalName: t('Total'),
    closing: '',
    font: 'sans',
  };
}

/** Throws when the amounts cannot be added up. */
export function totalOfForm({ items }: ReceiptForm): string {
  return totalOf(
    items.map(({ amount }) => amount),
    labelLocale(),
  );
}

const storedSchema = v.variant('version', [
  v.object({ version: v.literal(2), draft: draftSchema }),
  v.object({
    version: v.literal(1),
    // Version 1 had no form.
    draft: v.pipe(
      v.object(version1Entries),
      v.transform((draft): Draft => ({ ...draft, form: blankForm(), usesTags: true })),
    ),
  }),
]);

/** Where 0.1.0 and 0.2.0 kept the one draft that all tabs shared. */
export const earlierDraft: EarlierWork<Draft> = {
  read() {
    const result = v.safeParse(v.pipe(v.string(), v.parseJson(), storedSchema), recall(EARLIER_KEY));
    return result.success ? result.output.draft : undefined;
  },
  forget: () => remember(EARLIER_KEY, undefined),
};
