/** Such as `7`, `-€7.60`, `€ -7,6` or `7.60 kr`. A mark for thousands is not allowed. */
const AMOUNT = /^([-−]?)([\p{Sc}\p{L}]*\s?)([-−]?)(\d{1,12})(?:([.,])(\d{0,2}))?(\s?[\p{Sc}\p{L}]*)$/u;
const CENTS_PER_UNIT = 100;

interface Amount {
  readonly cents: number;
  /** Undefined for a whole amount that was written without one. */
  readonly decimalMark: string | undefined;
  readonly before: string;
  readonly after: string;
}

function parseAmount(text: string): Amount | undefined {
  const match = AMOUNT.exec(text);
  if (!match) return undefined;
  const [, minus, before = '', laterMinus, units, decimalMark, decimals = '', after = ''] = match;
  const cents = Number(units) * CENTS_PER_UNIT + Number(decimals.padEnd(2, '0'));
  return { cents: minus || laterMinus ? -cents : cents, decimalMark, before, after };
}

function currencyOf({ before, after }: Amount): string {
  return (before + after).trim();
}

/**
 * The sum of amounts as a person types them, written as they are. One with no digit counts as nothing.
 * It throws rather than guess: "1,200" and "1.200" are a thousand times apart in different countries.
 */
export function totalOf(written: readonly string[]): string {
  const texts = written.map((text) => text.trim()).filter((text) => /\p{N}/u.test(text));
  const amounts = texts.map((text) => {
    const amount = parseAmount(text);
    if (amount) return amount;
    throw new Error(`"${text}" cannot be added up. Write a plain amount such as 1200.50, or switch the total off.`);
  });
  const [priced, ...others] = amounts.filter((amount) => currencyOf(amount) !== '');
  if (priced && others.some((other) => currencyOf(other) !== currencyOf(priced))) {
    throw new Error('The amounts are in different currencies. Use one, or switch the total off.');
  }
  const cents = amounts.reduce((sum, amount) => sum + amount.cents, 0);
  const mark = amounts.find(({ decimalMark }) => decimalMark)?.decimalMark;
  const digits = (Math.abs(cents) / CENTS_PER_UNIT).toFixed(mark ? 2 : 0).replace('.', mark ?? '');
  return `${cents < 0 ? '-' : ''}${priced?.before ?? ''}${digits}${priced?.after ?? ''}`;
}
