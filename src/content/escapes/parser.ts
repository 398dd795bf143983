/* eslint-disable no-control-regex -- control characters are what this file is about */

import { latin1Bytes } from '../../model/bytes.ts';
import { readCommand } from '../escpos/commands.ts';

export interface Escape {
  readonly kind: 'escape';
  /** The letters, such as `bC`. */
  readonly name: string;
  readonly count: number | undefined;
  /** Written with `!`. */
  readonly isOff: boolean;
  /** The characters that `#E`, `#R` and `#dL` carry. */
  readonly payload: string;
}

export type Token =
  | Escape
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'line-feed' | 'carriage-return' | 'tab' }
  /** A broken escape, a control character, or a command for another make of printer. Never printed or sent. */
  | { readonly kind: 'foreign'; readonly text: string };

const ESCAPE = /\x1b\|([!*]?)(\d*)([a-z]*[A-Z])/y;
const BROKEN_ESCAPE = /\x1b\|[!*]?\d*[a-z]*/y;
const UNKNOWN_ESCAPE = /\x1b[ -~]/y;
const TEXT = /[^\0-\x1f\x7f]+/y;
const CONTROLS = { '\n': 'line-feed', '\r': 'carriage-return', '\t': 'tab' } as const;
const CARRY_PAYLOAD = ['E', 'R', 'dL'];

function matchAt(pattern: RegExp, data: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(data);
}

function readToken(data: string, index: number, bytes: () => Uint8Array): [token: Token, length: number] {
  const [text] = matchAt(TEXT, data, index) ?? [];
  if (text) return [{ kind: 'text', text }, text.length];

  const character = data.charAt(index);
  if (character in CONTROLS) return [{ kind: CONTROLS[character as keyof typeof CONTROLS] }, 1];

  const [head, flag, digits, name] = matchAt(ESCAPE, data, index) ?? [];
  if (head && name) {
    const count = digits ? Number(digits) : undefined;
    const hasPayload = flag === '*' || CARRY_PAYLOAD.includes(name);
    const end = index + head.length + (hasPayload ? (count ?? 0) : 0);
    // A payload that is cut short is dropped: half of a raw command could swallow whatever is sent next.
    if (end > data.length) return [{ kind: 'foreign', text: head }, data.length - index];
    const payload = data.slice(index + head.length, end);
    return [{ kind: 'escape', name, count, isOff: flag === '!', payload }, end - index];
  }
  const [broken] = matchAt(BROKEN_ESCAPE, data, index) ?? [];
  // Programs often mix in ESC/POS. Its commands are dropped with their parameters, or those would print.
  const command = broken ? undefined : readCommand(bytes(), index);
  const whole = command?.kind === 'command' ? data.slice(index, command.end) : undefined;
  const foreign = broken ?? whole ?? matchAt(UNKNOWN_ESCAPE, data, index)?.[0] ?? character;
  return [{ kind: 'foreign', text: foreign }, foreign.length];
}

/** Splits print data into text, line ends and `ESC|` sequences. Any string parses. */
export function* parseEscapes(data: string): Generator<Token> {
  let bytes: Uint8Array | undefined;
  const asBytes = (): Uint8Array => (bytes ??= latin1Bytes(data.replace(/[\u0100-\uffff]/g, '?')));
  for (let index = 0; index < data.length;) {
    const [token, length] = readToken(data, index, asBytes);
    index += length;
    yield token;
  }
}
