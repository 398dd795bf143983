import bidiFactory, { type Bidi, type BidiCharTypeName } from 'bidi-js';
import type { Cluster } from './clusters.ts';

/** bidi-js reads UTF-16 units, so it takes both halves of an emoji or an Adlam letter for Latin letters. */
const ASTRAL = /[\u{10000}-\u{10ffff}]/gu;
const STAND_INS: Partial<Record<BidiCharTypeName, string>> = { L: 'a', R: 'א', AL: 'ب', EN: '0', NSM: '\u0300' };
const NEUTRAL = '*';
/** The tables of bidi-js are older than the newest currency signs. */
const CURRENCY_SIGN = /[\u20a0-\u20cf]/g;

let bidi: Bidi | undefined;

/** Gives each cluster its level, and mirrors brackets. Returns whether the paragraph runs from right to left. */
export function resolveDirections(text: string, clusters: readonly Cluster[]): boolean {
  bidi ??= bidiFactory();
  const { getBidiCharTypeName, getEmbeddingLevels, getMirroredCharacter } = bidi;
  const readable = text
    .replace(ASTRAL, (character) => (STAND_INS[getBidiCharTypeName(character)] ?? NEUTRAL).repeat(2))
    .replace(CURRENCY_SIGN, '$');
  const { levels, paragraphs } = getEmbeddingLevels(readable);
  for (const cluster of clusters) {
    cluster.level = levels[cluster.offset] ?? 0;
    if (cluster.level % 2 === 1) cluster.text = getMirroredCharacter(cluster.text) ?? cluster.text;
  }
  return paragraphs[0]?.level === 1;
}
