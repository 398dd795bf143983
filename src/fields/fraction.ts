import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';

const DECIMAL = /^(-?)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/;

/** An exact number. In floating point, 10.1 less 10.05 is under 0.05, and a price would round the wrong way. */
export class Fraction {
  readonly #numerator: bigint;
  /** The denominator is always positive. */
  readonly #denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    if (denominator === 0n) invalid(msg('It cannot be divided by zero.'));
    this.#numerator = denominator < 0n ? -numerator : numerator;
    this.#denominator = denominator < 0n ? -denominator : denominator;
  }

  /** Reads a number as JavaScript writes it, such as `-4.5` or `1e-7`. */
  static parse(decimal: string): Fraction {
    const [, sign = '', whole = '', decimals = '', exponent = '0'] = DECIMAL.exec(decimal) ?? [];
    const digits = BigInt(`${sign}0${whole}${decimals}`);
    const shift = Number(exponent) - decimals.length;
    const scale = 10n ** BigInt(Math.abs(shift));
    return shift < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale);
  }

  get isWhole(): boolean {
    return this.#numerator % this.#denominator === 0n;
  }

  /** Below zero, zero or above zero, as this is less than, equal to or more than the other. */
  compare(other: Fraction): number {
    return Math.sign(Number(this.minus(other).#numerator));
  }

  negated(): Fraction {
    return new Fraction(-this.#numerator, this.#denominator);
  }

  /** The greatest whole number that is not above this. */
  floor(): Fraction {
    const isCutUpwards = this.#numerator < 0n && !this.isWhole;
    return new Fraction(this.#numerator / this.#denominator - (isCutUpwards ? 1n : 0n));
  }

  plus(other: Fraction): Fraction {
    const numerator = this.#numerator * other.#denominator + other.#numerator * this.#denominator;
    return new Fraction(numerator, this.#denominator * other.#denominator);
  }

  minus(other: Fraction): Fraction {
    return this.plus(other.negated());
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.#numerator * other.#numerator, this.#denominator * other.#denominator);
  }

  dividedBy(other: Fraction): Fraction {
    return this.times(new Fraction(other.#denominator, other.#numerator));
  }

  /** Rounds a half away from zero, as a till does. */
  toFixed(decimals: number): string {
    const isNegative = this.#numerator < 0n;
    const scaled = (isNegative ? -this.#numerator : this.#numerator) * 10n ** BigInt(decimals);
    const rounded = (2n * scaled + this.#denominator) / (2n * this.#denominator);
    const digits = String(rounded).padStart(decimals + 1, '0');
    const point = digits.length - decimals;
    const sign = isNegative && rounded > 0n ? '-' : '';
    return sign + digits.slice(0, point) + (decimals > 0 ? `.${digits.slice(point)}` : '');
  }
}
