import type { Bitmap } from '../../model/bitmap.ts';
import { rightOf, turnedSize, type Box } from '../../model/box.ts';
import { splitCells, type GridCell } from '../../model/cells.ts';
import { fontKey, leanDots } from '../../model/font.ts';
import type { CjkLanguage, TextItem, TextStyle } from '../../model/page.ts';
import { blit } from '../blit.ts';
import { drawBoxCharacter, drawMissingBox, isBoxCharacter } from './box-drawing.ts';
import { decorate } from './decoration.ts';
import { chooseFonts, WHITE_SQUARE } from './face-choice.ts';
import { BLANK, chooseFont, guessLanguage, guessRunLanguage, LATIN_1, monoChunkOf, SYSTEM } from './font-choice.ts';
import type { FontStore } from './font-store.ts';
import { drawGlyph, drawPhrase, drawProportionalGlyph, drawShapedWords } from './glyphs.ts';
import { requireCanvas } from './outline.ts';
import { TextCache } from './text-cache.ts';

/** Draws the part of an item that `view` names, upright, onto a bitmap of that size. */
type PaintText = (target: Bitmap, item: TextItem, view: Box) => void;

type PlacedGlyphs = NonNullable<TextItem['glyphs']>;

const SHARE_OF_SLACK = { left: 0, center: 0.5, right: 1 };

function keyOf({ cell, scaleX, scaleY, bold, italic }: TextStyle, ...more: unknown[]): string {
  return [cell.widthDots, cell.heightDots, scaleX, scaleY, bold, italic, ...more].join();
}

/** Sets text from cached glyphs. A glyph whose font has not arrived is left out, and the page is drawn again with it. */
export class TextPainter {
  readonly #fontStore: FontStore;
  readonly #cache = new TextCache<Bitmap>((glyph) => glyph.bytes.length);

  constructor(fontStore: FontStore) {
    this.#fontStore = fontStore;
  }

  /** All the text of the page helps to tell which forms of Han characters it wants. */
  forPage(pageText: string): PaintText {
    let pageLanguage: CjkLanguage | undefined;
    const languageOf = ({ text, style }: TextItem): CjkLanguage => {
      const coverage = style.cjk || style.font || LATIN_1.test(text) ? undefined : this.#fontStore.needCoverage();
      if (!coverage) return style.cjk ?? 'ja';
      return guessRunLanguage(coverage, text, (pageLanguage ??= guessLanguage(coverage, pageText)));
    };
    return (target, item, view) => this.#draw(target, item, view, languageOf(item));
  }

  #draw(target: Bitmap, item: TextItem, view: Box, language: CjkLanguage): void {
    requireCanvas();
    const { widthDots } = turnedSize(item.box, item.rotation);
    if (item.glyphs) {
      this.#drawPlaced(target, item.glyphs, item.style, view);
    } else if (item.style.font) {
      const words = this.#shapedWords(item);
      if (words) blit(target, words, -view.xDots, -view.yDots);
    } else if (item.bidi) {
      const { direction } = item.bidi;
      const key = keyOf(item.style, language, direction, widthDots);
      const phrase = this.#cache.getOrMake(key, item.text, () => this.#phrase(item, direction, widthDots, language));
      const xDots = Math.floor((widthDots - (phrase?.widthDots ?? 0)) * SHARE_OF_SLACK[item.bidi.anchor]);
      if (phrase) blit(target, phrase, xDots - view.xDots, -view.yDots);
    } else {
      this.#drawCells(target, item, view, language);
    }
    decorate(target, item, view);
  }

  #drawPlaced(target: Bitmap, { placed, baselineDots }: PlacedGlyphs, style: TextStyle, view: Box): void {
    const key = keyOf(style, fontKey(style), style.cjk);
    for (const { text, xDots, ink } of placed) {
      const textInBox = `${ink.rightDots - ink.leftDots},${ink.ascentDots},${ink.descentDots},${text}`;
      const glyph = this.#cache.getOrMake(key, textInBox, () => {
        const shaped = chooseFonts(this.#fontStore, text, style);
        return shaped && drawProportionalGlyph(shaped, style, ink);
      });
      const leftDots = xDots + ink.leftDots - leanDots(ink.descentDots, style);
      if (glyph) blit(target, glyph, leftDots - view.xDots, baselineDots - ink.ascentDots - view.yDots);
    }
  }

  #shapedWords({ text, style, box, rotation }: TextItem): Bitmap | undefined {
    const room = turnedSize(box, rotation);
    return this.#cache.getOrMake(keyOf(style, 'words', room.widthDots, room.heightDots), text, () => {
      const shaped = chooseFonts(this.#fontStore, text, style);
      return shaped && drawShapedWords(shaped, style, room);
    });
  }

  #drawCells(target: Bitmap, { text, style }: TextItem, view: Box, language: CjkLanguage): void {
    const key = keyOf(style, language);
    const columnDots = style.cell.widthDots * style.scaleX;
    let endDots = 0;
    for (const cell of splitCells(text)) {
      const startDots = endDots;
      endDots += cell.columns * columnDots;
      if (startDots >= rightOf(view)) break;
      if (endDots <= view.xDots || cell.text === ' ') continue;
      const glyph = this.#cache.getOrMake(key, cell.text, () => this.#glyph(cell, style, language));
      if (glyph) blit(target, glyph, startDots - view.xDots, -view.yDots);
    }
  }

  #glyph(cell: GridCell, style: TextStyle, language: CjkLanguage): Bitmap | undefined {
    if (BLANK.test(cell.text)) return undefined;
    if (isBoxCharacter(cell.text)) return drawBoxCharacter(cell.text, style);
    let chunk: string | undefined = monoChunkOf(style);
    if (!LATIN_1.test(cell.text)) {
      const coverage = this.#fontStore.needCoverage();
      if (!coverage) return undefined;
      chunk = chooseFont(coverage, cell, chunk, language);
    }
    if (!chunk) return drawMissingBox(cell.columns, style);
    return chunk === SYSTEM || this.#fontStore.need([chunk]) ? drawGlyph(cell, chunk, style) : undefined;
  }

  #phrase(item: TextItem, direction: 'ltr' | 'rtl', maxWidthDots: number, language: CjkLanguage): Bitmap | undefined {
    const { style } = item;
    const coverage = this.#fontStore.needCoverage();
    if (!coverage) return undefined;
    // The whole phrase is slanted at once, so it is set in upright faces.
    const mono = monoChunkOf({ bold: style.bold, italic: false });
    const chunks = new Set([mono]);
    let { text } = item;
    for (const cell of splitCells(text)) {
      const chunk = BLANK.test(cell.text) ? mono : chooseFont(coverage, cell, mono, language);
      if (!chunk) text = text.replace(cell.text, WHITE_SQUARE);
      else if (chunk !== SYSTEM) chunks.add(chunk);
    }
    if (!this.#fontStore.need([...chunks])) return undefined;
    return drawPhrase(text, [...chunks], style, direction, maxWidthDots);
  }
}
