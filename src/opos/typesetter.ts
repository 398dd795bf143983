import { cjkLanguageOf } from '../charset/character-sets.ts';
import { checkRequestLength, type FlowPart } from '../layout/flow.ts';
import { LineBuffer, type LineFormat } from '../layout/line-buffer.ts';
import { feedRow, naturalWidthDots, type Row } from '../layout/row.ts';
import { styledCells } from '../layout/text-style.ts';
import { OposError } from '../model/error.ts';
import type { TextStyle } from '../model/page.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { TYPEFACE_CELLS } from '../slcs/printer-fonts.ts';
import type { CallSettings } from './call-settings.ts';
import type { Escape, Token } from './escape-parser.ts';
import { toDots } from './map-mode.ts';
import { checkDataLength, toBytes } from './print-data.ts';
import { attributeChange, NORMAL, type TextAttributes } from './text-attributes.ts';

export const MAX_FEED_LINES = 9999;
export const TYPEFACE_COUNT = 23;
const TAB_COLUMNS = 8;

/** What `setBitmap` and `setLogo` have stored. */
export interface Stored {
  readonly bitmaps: Map<number, Row>;
  /** By the name of the escape that prints them. */
  readonly logos: Map<string, readonly Token[]>;
}

/** What one call leaves for the next. */
export interface Carriage {
  readonly line: LineBuffer;
  /** 0 for the font that `recLineChars` picks, else a position in `fontTypefaceList`, counted from 1. */
  readonly typeface: number;
  /** A carriage return has just ended a line, so a line feed has nothing left to do. */
  readonly isAfterReturn: boolean;
}

export function newCarriage(typeface = 0, indentDots = 0): Carriage {
  return { line: new LineBuffer(indentDots), typeface, isAfterReturn: false };
}

/** Turns the data of one call into rows. It works on a copy of the carriage, so a call that fails changes nothing. */
export class Typesetter implements Carriage {
  readonly parts: FlowPart[] = [];
  readonly line: LineBuffer;
  typeface: number;
  isAfterReturn: boolean;
  readonly settings: CallSettings;
  readonly format: LineFormat;
  readonly #stored: Stored;
  readonly #yieldIfDue = timeSlicer();
  #attributes: TextAttributes = NORMAL;
  #lengthDots = 0;
  #charsRead = 0;

  constructor(carriage: Carriage, settings: CallSettings, format: LineFormat, stored: Stored) {
    this.line = carriage.line.copy();
    this.typeface = carriage.typeface;
    this.isAfterReturn = carriage.isAfterReturn;
    this.settings = settings;
    this.format = format;
    this.#stored = stored;
  }

  async set(tokens: readonly Token[]): Promise<void> {
    for (const token of tokens) {
      // Counted again here, since a short call can replay a long logo many times.
      const chars = token.kind === 'text' ? token.text.length : token.kind === 'escape' ? token.payload.length : 0;
      checkDataLength((this.#charsRead += chars || 1));
      if (token.kind === 'text') this.#setText(token.text);
      else if (token.kind === 'tab') this.#setText(this.#spacesToTabStop());
      else if (token.kind === 'escape') await this.#obey(token);
      else if (token.kind === 'carriage-return') this.#returnCarriage();
      else if (token.kind === 'line-feed') this.#feedLine();
      await this.#yieldIfDue();
    }
  }

  /** Prints the text that waits in the line, if any. */
  endLine(): void {
    if (!this.line.isEmpty) this.#push(this.line.take(this.format));
  }

  add(part: FlowPart): void {
    this.endLine();
    this.#push(part);
  }

  /** The head cannot go back over a line, so this feeds too. */
  #returnCarriage(): void {
    if (this.line.isEmpty) return;
    this.endLine();
    this.isAfterReturn = true;
  }

  #feedLine(): void {
    if (!this.isAfterReturn || !this.line.isEmpty) this.#push(this.line.take(this.format));
    this.isAfterReturn = false;
  }

  #push(part: FlowPart): void {
    this.isAfterReturn = false;
    // Other parts count as one dot, so that their number is bounded too.
    checkRequestLength((this.#lengthDots += part.kind === 'row' ? part.heightDots : 1));
    this.parts.push(part);
  }

  #style(): TextStyle {
    const { font, characterSet } = this.settings;
    const { bold, italic, reverse, underlineDots, scaleX, scaleY } = this.#attributes;
    const cell = TYPEFACE_CELLS[this.typeface - 1] ?? font;
    return {
      cell,
      bold,
      italic,
      reverse,
      underlineDots,
      scaleX,
      scaleY,
      characterSet,
      cjk: cjkLanguageOf(characterSet),
    };
  }

  #setText(text: string): void {
    const onLine = (row: Row): void => this.#push(row);
    for (const cell of styledCells(text, this.#style()))
      this.line.add(cell, this.#attributes.side, this.format, onLine);
  }

  /** It was stored for the whole paper, and may now meet a print area or a short label. */
  #addBitmap(stored: Row): void {
    this.endLine();
    const { indentDots } = this.line;
    const pieces = stored.pieces.map(({ block, alignment }) => ({
      block,
      alignment: typeof alignment === 'number' ? alignment + indentDots : alignment,
    }));
    const row = { ...stored, pieces };
    const { widthDots, spareDots = 0 } = this.format;
    if (naturalWidthDots(row) > widthDots + spareDots) {
      throw new OposError('too-big', 'The stored bitmap is wider than the line here. Store it at a smaller width.');
    }
    this.#push(row);
  }

  #spacesToTabStop(): string {
    const { cell, scaleX } = this.#style();
    const column = Math.floor(this.line.widthDots(this.#attributes.side) / (cell.widthDots * scaleX));
    return ' '.repeat(TAB_COLUMNS - (column % TAB_COLUMNS));
  }

  async #obey(escape: Escape): Promise<void> {
    const { name, count, payload } = escape;
    this.#attributes = { ...this.#attributes, ...attributeChange(escape) };
    switch (name) {
      case 'fT':
        if (count !== undefined) this.typeface = count;
        break;
      case 'P':
      case 'fP':
        if (count !== 0) this.add({ kind: 'cut', feedsFirst: name === 'fP' });
        else if (name === 'fP') this.add({ kind: 'tear-feed' });
        break;
      case 'lF': {
        // Waiting text is the first of the lines.
        const blankLines = Math.min(count ?? 1, MAX_FEED_LINES) - (this.line.isEmpty ? 0 : 1);
        this.add(feedRow(Math.max(0, blankLines) * this.format.pitchDots));
        break;
      }
      case 'uF':
        this.add(feedRow(toDots(count ?? 1, this.settings.mapMode)));
        break;
      case 'B': {
        const bitmap = this.#stored.bitmaps.get(count ?? 0);
        if (bitmap) this.#addBitmap(bitmap);
        break;
      }
      case 'tL':
      case 'bL': {
        const outside = this.#attributes;
        await this.set(this.#stored.logos.get(name) ?? []);
        this.#attributes = outside;
        break;
      }
      case 'E':
        if (payload) this.add({ kind: 'raw', bytes: toBytes(payload) });
        break;
    }
  }
}
