import type { CjkLanguage } from '../model/page.ts';

/** The sets stand in the order of SATO's guide. 8651252 is its name for pages 865 and 1252 combined. */
export const CHARACTER_SETS: readonly number[] = [
  437, 850, 852, 860, 863, 865, 1252, 8651252, 857, 737, 1250, 1253, 1254, 855, 862, 866, 1251, 1255, 928, 864, 775,
  1257, 858, 949, 932, 950, 936,
];

const CJK_LANGUAGES: Record<number, CjkLanguage> = { 932: 'ja', 936: 'zh-Hans', 949: 'ko', 950: 'zh-Hant' };

export function cjkLanguageOf(characterSet: number): CjkLanguage | undefined {
  return CJK_LANGUAGES[characterSet];
}
