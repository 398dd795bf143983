import { expect, onTestFinished, test, vi } from 'vitest';
import { loadLanguage } from '../../../src/messages/catalogues.ts';
import { ENGLISH, Language } from '../../../src/messages/language.ts';
import { mount, shownText, until } from '../../support/element.ts';
import { wordsOn } from '../../support/paper.ts';

vi.mock('../../../src/messages/catalogues.ts', { spy: true });

/** A catalogue that has every message, as its English after the language's tag. */
function marking(tag) {
  const entry = (_, template) => ({ value: `[${tag}] ${template}`, configurable: true });
  return new Language(tag, new Proxy({}, { getOwnPropertyDescriptor: entry, get: (...key) => entry(...key).value }));
}

const LANGUAGES = { 'de-AT': marking('de-AT'), ar: marking('ar') };
vi.mocked(loadLanguage).mockImplementation(async (tag) => LANGUAGES[tag] ?? ENGLISH);

function inShadowOf(lang, element) {
  const host = Object.assign(document.body.appendChild(document.createElement('div')), { lang });
  host.attachShadow({ mode: 'open' }).append(element);
  onTestFinished(() => host.remove());
  return host;
}

test('the element follows the nearest lang, through a shadow root and as it changes', async () => {
  const { element, device } = mount({ strings: { pair: 'Koppeln' } });
  const host = inShadowOf('de_AT', element);
  let message;
  element.addEventListener('sato-state', ({ detail }) => (message = detail.message));
  device.setFault('overheat', true);
  await until(() => shownText(element)).toMatch(/^\[de-AT\] The printer needs attention \[de-AT\] .* \[de-AT\] Retry$/);

  host.lang = 'ar';
  await until(() => message).toMatch(/^\[ar\]/);
  await element.updateComplete;
  const leftOf = (part) => element.shadowRoot.querySelector(`[part=${part}]`).getBoundingClientRect().left;
  expect(leftOf('light')).toBeGreaterThan(leftOf('title'));

  element.lang = 'en';
  await until(() => shownText(element)).toMatch(/^The printer needs attention/);
});

test('strings win over the language, and a language with no catalogue fails no job', async () => {
  const { element, device } = mount({ lang: 'de-AT', strings: { ready: 'Bereit' } });
  await until(() => shownText(element)).toBe('Bereit SATO PV3');
  Object.assign(element, { lang: 'tlh', strings: undefined });
  await element.print('printed');
  await until(() => shownText(element)).toBe('Ready SATO PV3');
  expect(wordsOn(device)).toEqual(['printed']);
});

test('the preview says its warnings and errors in that language', async () => {
  const preview = Object.assign(document.createElement('sato-preview'), { content: { text: '\u{10fffd}' } });
  inShadowOf('de-AT', preview);
  const said = (part) => preview.shadowRoot.querySelector(`[part=${part}]`)?.textContent.trim();
  await until(() => said('warnings')).toMatch(/^\[de-AT\]/);
  preview.content = { html: '<p></p>' };
  await until(() => said('error')).toMatch(/^\[de-AT\]/);
});
