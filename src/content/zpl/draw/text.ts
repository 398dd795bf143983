import type { Measurer } from '../../../layout/prose/measurer.ts';
import { inVisualOrder } from '../../../layout/prose/set-line.ts';
import { msg } from '../../../messages/message.ts';
import { findUnprintable } from '../../../raster/client.ts';
import type { FieldData, ReportOnField, TextBlock, TextContent } from '../label.ts';
import { textOf } from './field-data.ts';
import type { Figure } from './figure.ts';
import { isFontFile, isTooLarge, sizeFont, type SizedFont } from './fonts.ts';
import { asciiLetters, lettersOf, lineMarks, setLetters, widthOf, type Letter } from './letters.ts';

/** What a field is drawn with, beyond its own commands. */
export interface FieldContext {
  readonly dpi: number;
  /** How many times serial numbers have been counted on. */
  readonly steps: number;
  readonly measurer: Measurer;
  readonly report: ReportOnField;
}

interface Line {
  readonly letters: readonly Letter[];
  readonly end: 'wrapped' | 'break' | 'last';
}

/** Matches the escapes with which ^FB writes a line break and a backslash. */
const BLOCK_ESCAPES = /(\\[&\\])/;
/** The signs of ^GS. It also has two marks of certification, which are not ours to imitate. */
const SYMBOLS: Readonly<Partial<Record<string, string>>> = { A: '®', B: '©', C: '™' };
const CERTIFICATION_MARKS = /[DE]/;

const MAX_QUOTED_CHARS = 40;

/** The start of a field's data, by which a warning tells a person which field is meant. */
export function quoted(text: string): string {
  const plain = text.replace(/\p{Control}/gu, ' ').trim();
  return plain.length > MAX_QUOTED_CHARS ? `${plain.slice(0, MAX_QUOTED_CHARS)}…` : plain;
}

function paragraphsOf(text: string, block: TextBlock | undefined): string[] {
  if (!block) return [text];
  // In ^TB, "<" opens an escape that prints nothing, and "<<>" is the sign itself.
  if ('heightDots' in block) return text.replace(/<(<?)[^<>]*>/g, '$1').split(/\r\n?|\n/);
  return text.replace(/\\([&\\])|\n/g, (_, sign) => (sign === '&' ? '\n' : ((sign ?? '') as string))).split('\n');
}

const isSpace = (letter: Letter | undefined): boolean => letter?.text === ' ';
const isWide = (letter: Letter | undefined): boolean => letter?.look === 'wide';

/** Breaks at spaces, and between Han characters. A word that is longer than a line is parted, in ^FB with a hyphen. */
function wrap(paragraphs: readonly Letter[][], block: TextBlock, hyphen: readonly Letter[]): Line[] {
  const lines: Line[] = [];
  paragraphs.forEach((letters, index) => {
    const lastInked = letters.findLastIndex((letter) => !isSpace(letter));
    for (let start = 0; ;) {
      const roomDots = block.widthDots - (lines.length > 0 ? block.indentDots : 0);
      const endWithin = (dots: number): number => {
        let end = start;
        for (let left = dots; end < letters.length && (left -= letters[end]?.advanceDots ?? 0) > -0.5;) end++;
        return Math.max(end, start + 1);
      };
      let end = endWithin(roomDots);
      if (end > lastInked) {
        lines.push({ letters: letters.slice(start, end), end: index === paragraphs.length - 1 ? 'last' : 'break' });
        return;
      }
      while (end > start && !isSpace(letters[end]) && !isWide(letters[end])) end--;
      const isParted = end === start;
      if (isParted) end = endWithin(roomDots - widthOf(hyphen));
      lines.push({ letters: [...letters.slice(start, end), ...(isParted ? hyphen : [])], end: 'wrapped' });
      for (start = end; isSpace(letters[start]);) start++;
    }
  });
  return lines;
}

function blockFigure(all: readonly Line[], block: TextBlock, font: SizedFont, onOverflow: () => void): Figure {
  const pitchDots = font.heightDots + block.extraLeadingDots;
  const isFieldBlock = 'lines' in block;
  const count = isFieldBlock ? block.lines : Math.max(1, Math.floor(block.heightDots / pitchDots));
  if (all.slice(count).some(({ letters }) => !letters.every(isSpace))) onOverflow();
  // ^FB prints the lines that are too many over its last one, and ^TB leaves them out.
  const marks = (isFieldBlock ? all : all.slice(0, count)).flatMap(({ letters, end }, index) => {
    const indentDots = index > 0 ? block.indentDots : 0;
    const slackDots = block.widthDots - indentDots - widthOf(letters);
    // A printer centres a line with a space after it, unless a line break ends it.
    const spaceDots = end === 'break' ? 0 : widthOf(asciiLetters(' ', font));
    const startDots = { L: 0, J: 0, R: slackDots, C: Math.max(0, slackDots - spaceDots) / 2 }[block.align];
    const stretchDots = block.align === 'J' && end === 'wrapped' ? slackDots / letters.filter(isSpace).length : 0;
    const set = setLetters(inVisualOrder([...letters]), indentDots + startDots, stretchDots);
    return lineMarks(set, font, Math.min(index, count - 1) * pitchDots);
  });
  const lastTopDots = (count - 1) * pitchDots;
  const heightDots = isFieldBlock ? lastTopDots + font.heightDots : block.heightDots;
  const baselineDots = isFieldBlock ? lastTopDots + font.baselineDots : heightDots;
  return { widthDots: block.widthDots, heightDots, baselineDots, marks };
}

function lineFigure(letters: Letter[], { direction, font: choice }: TextContent, font: SizedFont): Figure {
  const { heightDots } = font;
  const baselineDots = choice.name === 'GS' ? heightDots : font.baselineDots;
  if (direction === 'V') {
    const marks = letters.flatMap((letter, row) => lineMarks(setLetters([letter], 0), font, row * heightDots));
    const widthDots = Math.max(0, ...letters.map(({ advanceDots }) => advanceDots));
    return { widthDots, heightDots: letters.length * heightDots, baselineDots, marks };
  }
  const widthDots = widthOf(letters);
  // In reverse, the first letter keeps its place and the others go to its left.
  const startDots = direction === 'R' ? widthOf(letters.slice(0, 1)) - widthDots : 0;
  const set = setLetters(direction === 'R' ? letters.toReversed() : inVisualOrder(letters), startDots);
  return { widthDots, heightDots, baselineDots, marks: lineMarks(set, font, 0) };
}

function symbolsFor(text: string, report: ReportOnField): string {
  if (CERTIFICATION_MARKS.test(text))
    report('skipped', msg('The UL and CSA marks cannot be printed, and are left out.'));
  return Array.from(text, (letter) => SYMBOLS[letter] ?? ' ').join('');
}

async function reportLooks(text: string, { font }: TextContent, report: ReportOnField): Promise<void> {
  if (isFontFile(font)) {
    const name = font.name.replace(/\.\w+$/, '');
    report('missing-glyph', msg('The font {name} is not available, so its text prints in another font.', { name }));
  }
  if (text.includes('\ufffd') || (await findUnprintable(text)).length > 0) {
    report('missing-glyph', msg('Some characters of “{text}” cannot be printed.', { text: quoted(text) }));
  }
}

export async function textFigure(
  content: TextContent,
  data: FieldData,
  { dpi, steps, measurer, report }: FieldContext,
): Promise<Figure | undefined> {
  const { block, gapDots, isBidirectional } = content;
  const font = sizeFont(content.font, dpi);
  const decoded = await textOf(data, steps, report, block && BLOCK_ESCAPES);
  const text = content.font.name === 'GS' ? symbolsFor(decoded, report) : decoded;
  if (text.trim() !== '') {
    const hasNoRoom = block && block.widthDots < (font.fixed?.pitchDots ?? font.type.emWidthDots / 2);
    if (hasNoRoom || isTooLarge(font)) {
      report('skipped', msg('The text “{text}” is too large for its place, and is left out.', { text: quoted(text) }));
      return undefined;
    }
    await reportLooks(text, content, report);
  }

  const paragraphs: Letter[][] = [];
  for (const paragraph of paragraphsOf(text, block)) {
    const letters = await lettersOf(paragraph, font, isBidirectional, measurer);
    paragraphs.push(letters.map((letter) => ({ ...letter, advanceDots: letter.advanceDots + gapDots })));
  }
  if (!block) {
    const lineFont = content.direction === 'V' ? { ...font, heightDots: font.heightDots + gapDots } : font;
    return lineFigure(paragraphs.flat(), content, lineFont);
  }
  const lines = wrap(paragraphs, block, 'lines' in block ? asciiLetters('-', font) : []);
  return blockFigure(lines, block, font, () =>
    report('cropped', msg('The text “{text}” has more lines than its block holds.', { text: quoted(text) })),
  );
}
