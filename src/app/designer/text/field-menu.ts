import type { TemplateResult } from 'lit';
import type { LabelDocument } from '../../../index.ts';
import { fieldsOf } from '../../../internal/documents.ts';
import { fieldTitle, type Values } from '../../templates/template.ts';
import { unusedField } from '../edit/samples.ts';
import { menu, type MenuGroup } from '../forms/controls.ts';
import { piecesOf, type Piece } from './pieces.ts';

/** What the text is for, which decides what the menu offers. */
export type Purpose = 'text' | 'code' | 'gs1' | 'words';

/** The words in the menu, and the text that they put in. */
type Offer = readonly [words: string, text: string];

const SMALL_CENTS: Piece[] = [{ content: { written: '{{price | money}}', hasSmallCents: true }, look: {} }];
const PRICES: Offer[] = [
  ['Price', '{{price | money}}'],
  ['Reduced price', '{{price | percent_off: percent | money}}'],
  ['Price per kg, litre or other unit', '{{price | divided_by: size | money}}'],
];
const DATES: Offer[] = [
  ['Today’s date', '{{today | date}}'],
  ['Use-by date: today plus some days', '{{today | add_days: 3 | date}}'],
  ['Time of printing', '{{now | time}}'],
  ['Use-by time: now plus some hours', '{{now | add_hours: 4 | time}}'],
  ['A date that you enter', '{{date | date}}'],
];
const COUNTER: Offer = ['Running number', '{{counter | pad: 4}}'];
const GS1_FIELDS: Offer[] = [
  ['Product number (01)', '(01){{barcode | pad: 14}}'],
  ['Made today (11)', "(11){{today | date: '%y%m%d'}}"],
  ['Best before (15)', "(15){{best_before | date: '%y%m%d'}}"],
  ['Use by (17)', "(17){{use_by | date: '%y%m%d'}}"],
  ['Weight in kg (3103)', '(3103){{weight | times: 1000 | round | pad: 6}}'],
  ['Batch or lot (10)', '(10){{batch}}'],
  ['Serial number (21)', '(21){{counter}}'],
];
const SYMBOLS: Offer[] = Object.entries({
  '★': 'Star',
  '✓': 'Tick',
  '→': 'Arrow',
  '⚠': 'Warning',
  '⬆⬆': 'This way up',
  '🍷': 'Fragile',
  '☂': 'Keep dry',
  '❄': 'Keep cold',
  '♻': 'Recycle',
  '🌱': 'Plant-based',
  '🌶': 'Spicy',
  '☎': 'Telephone',
}).map(([symbol, meaning]) => [`${symbol} ${meaning}`, symbol]);

function group(title: string, offers: readonly Offer[]): MenuGroup<Piece[]> {
  return { title, choices: offers.map(([words, text]) => [piecesOf(text), words]) };
}

function groupsFor(purpose: Purpose, label: LabelDocument, sample: Values): MenuGroup<Piece[]>[] {
  const known = fieldsOf(label.items, sample).map((name): Offer => [fieldTitle(name), `{{${name}}}`]);
  const stem = { text: 'name', code: 'code', gs1: 'code', words: 'allergens' }[purpose];
  const entered = group('Typed in, or from a spreadsheet', [
    ...known,
    ['Something new…', `{{${unusedField(stem, label)}}}`],
  ]);
  if (purpose === 'words') return [entered];
  if (purpose === 'gs1') return [group('GS1', GS1_FIELDS), entered];
  const computed = [group('Dates and times', DATES), group('Numbering', [COUNTER])];
  if (purpose === 'code') return [entered, ...computed];
  const prices = group('Prices', PRICES);
  return [
    entered,
    { ...prices, choices: prices.choices.toSpliced(1, 0, [SMALL_CENTS, 'Price with small cents']) },
    ...computed,
    group('Symbols', SYMBOLS),
  ];
}

/** Offers all that can differ from label to label, and signs that no keyboard has. */
export function fieldMenu(
  purpose: Purpose,
  { label, sample }: { label: LabelDocument; sample: Values },
  insert: (pieces: Piece[]) => void,
): TemplateResult {
  const words = {
    text: 'Insert a name, price, date, symbol…',
    code: 'Insert a code or number…',
    gs1: 'Insert a GS1 field…',
    words: 'Insert a list of words…',
  };
  return menu(words[purpose], groupsFor(purpose, label, sample), insert);
}
