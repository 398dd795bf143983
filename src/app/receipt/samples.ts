// Receipts to start from, in the app's language and its region's currency.
import { languageTag, t } from '../language.ts';
import { samplePrice } from '../templates/region.ts';
import { blankForm, type Draft, type ReceiptForm } from './draft.ts';
import logo from './sample-logo.png?inline';

export type Sample = readonly [name: string, draft: Draft];

const THANKS = {
  ja: 'ありがとうございます',
  zh: '谢谢惠顾',
  ko: '감사합니다',
  hi: 'धन्यवाद',
  ta: 'நன்றி',
  th: 'ขอบคุณ',
  ar: 'شكرا لكم',
  he: 'תודה רבה',
  // eslint-disable-next-line messages/no-bare-words -- It shows the script.
  ...{ el: 'Ευχαριστούμε', uk: 'Дякуємо' },
};

function sample(form: Partial<ReceiptForm>, extras: Partial<Draft> = {}): Draft {
  return { usesTags: false, text: '', form: { ...blankForm(), ...form }, ...extras };
}

export function cafeSample(): Draft {
  const items = [
    { name: t('2 × Flat white'), amount: samplePrice(7.6) },
    { name: t('1 × Almond croissant'), amount: samplePrice(3.9) },
    { name: t('1 × Sourdough toast'), amount: samplePrice(5.5) },
  ];
  const details = [t('12 Quay Street · Open daily 7–18'), t('Order 1042 · Table 6')].join('\n');
  const closing = [t('Prices include 10% VAT'), t('Thank you, and see you soon!')].join('\n');
  const form = { heading: t('Harbour Café'), details, items, hasTotal: true, closing };
  return sample(form, { logo, symbology: 'code128', barcodeData: 'HC-1042' });
}

function kitchenSample(): Draft {
  return sample({
    heading: [t('TABLE 6'), t('ALLERGY: SESAME')].join('\n'),
    details: t('Order 1042 · 2 guests'),
    items: [
      { name: t('Toast, no butter'), amount: '× 1' },
      { name: t('Croissant, warmed'), amount: '× 2' },
    ],
    hasLargeItems: true,
    font: 'condensed',
  });
}

function queueSample(): Draft {
  const form = { heading: `${t('Your number')}\nA 27`, details: t('Scan to follow the queue') };
  return sample(form, { symbology: 'qr', barcodeData: 'https://example.com/queue/A27' });
}

function languagesSample(): Draft {
  const names = new Intl.DisplayNames(languageTag(), { type: 'language' });
  const items = Object.entries(THANKS).map(([tag, amount]) => ({ name: names.of(tag) ?? tag, amount }));
  return sample({ heading: t('Thank you'), items });
}

function stylesSample(): Draft {
  const lines = [
    `<bold>${t('Bold')}<normal>, <italic>${t('Italic')}<normal>, <underline>${t('Underline')}<normal>, <reverse>${t('White on black')}`,
    `<wide>${t('Wide')}<normal> <tall>${t('Tall')}<normal> <large>${t('Large')}`,
    `${t('Left')}<center>${t('Centre')}<right>${t('Right')}`,
    '<rule>',
    t('Any OPOS escape works:'),
    `<ESC|5hC><ESC|4vC>${t('Huge')}`,
    `<ESC|3fT>${t('Another typeface')}<ESC|0fT>`,
  ];
  return sample({}, { usesTags: true, text: `${lines.join('\n')}\n` });
}

/** The one with tags is offered only to a person who has asked for tags. */
export function samples(withTags: boolean): Sample[] {
  const tagged: Sample[] = withTags ? [[t('Styles'), stylesSample()]] : [];
  return [
    [t('Café'), cafeSample()],
    [t('Kitchen'), kitchenSample()],
    [t('Queue ticket'), queueSample()],
    [t('Languages'), languagesSample()],
    [t('Blank'), sample({})],
    ...tagged,
  ];
}
