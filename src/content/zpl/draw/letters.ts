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
  /** The embedding level that the bidirectional algorithm gives it. */
  readonly level: number;
  readonly look: keyof typeof LOOKS;
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const PRINTABLE_ASCII = /^[ -~]*$/;
const DESCENDING = /[gjpqy,;_()[\]{}|]/;
const DESCENT_EM = 0.2;
/**
 * The size of our glyphs beside the rest of their line, across and down. Han characters fill their em, so they are set
 * smaller to keep within the line. Some signs are much broader in font 0 than in our font.
 */
const LOOKS = { plain: [1, 1], wide: [0.75, 0.75], broad: [1.4, 1] } as const;
const BROAD_SIGNS = '%+<=>@¬';
/** Font 0 has a long dash for a hyphen. Its place and size are in ems, from the start of the baseline. */
const DASH = { left: 0.15, width: 0.6, top: 0.35, thickness: 0.1 };

export function styleOf({ face, emWidthDots, emHeightDots }: Type): TextStyle {
  const cell = { widthDots: 1, heightDots: emHeightDots / EM_SHARE };
  const plain = { italic: false, reverse: false, underlineDots: 0 };
  return { ...face, ...plain, cell, scaleX: emWidthDots / emHeightDots, scaleY: 1 };
}

function lookOf(text: string, { fixed }: SizedFont): Letter['look'] {
  return !fixed && BROAD_SIGNS.includes(text) ? 'broad' : 'plain';
}

/** Text in ASCII, whose widths are all known without a look at our own fonts. */
export function asciiLetters(text: string, font: SizedFont): Letter[] {
  const { fixed, type } = font;
  return Array.from(text, (each) => ({
    text: each,
    advanceDots: fixed?.pitchDots ?? (scalableAdvance(each) ?? 0) * type.emWidthDots,
    level: 0,
    look: lookOf(each, font),
  }));
}

/** Gives the letters in reading order. */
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
    const size = sizes[index] ?? 0;
    const look = columns === 2 ? 'wide' : lookOf(each, font);
    const advanceDots = typeof size === 'number' ? size : size.metrics.advance * type.emWidthDots * LOOKS[look][0];
    return { text: each, level, look, advanceDots };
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
  const textMarks = Object.entries(LOOKS).flatMap(([name, [across, down]]) => {
    const sized = { ...type, emWidthDots: emWidthDots * across, emHeightDots: emHeightDots * down };
    return textMark(
      inked.filter(({ look }) => look === name),
      sized,
      font,
      topDots,
    );
  });
  const dashTopDots = topDots + baselineDots - DASH.top * emHeightDots;
  const dashAt = ({ xDots }: SetLetter): Mark =>
    fillMark(xDots + DASH.left * emWidthDots, dashTopDots, DASH.width * emWidthDots, DASH.thickness * emHeightDots);
  return [...textMarks, ...letters.filter(isDash).map(dashAt)];
}
