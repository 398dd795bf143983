import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import { cached } from './cached.ts';

/** The licences under which we may ship a font, by the words that a font uses for them. */
const FREE_LICENCES = {
  'OFL-1.1': /openfontlicense\.org|scripts\.sil\.org\/OFL|SIL Open Font License/i,
  'Apache-2.0': /apache\.org\/licenses\/LICENSE-2\.0|Apache License/i,
  'Bitstream-Vera': /Fonts are \(c\) Bitstream/,
};
/** Fonts whose licence field is empty, so that their package's licence file is all there is. */
const LICENSED_BY_PACKAGE = /[\\/]saudi-riyal-font[\\/]/;

export interface FontNotice {
  readonly copyright: string;
  readonly licence: string;
}

/** What a font file says of itself, which its package may not repeat. Throws if that is no licence that we may ship. */
export function noticeOfFont(path: string): FontNotice {
  const file = readFileSync(path);
  const [copyright, statement] = JSON.parse(
    cached([Buffer.from('licence'), file], () => {
      const font = create(file) as Font;
      const fields = ['license', 'licenseURL'].map((name) => font.getName(name, 'en') ?? '');
      return JSON.stringify([font.copyright?.trim() ?? '', fields.join(' ').trim()]);
    }),
  ) as [string, string];
  const licence = Object.entries(FREE_LICENCES).find(([, words]) => words.test(statement))?.[0];
  if (licence) return { copyright, licence };
  if (!statement && LICENSED_BY_PACKAGE.test(path)) return { copyright, licence: 'OFL-1.1' };
  throw new Error(`${path} may not be bundled. Its own licence field says "${statement}".`);
}
