import { BLANK_FORM, type Draft, type ReceiptForm } from './draft.ts';
import logo from './sample-logo.png?inline';

function sample(form: Partial<ReceiptForm>, extras: Partial<Draft> = {}): Draft {
  return { usesTags: false, text: '', form: { ...BLANK_FORM, ...form }, ...extras };
}

function itemsOf(amounts: Readonly<Record<string, string>>): ReceiptForm['items'] {
  return Object.entries(amounts).map(([name, amount]) => ({ name, amount }));
}

export const SAMPLES = {
  Café: sample(
    {
      heading: 'Harbour Café',
      details: '12 Quay Street · Open daily 7–18\nOrder 1042 · Table 6',
      items: itemsOf({ '2 × Flat white': '€7.60', '1 × Almond croissant': '€3.90', '1 × Sourdough toast': '€5.50' }),
      hasTotal: true,
      closing: 'Prices include 10% VAT\nThank you, and see you soon!',
    },
    { logo, symbology: 'code128', barcodeData: 'HC-1042' },
  ),
  Kitchen: sample({
    heading: 'TABLE 6\nALLERGY: SESAME',
    details: 'Order 1042 · 2 guests',
    items: itemsOf({ 'Toast, no butter': '× 1', 'Croissant, warmed': '× 2' }),
    hasLargeItems: true,
    font: 'condensed',
  }),
  Queue: sample(
    { heading: 'Your number\nA 27', details: 'Scan to follow the queue' },
    { symbology: 'qr', barcodeData: 'https://example.com/queue/A27' },
  ),
  Languages: sample({
    heading: 'Thank you',
    items: itemsOf({
      Japanese: 'ありがとうございます',
      Chinese: '谢谢惠顾',
      Korean: '감사합니다',
      Hindi: 'धन्यवाद',
      Tamil: 'நன்றி',
      Thai: 'ขอบคุณ',
      Arabic: 'شكرا لكم',
      Hebrew: 'תודה רבה',
      Greek: 'Ευχαριστούμε',
      Ukrainian: 'Дякуємо',
    }),
  }),
  Blank: sample({}),
};

/** Offered only to a person who has asked for tags. */
export const TAG_SAMPLES = {
  Styles: sample(
    {},
    {
      usesTags: true,
      text: `<bold>Bold<normal>, <italic>italic<normal>, <underline>underlined<normal>, <reverse>reversed
<wide>Wide<normal> <tall>Tall<normal> <large>Large
Left<center>Centre<right>Right
<rule>
Any OPOS escape works:
<ESC|5hC><ESC|4vC>Huge
<ESC|3fT>Another typeface<ESC|0fT>
`,
    },
  ),
};
