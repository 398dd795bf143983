import type { TemplateResult } from 'lit';
import type { LabelDocument } from '../../../index.ts';
import { fieldsOf } from '../../../internal/documents.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
import type { Words } from '../../ui/words.ts';
import { fieldTitle, type Values } from '../../templates/template.ts';
import { unusedField } from '../edit/samples.ts';
import { menu, type MenuGroup } from '../forms/controls.ts';
import { piecesOf, type Piece } from './pieces.ts';

/** What the text is for, which decides what the menu offers. */
export type Purpose = 'text' | 'code' | 'gs1' | 'words';

/** The words in the menu, and the text that they put in. */
type Offer = readonly [words: Words, text: string];

const SMALL_CENTS: Piece[] = [{ content: { written: '{{price | money}}', hasSmallCents: true }, look: {} }];
const PRICES: Offer[] = [
  [msg('Price'), '{{price | money}}'],
  [msg('Reduced price'), '{{price | percent_off: percent | money}}'],
  [msg('Price rounded up to end in 99'), '{{price | ceil | minus: 0.01 | money}}'],
  [msg('Price per kg, litre or other unit'), '{{price | unit_price: size | money}}'],
];
const DATES: Offer[] = [
  [msg('Today’s date'), '{{today | date}}'],
  [msg('Use-by date: today plus some days'), '{{today | add_days: 3 | date}}'],
  [msg('Time of printing'), '{{now | time}}'],
  [msg('Use-by time: now plus some hours'), '{{now | add_hours: 4 | time}}'],
  [msg('A date that you enter'), '{{date | date}}'],
];
const COUNTER: Offer = [msg('Running number'), '{{counter | pad: 4}}'];
const GS1_FIELDS: Offer[] = [
  [msg('Product number (01)'), '(01){{barcode | pad: 14}}'],
  [msg('Made today (11)'), "(11){{today | date: '%y%m%d'}}"],
  [msg('Best before (15)'), "(15){{best_before | date: '%y%m%d'}}"],
  [msg('Use by (17)'), "(17){{use_by | date: '%y%m%d'}}"],
  [msg('Weight in kg (3103)'), '(3103){{weight | times: 1000 | round | pad: 6}}'],
  [msg('Batch or lot (10)'), '(10){{batch}}'],
  [msg('Serial number (21)'), '(21){{counter}}'],
];
const SYMBOLS: Offer[] = Object.entries({
  '★': msg('Star'),
  '✓': msg('Tick mark'),
  '→': msg('Arrow'),
  '⚠': msg('Warning'),
  '⬆⬆': msg('This way up'),
  '🍷': msg('Fragile'),
  '☂': msg('Keep dry'),
  '❄': msg('Keep cold'),
  '♻': msg('Recycle'),
  '🌱': msg('Plant-based'),
  '🌶': msg('Spicy'),
  '☎': msg('Telephone'),
}).map(([symbol, meaning]) => [msg('{symbol} {meaning}', { symbol, meaning }), symbol]);

function group(title: string, offers: readonly Offer[]): MenuGroup<Piece[]> {
  return { title, choices: offers.map(([words, text]) => [piecesOf(text), words]) };
}

function groupsFor(purpose: Purpose, label: LabelDocument, sample: Values): MenuGroup<Piece[]>[] {
  const known = fieldsOf(label.items, sample).map((name): Offer => [fieldTitle(name), `{{${name}}}`]);
  const stem = { text: 'name', code: 'code', gs1: 'code', words: 'allergens' }[purpose];
  const entered = group(t('Typed in, or from a spreadsheet'), [
    ...known,
    [t('Something new…'), `{{${unusedField(stem, label)}}}`],
  ]);
  if (purpose === 'words') return [entered];
  if (purpose === 'gs1') return [group('GS1', GS1_FIELDS), entered];
  const computed = [group(t('Dates and times'), DATES), group(t('Numbering'), [COUNTER])];
  if (purpose === 'code') return [entered, ...computed];
  const prices = group(t('Prices'), PRICES);
  return [
    entered,
    { ...prices, choices: prices.choices.toSpliced(1, 0, [SMALL_CENTS, t('Price with small cents')]) },
    ...computed,
    group(t('Symbols'), SYMBOLS),
  ];
}

/** Offers all that can differ from label to label, and signs that no keyboard has. */
export function fieldMenu(
  purpose: Purpose,
  { label, sample }: { label: LabelDocument; sample: Values },
  insert: (pieces: Piece[]) => void,
): TemplateResult {
  const words = {
    text: t('Insert a name, price, date, symbol…'),
    code: t('Insert a code or number…'),
    gs1: t('Insert a GS1 field…'),
    words: t('Insert a list of words…'),
  };
  return menu(words[purpose], groupsFor(purpose, label, sample), insert);
}
