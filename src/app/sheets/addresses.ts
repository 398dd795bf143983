import { regionOf } from '../../fields/currencies.ts';
import { addressRankOf, keyOf, mentions, partyOf, type Party, type Role } from './column-names.ts';
import {
  cellOf,
  choiceOf,
  columnsOf,
  differing,
  inRole,
  isFilled,
  suggest,
  type Column,
  type Suggestion,
} from './columns.ts';
import type { Sheet, SheetRow } from './sheet.ts';

/** The parts that follow the one before them with a comma. Any other follows with a space. */
const SET_OFF_PARTS: readonly Role[] = ['company', 'street2', 'street3', 'state'];
/** The columns of one address stand together. A "State" that is further from the city than this is the order's. */
const MAX_COLUMNS_APART = 12;
/** Shopify calls its column of order numbers "Name". */
const ORDER_NUMBER = /^#\S*\d/;

/** The countries whose postcodes have five digits and may start with a zero: each one's code, and its other names. */
const FIVE_DIGIT_COUNTRIES = {
  US: ['usa', 'unitedstates', 'unitedstatesofamerica'],
  DE: ['d', 'deu', 'germany', 'deutschland'],
  FR: ['fra', 'france'],
  IT: ['ita', 'italy', 'italia'],
  ES: ['esp', 'spain', 'espana'],
  FI: ['fin', 'finland', 'suomi'],
  MX: ['mex', 'mexico'],
};

/** A spreadsheet makes 2134 of Boston's 02134. An address with no country is taken to be in the locale's. */
export function mayLackZero(postcode: string, country: string, locale: string | undefined): boolean {
  if (!/^\d{4}$/.test(postcode)) return false;
  const key = keyOf(country || regionOf(locale));
  return Object.entries(FIVE_DIGIT_COUNTRIES).some(([code, names]) => [code.toLowerCase(), ...names].includes(key));
}

/** Gives a function that joins a row's cells in these columns to one line of an address. */
export function addressLineReader(columns: readonly Column[]): (row: SheetRow) => string {
  const parts = columns.map(({ header, index }) => {
    const isSetOff = SET_OFF_PARTS.some((role) => addressRankOf(header, role) !== undefined);
    return { index, joiner: isSetOff ? ', ' : ' ' };
  });
  return (row) =>
    parts.reduce((line, { index, joiner }) => {
      const part = cellOf(row, index);
      // A column "Street" may already end in what "Address 2" says.
      const addsNothing = !part || (line !== part && line.endsWith(` ${part}`));
      return addsNothing ? line : line ? line + joiner + part : part;
    }, '');
}

/** The column by which the lines of one order belong together. */
export function orderColumn(columns: readonly Column[]): Column | undefined {
  return (
    inRole(columns, 'order').find(isFilled) ?? columns.find((column) => column.holds((cell) => ORDER_NUMBER.test(cell)))
  );
}

/** In a sheet that has a row for each of an order's addresses, the column that says which is which. */
export function addressTypeColumn(columns: readonly Column[]): Column | undefined {
  return columns.find(
    (column) =>
      mentions(column.header, 'type') && column.holds((cell) => partyOf(cell) !== 'unnamed' && /^\p{L}+$/u.test(cell)),
  );
}

/** Finds the address that a parcel goes to, in a sheet that may also have one for the bill. */
export class AddressColumns {
  readonly #sheet: Sheet;
  readonly #roles: ReadonlySet<Role | undefined>;
  /** Whose columns to take, the likeliest first. */
  readonly #parties: readonly Party[];

  /** A part that has no field among the template's `roles` is joined to the nearest one that has. */
  constructor(sheet: Sheet, roles: Iterable<Role | undefined>) {
    this.#sheet = sheet;
    this.#roles = new Set(roles);
    const isUsed = (party: Party): boolean =>
      (['street', 'postcode', 'city'] as const).some((role) => this.#columns(role, [party]).some(isFilled));
    const goesToBuyer = !isUsed('shipping') && !isUsed('unnamed') && isUsed('billing');
    this.#parties = isUsed('shipping') ? ['shipping', 'unnamed'] : goesToBuyer ? ['billing', 'unnamed'] : ['unnamed'];
  }

  suggest(role: Role): Suggestion {
    if (role === 'addressee') return this.#suggestAddressee();
    const named = this.#columns(role);
    const main = named.find(isFilled) ?? named[0];
    if (!main) return suggest([]);
    if (role === 'street') return { options: [choiceOf(this.#streetColumns(main, named))], isSure: true };
    const further = role === 'city' ? 'state' : role === 'street2' ? 'street3' : undefined;
    return { options: [choiceOf([main, ...(further ? this.#extra(further, main) : [])])], isSure: true };
  }

  #streetColumns(likeliest: Column, named: readonly Column[]): Column[] {
    // Shopify's "Street" is its "Address1" and "Address2" in one, and the label would have the second twice.
    const isStartOf = (own: string, whole: string): boolean => whole.startsWith(own);
    const isFirstLine = (column: Column): boolean =>
      column !== likeliest && column.filledCount === likeliest.filledCount && column.agreesWith(likeliest, isStartOf);
    const main = (this.#roles.has('street2') ? named.find(isFirstLine) : undefined) ?? likeliest;
    // Only right after the street is a plain "No." that of the house.
    const next = columnsOf(this.#sheet).slice(main.index + 1, main.index + 2);
    const [number] = [
      ...this.#extra('houseNumber', main),
      ...(this.#roles.has('houseNumber') ? [] : inRole(next, 'number')),
    ];
    // The sheet's order tells whether the number comes before the street.
    const firstLine = number ? [main, number].sort((a, b) => a.index - b.index) : [main];
    return this.#roles.has('street2')
      ? firstLine
      : [...firstLine, ...this.#extra('street2', main), ...this.#extra('street3', main)];
  }

  /** The columns of the first party that has any. Those that stand near its city come first. */
  #columns(role: Role, parties = this.#parties): Column[] {
    const named = (wanted: Role): Column[][] => {
      const all = inRole(columnsOf(this.#sheet), wanted, addressRankOf);
      return parties.map((party) => all.filter(({ header }) => partyOf(header) === party));
    };
    // A Japanese address often has its city in the street's column.
    const [city] = [...named('city'), ...named('postcode')].flat();
    const isNear = ({ index, header }: Column): boolean =>
      city !== undefined &&
      partyOf(header) === partyOf(city.header) &&
      Math.abs(index - city.index) <= MAX_COLUMNS_APART;
    const found = named(role).find((columns) => columns.length > 0) ?? [];
    return [...found.filter(isNear), ...(role === 'state' ? [] : found.filter((column) => !isNear(column)))];
  }

  #extra(role: Role, main: Column): Column[] {
    return this.#roles.has(role)
      ? []
      : this.#columns(role, [partyOf(main.header)])
          .filter(isFilled)
          .slice(0, 1);
  }

  #suggestAddressee(): Suggestion {
    for (const party of new Set<Party>(['shipping', ...this.#parties, 'billing'])) {
      const people = this.#peopleOf(party);
      if (people.length === 0) continue;
      const options = people.map((columns) =>
        choiceOf([...columns, ...columns.slice(0, 1).flatMap((first) => this.#extra('company', first))]),
      );
      // Whoever pays for a present is not the one who gets it.
      return { options, isSure: people.length === 1 && (party !== 'billing' || this.#parties.includes(party)) };
    }
    const companies = this.#roles.has('company') ? [] : this.#columns('company').filter(isFilled);
    return suggest(
      companies.length > 0 ? companies.slice(0, 1) : differing(this.#columns('addressee')),
      companies.length > 0,
    );
  }

  /** Each way in which a party's name is given: in one column, or in two. */
  #peopleOf(party: Party): Column[][] {
    const wordsIn = (role: Role): Column[] => this.#columns(role, [party]).filter((column) => column.holds('words'));
    const whole = wordsIn('addressee');
    const [first] = wordsIn('firstName');
    const [last] = wordsIn('lastName');
    // Beside "Vorname", the column "Name" is the surname. Beside "Apellidos", "Nombre" is the first name.
    const pair = [first ?? whole[0], last ?? whole[0]].flatMap((column) => column ?? []);
    const isPair = (first ?? last) !== undefined && pair.length === 2;
    const isPartOfWhole = (part: Column | undefined): boolean =>
      !part || whole.some((column) => part.agreesWith(column, (own, name) => name.includes(own)));
    const isRepeated = isPartOfWhole(first) && isPartOfWhole(last);
    if (!isPair || isRepeated) return differing(whole.length > 0 ? whole : pair).map((column) => [column]);
    // Japanese sheets put the family name first, as their labels do.
    const ordered = /^\p{sc=Han}/u.test(last?.sample[0] ?? '') ? pair.toReversed() : pair;
    return [ordered, ...differing(whole.filter((column) => !pair.includes(column))).map((column) => [column])];
  }
}
