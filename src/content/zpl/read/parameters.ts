import type { Rotation } from '../../../model/box.ts';
import type { Command } from './commands.ts';

/** The largest length that ZPL allows. */
export const MAX_DOTS = 32_000;
/** Ten times what Zebra's guide allows, which newer printers go beyond. */
export const MAX_MODULE_DOTS = 100;
/** No command has more, except ^CI. */
const MAX_PARAMETERS = 520;
const MAX_PARAMETER_CHARS = 64;
export const ROTATIONS: Readonly<Partial<Record<string, Rotation>>> = { N: 0, R: 90, I: 180, B: 270 };

/** A command's parameters, read as forgivingly as a printer reads them. One that is absent or makes no sense is undefined. */
export class Parameters {
  readonly #command: Command;
  readonly #values: readonly string[];
  readonly #dotsPerUnit: number;

  constructor(command: Command, dotsPerUnit = 1) {
    this.#command = command;
    this.#values = command.text.split(command.delimiter, MAX_PARAMETERS);
    this.#dotsPerUnit = dotsPerUnit;
  }

  text(index: number): string {
    return (this.#values[index] ?? '').slice(0, MAX_PARAMETER_CHARS).trim();
  }

  /** This parameter and all after it, for data that may hold the delimiter. */
  rest(index: number): string {
    const start = this.#values.slice(0, index).reduce((sum, { length }) => sum + length + 1, 0);
    return this.#command.text.slice(start);
  }

  /** Its first character, in capitals. */
  letter(index: number): string {
    return this.text(index).charAt(0).toUpperCase();
  }

  choice<Letter extends string>(index: number, ...letters: Letter[]): Letter | undefined {
    return letters.find((letter) => letter === this.letter(index));
  }

  yes(index: number): boolean | undefined {
    const letter = this.choice(index, 'Y', 'N');
    return letter && letter === 'Y';
  }

  rotation(index: number): Rotation | undefined {
    return ROTATIONS[this.letter(index)];
  }

  decimal(index: number): number | undefined {
    const [digits] = /-?(\d+\.?\d*|\.\d+)/.exec(this.text(index)) ?? [];
    return digits === undefined ? undefined : Number(digits);
  }

  /** A number that is out of range counts as absent. */
  integer(index: number, min = 0, max = Infinity): number | undefined {
    const value = Math.trunc(this.decimal(index) ?? NaN);
    return value >= min && value <= max ? value : undefined;
  }

  /** A length in the unit that ^MU chose, as dots. One that is out of range is brought into it. */
  dots(index: number, minDots = 0): number | undefined {
    const value = this.decimal(index);
    if (value === undefined) return undefined;
    const dots = this.#dotsPerUnit === 1 ? Math.trunc(value) : Math.round(value * this.#dotsPerUnit);
    return Math.max(minDots, Math.min(MAX_DOTS, dots));
  }
}

/** A stored object is found by its name alone, whichever drive or extension is given with it. */
export function objectName(path: string): string {
  return path.replace(/^\w:|\.\w*$/g, '').toUpperCase() || 'UNKNOWN';
}
