import { joinWords, splitClusters } from '../../../layout/prose/clusters.ts';
import type { Measurer } from '../../../layout/prose/measurer.ts';
import { loadBidi } from '../../../layout/prose/paragraph-reader.ts';
import { box } from '../../../model/box.ts';
import { EM_SHARE } from '../../../model/font.ts';
import type { TextStyle } from '../../../model/page.ts';
import { fillMark, type Mark, type Type } from './figure.ts';
import { scalableAdvance, type SizedFont } from './fonts.ts';

/** A character, or a word of a script that has to be shaped whole. */
export interface Letter {
  readonly text: string;
  readonly advanceDots: number;
  /** Of the bidirectional algorithm. */
  readonly level: number;
  readonly isWide?: boolean;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const PRINTABLE_ASCII = /^[ -~]*$/;
const DESCENDING = /[gjpqy,;_()[\]{}|]/;
const DESCENT_EM = 0.2;
/** Han characters fill their em, so they are set smaller than Latin ones to keep within the line. */
const WIDE_SIZE = 0.75;
/** Font 0 has a long dash for a hyphen. Its place and size are in ems, from the start of the baseline. */
const DASH = { left: 0.15, width: 0.6, top: 0.35, thickness: 0.1 };

export function styleOf({ face, emWidthDots, emHeightDots }: Type): TextStyle {
  const cell = { widthDots: 1, heightDots: emHeightDots / EM_SHARE };
  const plain = { italic: false, reverse: false, underlineDots: 0 };
  return { ...face, ...plain, cell, scaleX: emWidthDots / emHeightDots, scaleY: 1 };
}

/** Text in ASCII, whose widths are all known without a look at our own fonts. */
export function asciiLetters(text: string, { fixed, type }: SizedFont): Letter[] {
  return Array.from(text, (each) => ({
    text: each,
    advanceDots: fixed?.pitchDots ?? (scalableAdvance(each) ?? 0) * type.emWidthDots,
    level: 0,
  }));
}

/** In reading order. */
export async function lettersOf(
  written: string,
  font: SizedFont,
  isBidirectional: boolean,
  measurer: Measurer,
): Promise<Letter[]> {
  const printable = written.replaceAll('\t', ' ').replace(/\p{Control}/gu, '');
  const text = font.hasCapitalsOnly ? printable.toUpperCase() : printable;
  if (PRINTABLE_ASCII.test(text)) return asciiLetters(text, font);

  const { type, fixed } = font;
  const graphemes = splitClusters([{ text, style: styleOf(type) }], text);
  const hasRightToLeft = RIGHT_TO_LEFT.test(text);
  if (hasRightToLeft && isBidirectional) (await loadBidi()).resolveDirections(text, graphemes);
  // Without ^PA, a printer sets Hebrew from left to right, so its sender has already reversed it.
  const clusters = hasRightToLeft && !isBidirectional ? graphemes : joinWords(graphemes);
  const sizes = clusters.map(({ text: each, columns, syllables }) => {
    const knownEm = scalableAdvance(each);
    const knownDots = fixed ? columns * fixed.pitchDots : knownEm && knownEm * type.emWidthDots;
    return knownDots && !syllables ? knownDots : measurer.want(each, type.face);
  });
  await measurer.measure();
  return clusters.map(({ text: each, level, columns }, index) => {
    const [size = 0, isWide] = [sizes[index], columns === 2];
    const emDots = type.emWidthDots * (isWide ? WIDE_SIZE : 1);
    return { text: each, level, isWide, advanceDots: typeof size === 'number' ? size : size.metrics.advance * emDots };
  });
}

export function widthOf(letters: readonly Letter[]): number {
  return letters.reduce((sum, { advanceDots }) => sum + advanceDots, 0);
}

/** A letter, and where its advance starts. */
export interface SetLetter extends Letter {
  readonly xDots: number;
}

/** `stretchDots` is added to each space, to justify a line. */
export function setLetters(letters: readonly Letter[], startDots: number, stretchDots = 0): SetLetter[] {
  let penDots = startDots;
  return letters.map((letter) => {
    const xDots = penDots;
    penDots += letter.advanceDots + (letter.text === ' ' ? stretchDots : 0);
    return { ...letter, xDots };
  });
}

function textMark(letters: readonly SetLetter[], type: Type, font: SizedFont, topDots: number): Mark[] {
  if (letters.length === 0) return [];
  const gapDots = font.fixed?.gapDots ?? 0;
  const leftDots = Math.min(...letters.map(({ xDots }) => xDots));
  const widthDots = Math.max(...letters.map(({ xDots, advanceDots }) => xDots + advanceDots)) - gapDots - leftDots;
  const descentDots = letters.some(({ text }) => DESCENDING.test(text)) ? DESCENT_EM * type.emHeightDots : 0;
  const cells = letters.map(({ text, xDots, advanceDots }) => ({
    text,
    xDots: xDots - leftDots - gapDots / 2,
    widthDots: advanceDots,
  }));
  const { baselineDots } = font;
  const around = box(leftDots, topDots, widthDots, baselineDots + descentDots);
  return widthDots > 0 ? [{ kind: 'text', box: around, type, baselineDots, naturalWidthDots: widthDots, cells }] : [];
}

/** The marks of one line, whose top is at `topDots`. */
export function lineMarks(letters: readonly SetLetter[], font: SizedFont, topDots: number): Mark[] {
  const { type, fixed, baselineDots } = font;
  const { emWidthDots, emHeightDots } = type;
  const isDash = ({ text }: Letter): boolean => text === '-' && !fixed;
  const inked = letters.filter((letter) => letter.text.trim() !== '' && !isDash(letter));
  const wideType = { ...type, emWidthDots: emWidthDots * WIDE_SIZE, emHeightDots: emHeightDots * WIDE_SIZE };
  const [wide, narrow] = [inked.filter(({ isWide }) => isWide), inked.filter(({ isWide }) => !isWide)];
  const dashTopDots = topDots + baselineDots - DASH.top * emHeightDots;
  const dashAt = ({ xDots }: SetLetter): Mark =>
    fillMark(xDots + DASH.left * emWidthDots, dashTopDots, DASH.width * emWidthDots, DASH.thickness * emHeightDots);
  return [
    ...textMark(narrow, type, font, topDots),
    ...textMark(wide, wideType, font, topDots),
    ...letters.filter(isDash).map(dashAt),
  ];
}
