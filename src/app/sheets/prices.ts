import { readAmount } from '../../fields/amount.ts';
import { addDays, readMoment } from '../../fields/dates.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { keyOf, mentions, rankOf } from './column-names.ts';
import { cellOf, differing, inRole, isFilled, isNamed, suggest, type Column, type Suggestion } from './columns.ts';
import type { SheetRow } from './sheet.ts';

/** A column that has a price for fewer rows than this, as a share of another's, cannot take that one's place. */
const MIN_RIVAL_SHARE = 0.9;

/** The time in which a sale price holds. */
export interface Period {
  readonly fromMs: number;
  readonly untilMs: number;
}

function isSameAmount(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => readAmount(text, '.')?.value.toFixed(4));
  return a === b || (first !== undefined && first === second);
}

export function isSalePrice({ header }: Column): boolean {
  return rankOf(header, 'salePrice') !== undefined || mentions(header, 'sale');
}

function isFormerPrice({ header }: Column): boolean {
  return mentions(header, 'formerPrice');
}

/** The columns whose header and values both say that a customer might pay this, the likeliest first. */
function priceColumns(columns: readonly Column[], field: string): Column[] {
  const named = [...inRole(columns, 'price'), ...inRole(columns, 'salePrice')];
  const others = columns.filter(({ header }) => mentions(header, 'price'));
  const isOther = ({ header }: Column): boolean => rankOf(header, 'price') !== 0 && mentions(header, 'otherPrice');
  const all = [
    ...columns.filter((column) => isNamed(column, field)),
    ...[...named, ...others].filter((c) => !isOther(c)),
  ];
  const prices = [...new Set(all)].filter((column) => column.holds('price'));
  // A "unit price" is the price of one piece in some programs, and of a kilo in others.
  const isPerUnit = ({ header }: Column): number => Number(keyOf(header) === 'unitprice');
  return prices.sort((a, b) => isPerUnit(a) - isPerUnit(b));
}

/** A sale price or a former price is the label's only in a sheet that has no regular one. */
export function suggestPrice(columns: readonly Column[], field: string): Suggestion {
  const prices = priceColumns(columns, field);
  const regular = prices.filter((column) => !isSalePrice(column) && !isFormerPrice(column));
  const candidates = regular.length > 0 ? regular : prices;
  const mostFilled = Math.max(...candidates.map(({ filledCount }) => filledCount));
  const [best, ...others] = candidates.filter(({ filledCount }) => filledCount * 2 > mostFilled);
  if (!best) {
    // If nothing else can be the price, the check of the rows says what is wrong with the column of that name.
    const named = inRole(columns, 'price').filter(({ header }) => !mentions(header, 'otherPrice'));
    const amounts = columns.filter((column) => column.holds('price') && !mentions(column.header, 'otherPrice'));
    // Stock and ids are whole numbers, so those with decimals or a sign are likelier.
    const likelyFirst = amounts.toSorted((a, b) => Number(a.holds(isWhole)) - Number(b.holds(isWhole)));
    return named.length > 0 ? suggest(named.slice(0, 1)) : suggest(likelyFirst, false);
  }
  const rivals = others.filter(({ filledCount }) => filledCount >= best.filledCount * MIN_RIVAL_SHARE);
  const isKnown = isNamed(best, field) || rankOf(best.header, 'price') !== undefined;
  return suggest(differing([best, ...rivals], isSameAmount), isKnown && !mentions(best.header, 'netPrice'));
}

function isWhole(cell: string): boolean {
  return /^\d+$/.test(cell);
}

/** The columns that some rows have a different price in, such as a sale's or one shop's own. */
export function secondPrices(columns: readonly Column[], field: string, regular: Column): Column[] {
  const isSecond = (column: Column): boolean =>
    isSalePrice(column) || column.filledCount < regular.filledCount * MIN_RIVAL_SHARE;
  const others = priceColumns(columns, field).filter((column) => !isFormerPrice(column) && isSecond(column));
  return differing([regular, ...others], isSameAmount).slice(1);
}

/** What variants cost more than their product, if any does. */
export function surchargeColumn(columns: readonly Column[]): Column | undefined {
  return inRole(columns, 'surcharge').find(isFilled);
}

function momentIn(row: SheetRow, column: Column | undefined): ReturnType<typeof readMoment> {
  const text = cellOf(row, column?.index);
  // Databases write zeros for no date.
  if (/^[\s0:-]*$/.test(text)) return undefined;
  return (
    readMoment(text) ?? invalid(msg('The sale’s date “{text}” cannot be read. Write it as year-month-day.', { text }))
  );
}

/** Gives a function that reads when a row's sale begins and ends. That throws for a date that it cannot be sure of. */
export function salePeriodReader(columns: readonly Column[]): (row: SheetRow) => Period {
  const ofSale = columns.filter(({ header }) => mentions(header, 'sale'));
  const [start, end] = (['start', 'end'] as const).map((topic) =>
    ofSale.find((column) => mentions(column.header, topic) && !column.holds('price')),
  );
  return (row) => {
    const last = momentIn(row, end);
    // A sale lasts through its last day.
    const until = last && !last.hasTime ? addDays(last, 1) : last;
    return { fromMs: momentIn(row, start)?.date.getTime() ?? -Infinity, untilMs: until?.date.getTime() ?? Infinity };
  };
}

export function isNow({ fromMs, untilMs }: Period): boolean {
  return Date.now() >= fromMs && Date.now() < untilMs;
}
