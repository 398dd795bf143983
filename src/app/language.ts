import { ENGLISH, type Language } from '../messages/language.ts';
import type { Message, Value, Values, Worded } from '../messages/message.ts';

const language: Language = ENGLISH;

/** A sentence in the app's language. Call it while rendering: what is kept, or made on import, is a `msg`. */
export function t(template: string, values?: Values): string {
  return language.say({ template, values });
}

/** Like `t`, for a sentence that has markup among its values, such as a link. */
export function rich(template: string, values: Readonly<Record<string, Value | object>>): unknown[] {
  return language.parts(template, values);
}

/** A message, an error or a warning in the app's language. */
export function say(words: Message | Worded): string {
  return language.say(words);
}

/** The tag of the app's language, for `Intl`. */
export function languageTag(): string {
  return language.tag;
}
