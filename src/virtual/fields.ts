import { Refusal } from './problems.ts';

const INTEGER = /^[+-]?\d+$/;
const ESCAPE = /\\(['\\])/g;
const MAX_POSITION_DOTS = 0xffff;

/** Reads a command's parameters from left to right, and refuses the command at the first bad one. */
export class Fields {
  /** Undefined once the last field is read; empty after a trailing comma. */
  #rest: string | undefined;

  constructor(parameters: string) {
    this.#rest = parameters || undefined;
  }

  /** Whether another parameter comes before the quoted data or the end. */
  get hasParameter(): boolean {
    return this.#rest !== undefined && !this.#rest.startsWith("'");
  }

  integer(name: string, min: number, max: number): number {
    const field = this.#next(name);
    if (!INTEGER.test(field)) throw new Refusal('malformed', `The ${name} must be a whole number.`);
    const value = Number(field);
    if (value < min || value > max) throw new Refusal('out-of-range', `The ${name} must be from ${min} to ${max}.`);
    return value;
  }

  position(name: string): number {
    return this.integer(name, 0, MAX_POSITION_DOTS);
  }

  /** Gives what the field stands for. */
  choice<Meaning>(name: string, meanings: Readonly<Record<string, Meaning>>): Meaning {
    const field = this.#next(name);
    if (Object.hasOwn(meanings, field)) return meanings[field] as Meaning;
    throw new Refusal('out-of-range', `The ${name} must be one of ${Object.keys(meanings).join(' ')}.`);
  }

  /** The quoted data that ends a command, one character per byte. */
  data(): string {
    const quoted = this.#rest ?? '';
    if (quoted.length < 2 || !quoted.startsWith("'") || !quoted.endsWith("'")) {
      throw new Refusal('malformed', 'The data must come last, between single quotes.');
    }
    const data = quoted.slice(1, -1);
    if (/['\\]/.test(data.replace(ESCAPE, ''))) {
      throw new Refusal('malformed', 'The data holds an unescaped quote or backslash.');
    }
    if (/[^ -~\x80-\xff]/.test(data)) throw new Refusal('malformed', 'The data holds a control byte.');
    return data.replace(ESCAPE, '$1');
  }

  end(): void {
    if (this.#rest !== undefined) throw new Refusal('malformed', 'There are too many parameters.');
  }

  #next(name: string): string {
    const rest = this.#rest;
    if (rest === undefined) throw new Refusal('malformed', `The ${name} is missing.`);
    const comma = rest.indexOf(',');
    this.#rest = comma < 0 ? undefined : rest.slice(comma + 1);
    return comma < 0 ? rest : rest.slice(0, comma);
  }
}
