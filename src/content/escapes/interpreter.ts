import { cjkLanguageOf } from '../../charset/character-sets.ts';
import { checkRequestLength, type FlowPart } from '../../layout/flow.ts';
import { LineBuffer, type LineFormat } from '../../layout/line-buffer.ts';
import { feedRow, naturalWidthDots, type Row } from '../../layout/row.ts';
import { cellsOfAnyScript } from '../../layout/text-style.ts';
import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import type { TextStyle } from '../../model/page.ts';
import type { Paper } from '../../model/paper.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { TYPEFACE_CELLS } from '../../slcs/printer-fonts.ts';
import { attributeChange, NORMAL, type TextAttributes } from './attributes.ts';
import type { Escape, Token } from './parser.ts';
import { checkDataLength, readTokens, toBytes } from './read.ts';
import { DEFAULT_TEXT_SETTINGS, lineFormat, type TextSettings } from './settings.ts';

export const MAX_FEED_LINES = 9999;
export const TYPEFACE_COUNT = 23;
const TAB_COLUMNS = 8;

/** What print data can call up. */
export interface Stored {
  /** The bitmaps that `ESC|#B` prints, by number. */
  readonly bitmaps: Map<number, Row>;
  /** For `ESC|tL` and `ESC|bL`, by the escape's name. */
  readonly logos: Map<string, readonly Token[]>;
}

export interface EscapeContext {
  readonly settings: TextSettings;
  readonly format: LineFormat;
  readonly stored: Stored;
  /** For the count of `ESC|#uF`. */
  readonly unitsToDots: (units: number) => number;
}

/** What one piece of print data leaves for the next. */
export interface TextState {
  /** The text since the last line end. */
  readonly line: LineBuffer;
  /** 0 for the font of the settings, else a position in `fontTypefaceList`, counted from 1. */
  readonly typeface: number;
  /** A carriage return has just ended a line, so a line feed has nothing left to do. */
  readonly isAfterReturn: boolean;
}

export function emptyTextState(typeface = 0, indentDots = 0): TextState {
  return { line: new LineBuffer(indentDots), typeface, isAfterReturn: false };
}

function tokenLength(token: Token): number {
  if (token.kind === 'text') return token.text.length;
  return token.kind === 'escape' ? Math.max(1, token.payload.length) : 1;
}

/** Turns print data into rows. It works on a copy of the state that it is given, so a failure changes nothing. */
export class EscapeInterpreter implements TextState {
  readonly parts: FlowPart[] = [];
  readonly line: LineBuffer;
  typeface: number;
  isAfterReturn: boolean;
  readonly format: LineFormat;
  readonly #context: EscapeContext;
  readonly #yieldIfDue = timeSlicer();
  #attributes: TextAttributes = NORMAL;
  #lengthDots = 0;
  #charsRead = 0;

  constructor(state: TextState, context: EscapeContext) {
    this.line = state.line.copy();
    this.typeface = state.typeface;
    this.isAfterReturn = state.isAfterReturn;
    this.format = context.format;
    this.#context = context;
  }

  async run(tokens: readonly Token[]): Promise<void> {
    for (const token of tokens) {
      // The length is checked again here, since short data can replay a long logo many times.
      this.#charsRead += tokenLength(token);
      checkDataLength(this.#charsRead);
      if (token.kind === 'text') await this.#addText(token.text);
      else if (token.kind === 'tab') await this.#addText(this.#spacesToTabStop());
      else if (token.kind === 'escape') await this.#obey(token);
      else if (token.kind === 'carriage-return') this.#carriageReturn();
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

  /** The printer cannot print over a line, so a carriage return feeds as well. */
  #carriageReturn(): void {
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
    // Cuts and raw bytes count as one dot each, so that their number is bounded too.
    this.#lengthDots += part.kind === 'row' ? part.heightDots : 1;
    checkRequestLength(this.#lengthDots);
    this.parts.push(part);
  }

  #style(): TextStyle {
    const { font, characterSet } = this.#context.settings;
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

  async #addText(text: string): Promise<void> {
    const onLine = (row: Row): void => this.#push(row);
    for (const cell of await cellsOfAnyScript(text, this.#style())) {
      this.line.add(cell, this.#attributes.side, this.format, onLine);
    }
  }

  /** A bitmap is stored for the whole paper, so it may be too wide for a print area or a sideways label. */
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
      throw new OposError(
        'too-big',
        msg('The stored bitmap is wider than the line here. Store it at a smaller width.'),
      );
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
        // Text that waits in the line counts as the first of the lines.
        const blankLines = Math.min(count ?? 1, MAX_FEED_LINES) - (this.line.isEmpty ? 0 : 1);
        this.add(feedRow(Math.max(0, blankLines) * this.format.pitchDots));
        break;
      }
      case 'uF':
        this.add(feedRow(this.#context.unitsToDots(count ?? 1)));
        break;
      case 'B': {
        const bitmap = this.#context.stored.bitmaps.get(count ?? 0);
        if (bitmap) this.#addBitmap(bitmap);
        break;
      }
      case 'tL':
      case 'bL': {
        const outside = this.#attributes;
        await this.run(this.#context.stored.logos.get(name) ?? []);
        this.#attributes = outside;
        break;
      }
      case 'E':
        if (payload) this.add({ kind: 'raw', bytes: toBytes(payload) });
        break;
    }
  }
}

/** The rows of print data that stands alone, its last line included. */
export async function printDataFlow(data: string, paper: Paper): Promise<FlowPart[]> {
  const settings = DEFAULT_TEXT_SETTINGS;
  const interpreter = new EscapeInterpreter(emptyTextState(), {
    settings,
    format: lineFormat(settings, paper.widthDots),
    stored: { bitmaps: new Map(), logos: new Map() },
    unitsToDots: (dots) => dots,
  });
  await interpreter.run(await readTokens(data, settings));
  interpreter.endLine();
  return interpreter.parts;
}
