import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { countColumns, joinCells, splitCells, type GridCell } from '../model/cells.ts';
import { type PageItem, type TextItem, type TextStyle } from '../model/page.ts';
import { commandWithData } from './commands.ts';
import { CJK_FONTS, fontFilling, type PrinterFont } from './printer-fonts.ts';
import { encodeIn, encodeSingleByte, type EncodedText } from './text-encoding.ts';

const NO_EXTRA_SPACING = 0;
const NOT_REVERSED = 'N';
/** A printer font is shorter than its cell, so these would not join the lines above and below. */
const BOX_DRAWING = /[\u2500-\u259f]/;
const AMOUNT = /\d[.,]\d/;
const SPACE: GridCell = { text: ' ', columns: 1 };

/** Words that go out together, in one command or as one piece of drawn text. */
interface Phrase {
  readonly column: number;
  readonly cells: GridCell[];
  readonly native?: EncodedText & { readonly font: PrinterFont };
}

function splitWords(cells: readonly GridCell[]): Phrase[] {
  const words: Phrase[] = [];
  let column = 0;
  cells.forEach((cell, index) => {
    if (cell.text !== ' ') {
      if ((cells[index - 1] ?? SPACE).text === ' ') words.push({ column, cells: [] });
      words.at(-1)?.cells.push(cell);
    }
    column += cell.columns;
  });
  return words;
}

async function encodeWord(cells: readonly GridCell[], style: TextStyle, inUse?: number): Promise<Phrase['native']> {
  const { characterSet = 0 } = style;
  const cjkFont = cells.some(({ columns }) => columns === 2) ? CJK_FONTS[characterSet] : undefined;
  const font = fontFilling(style, cjkFont && [cjkFont]);
  const encoded = font && (await (cjkFont ? encodeIn(characterSet, cells) : encodeSingleByte(cells, inUse)));
  return encoded && { ...encoded, font };
}

/**
 * Adds a word to a phrase, if just one space parts them. A word after a wider gap, and an amount at the end of a line,
 * start a command of their own, so that they line up even if the printer's font has a slightly different pitch.
 */
function join(phrase: Phrase, word: Phrase, isLastWord: boolean): Phrase | undefined {
  if (word.column !== phrase.column + countColumns(phrase.cells) + 1) return undefined;
  const [first, second] = [phrase.native, word.native];
  const cells = [...phrase.cells, SPACE, ...word.cells];
  if (!first || !second) return first === second ? { column: phrase.column, cells } : undefined;

  const characterSet = first.characterSet ?? second.characterSet;
  const isSameFont = first.font.name === second.font.name && (second.characterSet ?? characterSet) === characterSet;
  if (!isSameFont || (isLastWord && AMOUNT.test(joinCells(word.cells)))) return undefined;
  const bytes = concatBytes([first.bytes, latin1Bytes(SPACE.text), second.bytes]);
  return { column: phrase.column, cells, native: { font: first.font, characterSet, bytes } };
}

function phrasePart(whole: TextItem, { column, cells, native }: Phrase): PagePart {
  const { style } = whole;
  const columnDots = style.cell.widthDots * style.scaleX;
  const box = {
    ...whole.box,
    xDots: whole.box.xDots + column * columnDots,
    widthDots: countColumns(cells) * columnDots,
  };
  const item = { ...whole, text: joinCells(cells), box };
  if (!native) return { item };
  const { name, cell } = native.font;
  const yDots = box.yDots + ((box.heightDots - cell.heightDots * style.scaleY) >> 1);
  const look = [name, style.scaleX, style.scaleY, NO_EXTRA_SPACING, UPRIGHT, NOT_REVERSED, style.bold ? 'B' : 'N'];
  const command = commandWithData('T', [box.xDots, yDots, ...look], native.bytes);
  return { item, command, characterSet: native.characterSet ?? 'ascii' };
}

/** Splits upright text into `T` commands and what is left to draw. A word is never half one and half the other. */
export async function textParts(item: TextItem, characterSetInUse: number | undefined): Promise<PagePart[]> {
  const { style, text } = item;
  const isPlain = !style.font && !style.italic && !style.reverse && !style.strike && style.underlineDots === 0;
  if (!isPlain || item.bidi || BOX_DRAWING.test(text)) return [{ item }];

  const words = splitWords(splitCells(text));
  const phrases: Phrase[] = [];
  for (const bare of words) {
    const last = phrases.at(-1);
    const word = { ...bare, native: await encodeWord(bare.cells, style, characterSetInUse) };
    characterSetInUse = word.native?.characterSet ?? characterSetInUse;
    const joined = last && join(last, word, bare === words.at(-1));
    if (joined) phrases[phrases.length - 1] = joined;
    else phrases.push(word);
  }
  return phrases.some(({ native }) => native) ? phrases.map((phrase) => phrasePart(item, phrase)) : [{ item }];
}

/** A part of a page, and the command that has the printer draw it, where there is one. */
export interface PagePart {
  readonly item: PageItem;
  readonly command?: Uint8Array;
  /** Set on text. The command needs that character set selected, or any single-byte one if it is `'ascii'`. */
  readonly characterSet?: number | 'ascii';
}

export const UPRIGHT = 0;
