import { ENGLISH } from '../messages/language.ts';
import type { Message } from '../messages/message.ts';

export type WarningCode =
  | 'thin-bars'
  | 'missing-glyph'
  | 'no-ink'
  | 'shrunk'
  | 'cropped'
  | 'doubtful-code'
  | 'doubtful-value'
  | 'skipped'
  | 'markup';

/** About content that prints, but may not be what was meant. */
export interface PrintWarning {
  readonly code: WarningCode;
  /** Says what will be on paper, and what to do about it. */
  readonly message: string;
  /** The message as data, for `localize`. A job that an earlier release stored has none. */
  readonly wording?: Message;
  /** Where in the content, such as `blocks[3].data`. */
  readonly path?: string;
}

export type Warn = (warning: PrintWarning) => void;

export function warning(code: WarningCode, wording: Message, path?: string): PrintWarning {
  return { code, message: ENGLISH.say(wording), wording, ...(path !== undefined && { path }) };
}
