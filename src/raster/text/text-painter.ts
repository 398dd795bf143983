import type { Bitmap } from '../../model/bitmap.ts';
import { box, rightOf, turnedSize, type Box } from '../../model/box.ts';
import { splitCells, type Cell } from '../../model/cells.ts';
import { OposError } from '../../model/error.ts';
import type { CjkLanguage, TextItem, TextStyle } from '../../model/page.ts';
import { blit } from '../blit.ts';
import { hasCanvas } from '../canvas.ts';
import { fill } from '../paint.ts';
import { drawBoxCharacter, drawMissingBox, isBoxCharacter } from './box-drawing.ts';
import { chooseFont, guessLanguage, guessRunLanguage, monoChunkOf, SYSTEM } from './font-choice.ts';
import type { FontStore } from './font-store.ts';
import { GlyphCache } from './glyph-cache.ts';
import { drawGlyph, drawPhrase } from './glyphs.ts';

/** Draws the part of an item that `view` names, upright, onto a bitmap of that size. */
type PaintText = (target: Bitmap, item: TextItem, view: Box) => void;

/** Every face of the main font has these, so the coverage table need not load for them. */
const LATIN_1 = /^[\x20-\x7e\xa0-\xff]*$/;
const BLANK = /^\p{Z}$/u;
const CONTROLS = /\p{Cc}+/u;
/** Takes the place of a missing glyph inside a shaped phrase. */
const WHITE_SQUARE = '\u25a1';
const SHARE_OF_SLACK = { left: 0, center: 0.5, right: 1 };

function keyOf({ cell, scaleX, scaleY, bold, italic }: TextStyle, ...more: unknown[]): string {
  return [cell.widthDots, cell.heightDots, scaleX, scaleY, bold, italic, ...more].join();
}

/** Sets text from cached glyphs. One whose font is not on the fontStore is left out: the page will be drawn again. */
export class TextPainter {
  readonly #fontStore: FontStore;
  readonly #cache = new GlyphCache();

  constructor(fontStore: FontStore) {
    this.#fontStore = fontStore;
  }

  /** All the text of the page helps to tell which forms of Han characters it wants. */
  forPage(pageText: string): PaintText {
    let pageLanguage: CjkLanguage | undefined;
    const languageOf = ({ text, style }: TextItem): CjkLanguage => {
      const coverage = style.cjk || LATIN_1.test(text) ? undefined : this.#fontStore.needCoverage();
      if (!coverage) return style.cjk ?? 'ja';
      return guessRunLanguage(coverage, text, (pageLanguage ??= guessLanguage(coverage, pageText)));
    };
    return (target, item, view) => this.#draw(target, item, view, languageOf(item));
  }

  findUnprintable(text: string): string[] {
    const coverage = this.#fontStore.needCoverage();
    if (!coverage) return [];
    const cells = new Map<string, Cell>();
    for (const line of text.split(CONTROLS)) for (const cell of splitCells(line)) cells.set(cell.text, cell);
    return [...cells.values()]
      .filter((cell) => !BLANK.test(cell.text) && !chooseFont(coverage, cell, 'mono', 'ja'))
      .map((cell) => cell.text);
  }

  #draw(target: Bitmap, item: TextItem, view: Box, language: CjkLanguage): void {
    if (!hasCanvas()) {
      throw new OposError(
        'unprintable',
        'This text has to be drawn, and there is no canvas here. Print from a browser.',
      );
    }
    const { widthDots, heightDots } = turnedSize(item.box, item.rotation);
    const { reverse, underlineDots } = item.style;
    if (item.bidi) {
      const phrase = this.#phrase(item, item.bidi.direction, widthDots, language);
      const xDots = Math.floor((widthDots - (phrase?.widthDots ?? 0)) * SHARE_OF_SLACK[item.bidi.anchor]);
      if (phrase) blit(target, phrase, xDots - view.xDots, -view.yDots);
    } else {
      this.#drawCells(target, item, view, language);
    }
    fill(target, box(0, heightDots - underlineDots - view.yDots, view.widthDots, underlineDots));
    if (reverse) fill(target, box(0, 0, view.widthDots, view.heightDots), 'inverse');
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
      let glyph = this.#cache.get(key, cell.text);
      if (!glyph) {
        glyph = this.#glyph(cell, style, language);
        if (!glyph) continue;
        this.#cache.set(key, cell.text, glyph);
      }
      blit(target, glyph, startDots - view.xDots, -view.yDots);
    }
  }

  #glyph(cell: Cell, style: TextStyle, language: CjkLanguage): Bitmap | undefined {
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
    const key = keyOf(style, language, direction, maxWidthDots);
    const cached = this.#cache.get(key, item.text);
    const coverage = this.#fontStore.needCoverage();
    if (cached || !coverage) return cached;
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
    const phrase = drawPhrase(text, [...chunks], style, direction, maxWidthDots);
    this.#cache.set(key, item.text, phrase);
    return phrase;
  }
}
