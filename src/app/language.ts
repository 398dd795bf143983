import { APP_LANGUAGES, catalogueFor, loadLanguage } from '../messages/catalogues.ts';
import { ENGLISH } from '../messages/language.ts';
import type { Message, Value, Values, Worded } from '../messages/message.ts';
import { recall, remember } from './store/preferences.ts';

const PREFERENCE = 'language';
export const LANGUAGE_PARAMETER = 'lang';

/** The address counts over the saved choice, and that over the browser's languages. */
function wantedTag(): string {
  const browserTags = globalThis.navigator?.languages ?? [];
  const inAddress = new URLSearchParams(globalThis.location?.search).get(LANGUAGE_PARAMETER);
  const isSpoken = (tag: string | null | undefined): boolean => APP_LANGUAGES.includes(catalogueFor(tag ?? '') ?? '');
  const tag = [inAddress, recall(PREFERENCE), ...browserTags].find(isSpoken) ?? ENGLISH.tag;
  // A bare language takes its region from the browser, so that Swiss German has Swiss numbers.
  const sameLanguage = browserTags.find((other) => catalogueFor(other) === catalogueFor(tag));
  return new Intl.Locale(tag).region ? tag : (sameLanguage ?? tag);
}

const tag = wantedTag();
// Every module that has words waits for this, so nothing is ever shown in the wrong language.
const language = await loadLanguage(tag);

/** One of `APP_LANGUAGES`. It is English if the wanted catalogue did not load. */
export const appLanguage = catalogueFor(language.tag) ?? 'en';

/** The tag of the app's language, for `Intl` and the page's `lang`. */
export function languageTag(): string {
  return catalogueFor(tag) === appLanguage ? tag : language.tag;
}

/** Reloads the page, which loses nothing: work in hand and jobs are stored. */
export function switchLanguage(name: string): void {
  remember(PREFERENCE, name);
  const address = new URL(location.href);
  // Where storage is blocked, only the address can carry the choice.
  if (recall(PREFERENCE) === name) address.searchParams.delete(LANGUAGE_PARAMETER);
  else address.searchParams.set(LANGUAGE_PARAMETER, name);
  history.replaceState(null, '', address);
  location.reload();
}

/** A sentence in the app's language. What is stored, or posted to a worker, is a `msg` instead. */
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
