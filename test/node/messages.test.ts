import { parse } from '@messageformat/parser';
import { describe, expect, test } from 'vitest';
import { namesIn } from '../../.tools/lint/messages.js';
import { extractMessages, listCatalogues, messagesFor, readCatalogue } from '../../.tools/messages/catalogue-files.js';
import { inspect, localize, OposError } from '../../src/index.ts';
import { linkError } from '../../src/link/errors.ts';
import { catalogueFor } from '../../src/messages/catalogues.ts';
import { ENGLISH, Language } from '../../src/messages/language.ts';
import { msg, verbatim } from '../../src/messages/message.ts';

const messages = await extractMessages();
const languageOf = (path) => path.replace(/.*\/|\.po$/g, '');

/** The keys of every `plural` or `select` in a template. */
function choicesIn(template, type) {
  const within = (tokens) =>
    tokens.flatMap((token) => [
      ...(token.type === type ? [token.cases.map(({ key }) => key)] : []),
      ...(token.cases ?? []).flatMap((option) => within(option.tokens)),
    ]);
  return within(parse(template));
}

test('there is a catalogue for every language that the manual names', () => {
  expect(listCatalogues().map((path) => path.replace('.po', ''))).toEqual([
    ...['de', ...'ar hi id it nl pl pt ru th tr vi zh-Hant'.split(' ').map((name) => `elements/${name}`)],
    ...['es', 'fr', 'ja', 'ko', 'zh-Hans'],
  ]);
});

describe.each(listCatalogues())('%s', (path) => {
  const entries = readCatalogue(path);

  test('has every message that it should, and no other: run `npm run messages`', () => {
    const brief = (list) => list.map(({ template, folders }) => `${folders.join(' ')}: ${template}`).sort();
    expect(brief(entries)).toEqual(brief(messagesFor(path, messages)));
    expect(entries.filter(({ translation }) => !translation).map(({ template }) => template)).toEqual([]);
  });

  test('has the values and the choices of the English', () => {
    const shape = (template) => String([namesIn(template), ...new Set(choicesIn(template, 'select').flat().sort())]);
    expect(
      entries.filter(({ template, translation }) => translation && shape(template) !== shape(translation)),
    ).toEqual([]);
  });

  test('has each plural form that the language uses below a million', () => {
    const rules = new Intl.PluralRules(languageOf(path));
    const forms = new Set(Array.from({ length: 200 }, (_, count) => rules.select(count)));
    const lacksForm = (keys) => [...forms].some((form) => !keys.includes(form));
    expect(entries.filter(({ translation }) => choicesIn(translation, 'plural').some(lacksForm))).toEqual([]);
  });
});

test.each([
  ['de-CH', 'de'],
  ['zh', 'zh-Hans'],
  ['zh-TW', 'zh-Hant'],
  ['zh-HK', 'zh-Hant'],
  ['pt-BR', 'pt'],
  ['en-US', 'en'],
  ['sw', undefined],
  ['not a tag', undefined],
])('%s reads the catalogue %s', (tag, name) => expect(catalogueFor(tag)).toBe(name));

describe('a sentence', () => {
  const count = (number) => msg('{number, plural, one {# label} other {# labels}}', { number });
  const polish = new Language('pl', {
    [count(0).template]: '{number, plural, one {# etykieta} few {# etykiety} many {# etykiet} other {# etykiety}}',
  });

  test('takes its language’s plurals, and English ones where it has no translation', () => {
    expect([1, 2, 5, 22].map((number) => polish.say(count(number)))).toEqual([
      '1 etykieta',
      '2 etykiety',
      '5 etykiet',
      '22 etykiety',
    ]);
    expect(new Language('ja').say(count(1))).toBe('1 label');
  });

  test('joins lists, and writes numbers, as Intl does', () => {
    const german = new Language('de', { '{list} {mm} {n, number}': '{list} {mm} {n, number}' });
    const said = german.say(msg('{list} {mm} {n, number}', { list: { or: ['a', 'b', 'c'] }, mm: 2.5, n: 12_000 }));
    expect(said).toBe(`${new Intl.ListFormat('de', { type: 'disjunction' }).format(['a', 'b', 'c'])} 2,5 12.000`);
  });

  test('leaves a user’s text as it is', () => {
    const text = "{count, plural} '{' # <b>";
    expect(ENGLISH.say(msg('Not “{text}”.', { text: verbatim(text) }))).toBe(`Not “${text}”.`);
  });
});

describe('localize', () => {
  test('gives an error in the language, also after it has been stored, and leaves its message English', async () => {
    const error = linkError('paper-out');
    const stored = JSON.parse(JSON.stringify({ message: error.message, wording: error.wording }));
    expect(await localize(error, 'de-AT')).toMatch(/Papier/);
    expect(await localize(stored, 'ja')).toMatch(/用紙/);
    expect(error.message).toBe('The printer is out of paper. Load a new roll.');
  });

  test('gives a warning in the language', async () => {
    const { warnings } = await inspect({ text: 'Hello' }, { printOffset: { rightMm: -5 } });
    expect(warnings).toHaveLength(1);
    expect(await localize(warnings[0], 'ko')).toMatch(/\p{Script=Hangul}/u);
  });

  test('gives English for an unknown language, and for what has English alone', async () => {
    expect(await localize(linkError('cancelled'), 'sw')).toBe('The job was stopped.');
    expect(await localize(new OposError('invalid', 'Pass {a} list.'), 'de')).toBe('Pass {a} list.');
    expect(await localize({ code: 'shrunk', message: 'From an earlier release.' }, 'de')).toBe(
      'From an earlier release.',
    );
  });
});
