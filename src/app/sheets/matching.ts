import { inputFieldsOf, type Template } from '../templates/template.ts';
import { AddressColumns } from './addresses.ts';
import { ADDRESS_ROLES, isAddress, keyOf, mentions, rankOf, rolesOf, type Role } from './column-names.ts';
import {
  choiceOf,
  columnsOf,
  differing,
  indexesOf,
  inRole,
  isFilled,
  isNamed,
  suggest,
  type Column,
  type ColumnChoice,
  type Look,
  type Matching,
  type Suggestion,
} from './columns.ts';
import { rowTypeColumn, variationColumns } from './families.ts';
import { sizeUnitIn } from './header-units.ts';
import { hasCheckDigit } from './lookup.ts';
import { suggestPrice } from './prices.ts';
import { optionalFieldsOf } from './row-check.ts';
import type { Sheet } from './sheet.ts';
import type { SheetInUse } from './source.ts';

/**
 * A kiosk cannot ask, and its list may have been kept by a release that did not. So while a field is in question,
 * `fields` has the likeliest column for it, provided that this has a known name.
 */
export interface Match extends Matching {
  /** The fields that a person must decide, with what to choose from. */
  readonly questions: ReadonlyMap<string, readonly ColumnChoice[]>;
}

const MAX_OPTIONS = 4;
/** If one column repeats its values this many times more than another, it holds categories and not names. */
const CATEGORY_FACTOR = 3;
/** The parts that many an address does not have. */
const OPTIONAL_ROLES: readonly (Role | undefined)[] = ['variant', 'company', 'houseNumber', 'street2', 'state'];
const LOOK_OF_ROLE: Partial<Record<Role, Look>> = { name: 'words', price: 'price', barcode: 'barcode' };

function sure(columns: readonly Column[]): Suggestion {
  return { options: columns.length > 0 ? [choiceOf(columns)] : [], isSure: true };
}

function suggestName(all: readonly Column[], field: string): Suggestion {
  const rowType = rowTypeColumn(all);
  const columns = all.filter((column) => column !== rowType);
  const named = [...columns.filter((column) => isNamed(column, field)), ...inRole(columns, 'name')];
  const described = inRole(columns, 'description');
  const unclaimed = columns.filter(({ header }) => !mentions(header, 'otherName'));
  const similar = [...described, ...unclaimed.filter(({ header }) => mentions(header, 'name'))];
  const namesAmong = (candidates: readonly Column[]): Column[] => {
    const words = candidates.filter((column) => column.holds('words'));
    const mostVariety = Math.max(...words.map(({ variety }) => variety));
    return differing(words.filter(({ variety }) => variety * CATEGORY_FACTOR > mostVariety));
  };
  const found = [named, similar].map(namesAmong).find((names) => names.length > 0) ?? [];
  const [best] = found;
  if (!best) return named.length > 0 ? sure(named.slice(0, 1)) : suggest(namesAmong(unclaimed), false);
  // A shop may name its goods by codes, so a column with the best header and no words in it stays an option.
  const passedOver = named.slice(0, 1).filter((column) => isFilled(column) && !column.holds('words'));
  return suggest([...passedOver, ...found], named.includes(best) || described.includes(best));
}

/**
 * A row takes the first that it has filled, such as its EAN or its UPC. Some programs keep barcodes as the SKU. A shop's
 * own numbers can be as long, so a label that can do without a barcode takes those only if their check digits are right.
 */
function suggestBarcode(columns: readonly Column[], isOptional: boolean): Suggestion {
  const named = inRole(columns, 'barcode');
  if (named.some(isFilled)) return sure(named.filter(isFilled));
  const skus = inRole(columns, 'sku').filter((column) => !isOptional || column.holds(hasCheckDigit));
  const others = [...columns.filter(({ header }) => mentions(header, 'barcode')), ...skus];
  const found = others.find((column) => column.holds('barcode'));
  return sure(found ? [found] : named.slice(0, 1));
}

function suggestVariant(columns: readonly Column[]): Suggestion {
  const colours = inRole(columns, 'colour').filter((column) => column.holds('words'));
  // Beside a unit, a size is what the pack holds, and says nothing by itself.
  const sizes = inRole(columns, 'unit').some(isFilled) ? [] : inRole(columns, 'garmentSize').filter(isFilled);
  const traits = [...sizes, ...colours];
  const ways = [variationColumns(columns), inRole(columns, 'variant').filter(isFilled).slice(0, 1), traits];
  return sure(ways.find((found) => found.length > 0) ?? []);
}

/** Of two columns with the same right, a person must choose. */
function suggestByRank(columns: readonly Column[], role: Role): Suggestion {
  const named = inRole(columns, role);
  const usable = named.some(isFilled) ? named.filter(isFilled) : named;
  const bestRank = rankOf(usable[0]?.header ?? '', role);
  return suggest(differing(usable.filter(({ header }) => rankOf(header, role) === bestRank)));
}

/** With no header to go by, a field takes the columns whose values look like its own. */
function suggestByLook(columns: readonly Column[], role: Role | undefined): Suggestion {
  const look = role && LOOK_OF_ROLE[role];
  return suggest(look ? differing(columns.filter((column) => column.holds(look))) : []);
}

function suggestByHeader(
  columns: readonly Column[],
  field: string,
  role: Role | undefined,
  isOptional: boolean,
): Suggestion {
  if (role === 'name') return suggestName(columns, field);
  if (role === 'price') return suggestPrice(columns, field);
  const own = differing(columns.filter((column) => isNamed(column, field)));
  if (!role || own.some(isFilled)) return suggest(own);
  if (role === 'barcode') return suggestBarcode(columns, isOptional);
  return role === 'variant' ? suggestVariant(columns) : suggestByRank(columns, role);
}

/**
 * A column called "quantity" is the number of labels only in a sheet that holds nothing but the label's own values.
 * Among other columns it is far more often the stock.
 */
function quantityColumn(unused: readonly Column[], trustsQuantity: boolean): number | 'none' {
  const isMadeForPrinting = unused.filter(({ header }) => header).length === 1;
  const [plain] = inRole(unused, 'labels').filter((column) => column.holds('count'));
  const doubtful = unused.find(({ header }) => (rankOf(header, 'quantity') ?? 1) % 2 === 0);
  return (plain ?? (isMadeForPrinting || trustsQuantity ? doubtful : undefined))?.index ?? 'none';
}

/** A person's choice comes first. Any other field takes the column whose header and values both suit it. */
export function matchingFor(
  template: Template,
  sheet: Sheet,
  { chosen, trustsQuantity = false }: Omit<SheetInUse, 'source'>,
): Match {
  const names = inputFieldsOf(template);
  const roles = rolesOf(names);
  const optional = optionalFieldsOf(template);
  const address = sheet.header && isAddress(names) ? new AddressColumns(sheet, roles.values()) : undefined;
  const fields = new Map<string, ColumnChoice>();
  const questions = new Map<string, readonly ColumnChoice[]>();
  const unused = (): Column[] => {
    const used = names.flatMap((name) => indexesOf(fields.get(name) ?? chosen.fields?.get(name)));
    return columnsOf(sheet).filter(({ index }) => !used.includes(index));
  };
  const hasUnitInSize = (): boolean =>
    inRole(columnsOf(sheet), 'size').some(
      (column) => sizeUnitIn(column.header) ?? column.holds((cell) => /\d\s*\p{L}/u.test(cell)),
    );
  const suggestFor = (field: string, role: Role | undefined): Suggestion => {
    if (!sheet.header) return suggestByLook(unused(), role);
    const part = role && ADDRESS_ROLES.includes(role) ? address?.suggest(role) : undefined;
    const free = unused();
    const isOpen = (column: Column): boolean =>
      isNamed(column, field) || (free.includes(column) && !names.some((name) => isNamed(column, name)));
    return part ?? suggestByHeader(columnsOf(sheet).filter(isOpen), field, role, optional.includes(field));
  };

  for (const [field, role] of roles) {
    const choice = chosen.fields?.get(field);
    const { options, isSure } = choice === undefined ? suggestFor(field, role) : { options: [choice], isSure: true };
    // Without a header, a barcode may be in a column that was not recognised.
    const isAbsent = sheet.header !== undefined || !unused().some(isFilled);
    const mayStayEmpty =
      (role === 'unit' && hasUnitInSize()) || OPTIONAL_ROLES.includes(role) || (isAbsent && optional.includes(field));
    const [likeliest = mayStayEmpty ? 'none' : undefined] = options;
    const header = sheet.header?.cells[indexesOf(likeliest)[0] ?? -1] ?? '';
    const isFounded =
      isSure || likeliest === 'none' || keyOf(header) === keyOf(field) || (role && rankOf(header, role) !== undefined);
    if (likeliest !== undefined && isFounded) fields.set(field, likeliest);
    if (options.length > 0 && !isSure) questions.set(field, options.slice(0, MAX_OPTIONS));
  }
  return { fields, questions, quantity: chosen.quantity ?? quantityColumn(unused(), trustsQuantity) };
}

/** The fields for which there is not even a column to ask about. */
export function unmatchedFields(template: Template, { fields, questions }: Match): string[] {
  return inputFieldsOf(template).filter((field) => !fields.has(field) && !questions.has(field));
}

export function isSettled(template: Template, match: Match): boolean {
  return match.questions.size === 0 && unmatchedFields(template, match).length === 0;
}
