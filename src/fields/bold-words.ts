// Finds a list's words in a text, such as allergens among ingredients, and tells which it could not be sure of.
import { msg, type Message } from '../messages/message.ts';
import { invalid } from '../model/error.ts';

const MAX_BOLD_WORDS = 200;
const SEPARATORS = /[,;、，،・\n]/;
/** An entry of the list, which may name its sources in brackets: "nuts (walnuts, almonds)". */
const ENTRY = /(?:[^,;、，،・\n(（]|[(（][^)）]*[)）]?)+/g;
const BRACKETS = /[()（）]/;
/** A letter of a script that parts its words with spaces. */
const LETTER = String.raw`[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]`;
const WORD = new RegExp(`${LETTER}+`, 'gu');
const HAS_LETTER = /[\p{L}\p{N}]/u;
const CONJUNCTION = /^(and|or|und|oder|et|ou|y|e|o|en|i|и|och|og)$/i;
/** How the languages of Western Europe make a plural: what a word ends in, and what takes its place. */
const PLURALS = [
  ...['s', 'es', 'x', 'n', 'en', 'e', 'er'].map((ending) => ['', ending]),
  ['y', 'ies'],
  ['z', 'ces'],
  ['uss', 'üsse'],
  ['uovo', 'uova'],
] as const;
/** An ending makes another word of a shorter one: "Ei" and "Eier" are eggs, but "Eis" is ice. */
const MIN_STEM_LETTERS = 3;
/** A shorter name is inside other words by chance, as "Ei" is in "Weizen". */
const MIN_INNER_LETTERS = 4;
const MAX_KEPT_PATTERNS = 1000;

const wordPatterns = new Map<string, RegExp>();

function escaped(word: string): string {
  return word.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replace(/\s+/g, '\\s+');
}

/** The word in the singular and the plural, whichever it is given in. */
function formsOf(word: string): string[] {
  const small = word.toLowerCase();
  const swapped = (from: string, to: string): string[] => {
    if (!small.endsWith(from)) return [];
    const form = small.slice(0, small.length - from.length) + to;
    return Math.min(form.length, small.length) >= MIN_STEM_LETTERS || from + to === 'er' ? [form] : [];
  };
  // Taking off an "e" or an "er" would make "butt" of "butter", so only a German egg loses one.
  const singulars = PLURALS.filter(([, ending]) => small === 'eier' || !/^e[nr]?$/.test(ending));
  return [
    word,
    ...PLURALS.flatMap(([ending, plural]) => swapped(ending, plural)),
    ...singulars.flatMap(([ending, plural]) => swapped(plural, ending)),
  ];
}

/** Matches whole words in any case, the longest first. Its one group makes `split` keep them. */
function patternOf(words: readonly string[]): RegExp {
  const choices = words.flatMap(formsOf).sort((a, b) => b.length - a.length);
  return new RegExp(`(?<!${LETTER})(${choices.map(escaped).join('|')})(?!${LETTER})`, 'iu');
}

/** A pattern is slow to make, and the rows of a sheet share few words, so each word's is kept. */
function wordPattern(word: string): RegExp {
  if (wordPatterns.size >= MAX_KEPT_PATTERNS) wordPatterns.clear();
  const pattern = wordPatterns.get(word) ?? patternOf([word]);
  wordPatterns.set(word, pattern);
  return pattern;
}

function hasAny(text: string, words: readonly string[]): boolean {
  return words.some((word) => wordPattern(word).test(text));
}

function wordsIn(text: string, separator: RegExp): string[] {
  return text.split(separator).flatMap((word) => (HAS_LETTER.test(word) ? word.trim() : []));
}

/** Each entry's names. A phrase that the text does not have may be a list that was typed with no commas. */
function entriesOf(list: string, text: string): string[][] {
  const written = list.normalize().match(ENTRY) ?? [];
  const entries = written.map((entry) => wordsIn(entry, BRACKETS).flatMap((part) => wordsIn(part, SEPARATORS)));
  if (list.split(/[\s,;、，،]+/).length > 4 * MAX_BOLD_WORDS || entries.flat().length > MAX_BOLD_WORDS) {
    invalid(msg('There may be {max} bold words at most.', { max: MAX_BOLD_WORDS }));
  }
  return entries.flatMap((names) => {
    const [phrase, source] = names;
    if (phrase === undefined) return [];
    const words = wordsIn(phrase.replace(/\.$/, ''), /[\s/&+|]+/).filter((word) => !CONJUNCTION.test(word));
    if (source !== undefined || hasAny(text, names) || !hasAny(text, words)) {
      return [names];
    }
    return words.map((word) => [word]);
  });
}

/** The pattern of the words to set in bold. `text` is where they are expected, without any copy of the list itself. */
export function boldPattern(list: string, text: string): RegExp | undefined {
  const words = entriesOf(list, text.normalize()).flat();
  return words.length > 0 ? patternOf([...words, ...wordsIn(list.normalize(), SEPARATORS)]) : undefined;
}

/** The plain words that hold a name, as "buttermilk" does. A short name counts only at either end of one. */
function longerWords(names: readonly string[], plainText: string): string[] {
  const forms = names.flatMap(formsOf).map((form) => form.toLowerCase());
  const holds = (word: string, form: string): boolean =>
    form.length >= MIN_INNER_LETTERS ? word.includes(form) : word.startsWith(form) || word.endsWith(form);
  const words = plainText.match(WORD) ?? [];
  return [...new Set(words.filter((word) => forms.some((form) => holds(word.toLowerCase(), form))))];
}

/** What remains of a text when the entries' names are taken out. */
function plainPartOf(text: string, entries: readonly string[][]): string {
  const without = (rest: string, word: string): string =>
    rest
      .split(wordPattern(word))
      .filter((_, index) => index % 2 === 0)
      .join(' ');
  return entries
    .flat()
    .sort((a, b) => b.length - a.length)
    .reduce(without, text);
}

/** The different names in some lists, and no more than one list may have. */
export function namesInLists(lists: readonly string[]): string[] {
  const names = lists.flatMap((list) =>
    wordsIn(list.normalize().toLowerCase(), new RegExp(`${SEPARATORS.source}|${BRACKETS.source}`)),
  );
  return [...new Set(names)].slice(0, MAX_BOLD_WORDS);
}

/** Those of the `known` allergens that the ingredients have, and that the list leaves plain. */
export function unlistedAllergens(known: readonly string[], list: string, ingredients: string): string[] {
  const text = ingredients.normalize();
  const plainText = plainPartOf(text, entriesOf(list, text));
  return [...new Set(known.flatMap((name) => wordPattern(name).exec(plainText)?.[0] ?? []))];
}

/**
 * Why an allergen of the list may be left plain in the ingredients. Only a person knows that nutmeg is no nut.
 * `declared` is the part of the list that this product is said to have. The rest may be a list of all allergens.
 */
export function plainAllergens(list: string, ingredients: string, declared: string): Message[] {
  const text = ingredients.normalize();
  const entries = entriesOf(list, text);
  if (entries.length === 0) return [];
  const plainText = plainPartOf(text, entries);
  return entries.flatMap((names) => {
    const [allergen = ''] = names;
    const longer = longerWords(names, plainText);
    const [word] = longer;
    if (word !== undefined) {
      return msg('“{allergen}” is not in bold inside {words}. If that is the allergen, write “{allergen} ({word})”.', {
        allergen,
        word,
        words: { and: longer.map((longerWord) => `“${longerWord}”`) },
      });
    }
    if (!declared.normalize().includes(allergen) || hasAny(text, names)) return [];
    return msg(
      '“{allergen}” is not among the ingredients, so nothing is in bold for it. Add its source in brackets after it.',
      {
        allergen,
      },
    );
  });
}
