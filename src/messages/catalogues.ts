import { ENGLISH, Language, type Catalogue } from './language.ts';
import type { Worded } from './message.ts';

const WHOLE = import.meta.glob<{ default: Catalogue }>('./catalogues/*.po');
/** These have only the words of the elements, pairing and the printer's faults. */
const FOR_ELEMENTS = import.meta.glob<{ default: Catalogue }>('./catalogues/elements/*.po');

const nameOf = (path: string): string => path.replace(/.*\/|\.po$/g, '');

/** The languages that have every word of the app. */
export const APP_LANGUAGES = ['en', ...Object.keys(WHOLE).map(nameOf)];

const importers = new Map(Object.entries({ ...WHOLE, ...FOR_ELEMENTS }).map(([path, load]) => [nameOf(path), load]));
const loaded = new Map<string, Language>();

/** The name of the catalogue for a BCP 47 tag, `en` for English, or undefined if there is none. */
export function catalogueFor(tag: string): string | undefined {
  try {
    // The likely script tells Taiwan's Chinese from the mainland's.
    const { language, script } = new Intl.Locale(tag).maximize();
    return [`${language}-${script}`, language].find((name) => name === 'en' || importers.has(name));
  } catch {
    return undefined;
  }
}

/** Gives English for a language that has no catalogue, or whose catalogue fails to load. The next call tries again. */
export async function loadLanguage(tag: string): Promise<Language> {
  const importCatalogue = importers.get(catalogueFor(tag) ?? '');
  if (!importCatalogue) return ENGLISH;
  try {
    const { default: catalogue } = await importCatalogue();
    if (!loaded.has(tag)) loaded.set(tag, new Language(tag, catalogue));
  } catch {
    // A job must not fail for want of its words.
  }
  return loaded.get(tag) ?? ENGLISH;
}

/** The message of an error or a warning in the language with this BCP 47 tag, or else in English. */
export async function localize(errorOrWarning: Worded, lang: string): Promise<string> {
  return (await loadLanguage(lang)).say(errorOrWarning);
}
