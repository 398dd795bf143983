import { misuse } from '../model/error.ts';
import type { CjkLanguage } from '../model/page.ts';
import { lazy } from '../runtime/lazy.ts';
import { CHARACTER_SETS, cjkLanguageOf } from './character-sets.ts';

export interface CodePage {
  /** A byte that stands for nothing becomes U+FFFD. */
  decode(bytes: Uint8Array): string;
  /** The bytes of exactly this character, never of a look-alike. */
  encodeCharacter(grapheme: string): Uint8Array | undefined;
}

type Tables = () => Promise<{ createCodePage(characterSet: number): CodePage }>;

const SINGLE_BYTE: Tables = lazy('the code pages', () => import('./single-byte.ts'));
const DOUBLE_BYTE: Record<CjkLanguage, Tables> = {
  ja: lazy('code page 932', () => import('./shift-jis.ts')),
  'zh-Hans': lazy('code page 936', () => import('./gb2312.ts')),
  ko: lazy('code page 949', () => import('./ksc5601.ts')),
  'zh-Hant': lazy('code page 950', () => import('./big5.ts')),
};

const pages = new Map<number, CodePage>();

export async function loadCodePage(characterSet: number): Promise<CodePage> {
  if (!CHARACTER_SETS.includes(characterSet)) {
    misuse(`There is no character set ${characterSet}. Use one of ${CHARACTER_SETS.join(', ')}.`);
  }
  const language = cjkLanguageOf(characterSet);
  const tables = await (language ? DOUBLE_BYTE[language] : SINGLE_BYTE)();
  const page = pages.get(characterSet) ?? tables.createCodePage(characterSet);
  pages.set(characterSet, page);
  return page;
}

/** Fetches every table, so that no later print needs the network. */
export async function preloadCodePages(): Promise<void> {
  await Promise.all([SINGLE_BYTE, ...Object.values(DOUBLE_BYTE)].map((load) => load()));
}
