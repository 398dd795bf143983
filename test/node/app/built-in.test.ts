import { createHash } from 'node:crypto';
import { afterEach, expect, test, vi } from 'vitest';
import { FIRST_EDITION, SECOND_EDITION } from '../../../src/app/templates/released.ts';
import { previewField, templateOf } from '../../../src/content/document/templates.ts';

const sorted = (_, value) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value);
const digestOf = (templates) =>
  createHash('sha256')
    .update(
      JSON.stringify(
        templates.map(({ name, label, sample }) => [name, label, sample]),
        sorted,
      ),
    )
    .digest('hex')
    .slice(0, 16);

afterEach(() => {
  vi.unstubAllGlobals();
  vi.doUnmock('../../../src/app/language.ts');
  // Test files share their modules, and these have been made in another language.
  vi.resetModules();
});

test('the templates of released kiosk links are those that release 0.2.0 had', () => {
  expect([digestOf(FIRST_EDITION), digestOf(SECOND_EDITION)]).toEqual(['9e34fb9a9d05268e', 'ac6f67b389bd94c8']);
});

/** The texts of each built-in template, in an app of one language and a browser of another. */
async function textsIn(appTag, catalogue, browserTag) {
  vi.resetModules();
  vi.stubGlobal('navigator', { languages: [browserTag] });
  const { Language } = await import('../../../src/messages/language.ts');
  const language = new Language(appTag, catalogue);
  vi.doMock('../../../src/app/language.ts', () => ({
    t: (template, values) => language.say({ template, values }),
    say: (words) => language.say(words),
    languageTag: () => appTag,
  }));
  const { builtInTemplates } = await import('../../../src/app/templates/built-in.ts');
  const nowMs = new Date(2027, 4, 30, 12).getTime();
  return builtInTemplates()
    .flatMap(({ label, sample }) =>
      label.items.map((item) => previewField(templateOf(item), sample, { ...label, nowMs, counter: 1 })),
    )
    .map((text) => text.replace(/\s+/g, ' '));
}

test.each([
  [
    'ja',
    'en-US',
    { 'Use by {date}': '消費期限 {date}' },
    ['消費期限 2027年6月1日', '￥495', '￥1,980 / kg', '2028/03/31'],
  ],
  [
    'de',
    'de-CH',
    { 'Use by {date}': 'Zu verbrauchen bis {date}' },
    ['Zu verbrauchen bis 1. Juni 2027', 'CHF 19.80 / kg'],
  ],
  ['en-GB', 'en-US', {}, ['Use by Jun 1, 2027', '$4.95', '8 oz', '$9.90 / lb', '03/31/2028']],
  ['en-GB', 'it-IT', {}, ['Use by 01/06/2027', '4,95 €', '19,80 € / kg']],
])(
  'in an app of %s and a browser of %s, they use its words, money, units and dates',
  async (app, browser, catalogue, texts) => {
    expect(await textsIn(app, catalogue, browser)).toEqual(expect.arrayContaining(texts));
  },
);
