export interface Command {
  /** In capitals, with the standard prefix whichever is in force: `^FO`, `~DG`. A font is `^A`, and its name is in `text`. */
  readonly name: string;
  /** All up to the next command. Line ends are left out, except from binary data. */
  readonly text: string;
  readonly delimiter: string;
  /** Where in the ZPL it starts. */
  readonly offset: number;
}

/** These bytes stand for whole commands. */
const SINGLE_BYTE_COMMANDS: Readonly<Record<string, string>> = { '\x02': '^XA', '\x03': '^XZ', '\x0f': '^FS' };
const CONTROL_COMMAND = /^(C[CDT]|D[BEGNSTUY]|EG|H[A-Z]|J[A-Z]|KB|N[CRT]|P[HLMPRS]|RO|SD|TA|W[CLQR])$/;
/** What follows these is a person's text, in which "~john" is no command. */
const FREE_TEXT = ['^FD', '^FV', '^FX'];
const LINE_ENDS = /[\r\n]/g;
const MAX_HEADER_CHARS = 80;

/** Finds where commands start and end. The ZPL can change the three characters that this depends on. */
class Splitter {
  readonly #source: string;
  readonly #syntax = { CC: '^', CT: '~', CD: ',' };

  constructor(source: string) {
    this.#source = source;
  }

  *commands(): Generator<Command> {
    const source = this.#source;
    for (let offset = this.#nextStart(0, false); offset < source.length;) {
      const { name, end: start } = this.#nameAt(offset);
      const change = name.slice(1);
      if (change === 'CC' || change === 'CT' || change === 'CD') {
        if (/[!-~]/.test(source.charAt(start))) this.#syntax[change] = source.charAt(start);
        offset = this.#nextStart(start + 1, false);
        continue;
      }
      const binaryEnd = this.#binaryEnd(name, start);
      const end = this.#nextStart(binaryEnd ?? start, FREE_TEXT.includes(name));
      const text = binaryEnd ? source.slice(start, binaryEnd) : source.slice(start, end).replace(LINE_ENDS, '');
      yield { name, text, delimiter: this.#syntax.CD, offset };
      offset = end;
    }
  }

  #nameAt(offset: number): { name: string; end: number } {
    const prefix = this.#source.charAt(offset);
    let end = offset + 1;
    const whole = SINGLE_BYTE_COMMANDS[prefix];
    if (whole && prefix !== this.#syntax.CC && prefix !== this.#syntax.CT) return { name: whole, end };
    let name = prefix === this.#syntax.CC ? '^' : '~';
    while (name.length < 3 && name !== '^A' && /[\w@\r\n]/.test(this.#source.charAt(end))) {
      name += this.#source.charAt(end++).trim().toUpperCase();
    }
    return { name, end };
  }

  #nextStart(from: number, isInFreeText: boolean): number {
    const source = this.#source;
    const { CC: caret, CT: tilde } = this.#syntax;
    for (let index = from; index < source.length; index++) {
      const character = source.charAt(index);
      if (character === caret || (character < ' ' && character in SINGLE_BYTE_COMMANDS)) return index;
      if (character !== tilde) continue;
      const name = source.slice(index + 1, index + 3);
      if (name.startsWith(caret) || CONTROL_COMMAND.test(isInFreeText ? name : name.toUpperCase())) return index;
    }
    return source.length;
  }

  /** Binary data may hold any byte, so its end is found from the length in its header. */
  #binaryEnd(name: string, start: number): number | undefined {
    if (name !== '^GF' && name !== '~DY') return undefined;
    const parts = this.#source.slice(start, start + MAX_HEADER_CHARS).split(this.#syntax.CD);
    const [count, format, length] = name === '^GF' ? [4, parts[0], parts[1]] : [5, parts[1], parts[3]];
    const header = parts.slice(0, count).join(this.#syntax.CD);
    const isBinary = /^[BC]$/i.test(format ?? '') && /^\d+$/.test(length ?? '') && !header.includes(this.#syntax.CC);
    if (!isBinary || /^:[BZ]64:/.test(parts[count] ?? ':B64:')) return undefined;
    return Math.min(this.#source.length, start + header.length + 1 + Number(length));
  }
}

export function splitCommands(source: string): Generator<Command> {
  return new Splitter(source).commands();
}
