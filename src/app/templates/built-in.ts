// Today's built-in templates, in the app's language and for its region.
import { regionOf } from '../../fields/currencies.ts';
import { ENGLISH } from '../../messages/language.ts';
import { msg } from '../../messages/message.ts';
import { languageTag, say, t } from '../language.ts';
import { BUILT_IN_NAMES, LAYOUTS, type BuiltInName, type LabelBody, type LabelWords } from './layouts.ts';
import { hanLanguage, labelLocale, languageOf, samplePrice } from './region.ts';
import { FIRST_EDITION, SECOND_EDITION } from './released.ts';
import { nameKey, TEMPLATE_HEADER, type Template, type Values } from './template.ts';

/** In a kiosk link, `edition` asks for these templates and not for earlier ones of the same names. */
export const BUILT_IN_EDITION = '3';
/** Every `edition` that a kiosk link may have, the latest first. A link of 0.1.0 has none. */
export const EDITIONS = [BUILT_IN_EDITION, '2', undefined];

/** The last lines of an address, in the regions whose post does not want the postcode before the city. */
const PLACE_LINES: Readonly<Record<string, string>> = {
  'AU CA IN US': '{{city}} {{state}} {{postcode}}',
  'GB IE': '{{city}}\n{{state}}\n{{postcode}}',
};
/** Here an address runs from the largest place to the smallest. */
const LARGEST_FIRST = ['CN', 'JP', 'KR', 'TW'];
const NEW_LABEL = msg('New label');

const byLanguage = new Map<string, readonly Template[]>();

function addressLines(region: string): string {
  const street = '{{street}}\n{{street2}}';
  if (LARGEST_FIRST.includes(region)) return `{{postcode}}\n{{state}} {{city}}\n${street}`;
  const place = Object.entries(PLACE_LINES).find(([regions]) => regions.split(' ').includes(region))?.[1];
  return `${street}\n${place ?? '{{postcode}} {{city}} {{state}}'}`;
}

function wordsFor(locale: string): LabelWords {
  // A month's name would be in the locale's language, which must not stand beside words of another.
  const dateAs = (style: string): string =>
    languageOf(locale) === languageOf(languageTag()) ? `date: '${style}'` : 'date';
  return {
    size: '{{size | size: unit}}',
    unitPrice: '{{price | unit_price: size, unit | money}}',
    percentOff: t('{percent}% OFF', { percent: '{{percent | number}}' }),
    // The prices follow these words in type of their own.
    was: t('Was {price}', { price: '' }).trim(),
    now: t('Now {price}', { price: '' }).trim(),
    ingredients: t('Ingredients: {ingredients}', { ingredients: '{{ingredients}}' }),
    contains: t('Contains: {allergens}', { allergens: '' }).trim(),
    made: t('Made {date}, {time}', { date: `{{now | ${dateAs('long')}}}`, time: '{{now | time}}' }),
    useBy: t('Use by {date}', { date: `{{today | add_days: days | ${dateAs('long')}}}` }),
    deliverTo: t('DELIVER TO'),
    address: addressLines(regionOf(locale)),
    property: t('COMPANY PROPERTY'),
    doNotRemove: t('Do not remove'),
    bestBeforeHeading: t('BEST BEFORE'),
    bestBefore: '{{best_before | date}}',
    batch: t('BATCH/LOT'),
    items: t('ITEMS'),
  };
}

function foodSample(): Values {
  // The allergens are put into the ingredients, so that they are the same words there in any language.
  const [wheat, egg, mustard, milk] = [t('wheat'), t('egg'), t('mustard'), t('milk')];
  return {
    name: t('Egg and cress sandwich'),
    ingredients: t(
      'bread ({wheat}, water, yeast, salt), {egg}, mayonnaise (rapeseed oil, {egg}, {mustard}), cress, butter ({milk})',
      { wheat, egg, mustard, milk },
    ),
    allergens: [wheat, egg, mustard, milk].join(', '),
    days: '2',
  };
}

function addressSample(): Values {
  const country =
    new Intl.DisplayNames(languageTag(), { type: 'region' }).of('DE')?.toLocaleUpperCase(languageTag()) ?? '';
  // eslint-disable-next-line messages/no-bare-words -- An address in Germany reads the same in every language.
  const place = { street: 'Musterstraße 12', street2: '', postcode: '01067', city: 'Dresden', state: '' };
  return { name: t('Goods Inwards'), ...place, country };
}

/** Each template's name, and its example. */
function samplesFor(locale: string): Record<BuiltInName, [name: string, sample: Values]> {
  const tea = { name: t('Earl Grey tea'), price: samplePrice(4.95), barcode: '2001234567893' };
  const pack = regionOf(locale) === 'US' ? { size: '8', unit: 'oz' } : { size: '250', unit: 'g' };
  const size = `${pack.size} ${pack.unit}`;
  const carton = { barcode: '09521234543213', best_before: '2028-03-31', batch: 'L2407', count: '24' };
  return {
    'Price tag': [t('Price tag'), { ...tea, variant: t('Loose leaf, {size}', { size }) }],
    'Shelf edge': [t('Shelf edge'), { ...tea, name: t('Earl Grey tea, loose leaf'), ...pack }],
    Markdown: [t('Markdown'), { ...tea, percent: '25' }],
    Food: [t('Food'), foodSample()],
    Address: [t('Address'), addressSample()],
    'Stock label': [t('Stock label'), { name: t('Wood screws, 4 × 40 mm'), sku: 'WS-4040' }],
    'Asset tag': [t('Asset tag'), {}],
    'GS1 carton': [t('GS1 carton'), { name: `${tea.name}, ${size}`, ...carton }],
  };
}

/** It keeps today's locale, so that it prints the same wherever it is opened later. */
function template(builtInName: string, name: string, body: LabelBody, sample: Values): Template {
  const locale = labelLocale();
  const language = hanLanguage();
  const label = { version: 1, type: 'label', ...body, locale, ...(language && { language }) } as const;
  return { ...TEMPLATE_HEADER, version: 2, name, builtInName, label, sample };
}

/** The templates stay the same objects for as long as the language does. */
export function builtInTemplates(): readonly Template[] {
  let templates = byLanguage.get(languageTag());
  if (!templates) {
    const [words, samples] = [wordsFor(labelLocale()), samplesFor(labelLocale())];
    templates = BUILT_IN_NAMES.map((name) => template(name, samples[name][0], LAYOUTS[name](words), samples[name][1]));
    byLanguage.set(languageTag(), templates);
  }
  return templates;
}

export function priceTag(): Template {
  return builtInTemplates()[0] as Template;
}

export function blankTemplate(): Template {
  return template(ENGLISH.say(NEW_LABEL), say(NEW_LABEL), { widthMm: 60, heightMm: 40, font: 'sans', items: [] }, {});
}

/** A saved template stands in for a built-in one of the same name. `edition` is that of a kiosk link. */
export function findTemplate(name: string, saved: readonly Template[], edition?: string | null): Template | undefined {
  const earlier = edition === BUILT_IN_EDITION ? [] : [...(edition === '2' ? [] : FIRST_EDITION), ...SECOND_EDITION];
  const isNamed = (candidate: Template): boolean =>
    [candidate.name, candidate.builtInName].some((known) => known !== undefined && nameKey(known) === nameKey(name));
  return [...saved, ...earlier, ...builtInTemplates()].find(isNamed);
}
