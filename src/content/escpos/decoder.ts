import { checkRequestLength, maxPageDots, type FlowPart } from '../../layout/flow.ts';
import { alignedX, blockRow, feedRow, type Row } from '../../layout/row.ts';
import { upsideDownRow } from '../../layout/sideways.ts';
import {
  cellsOfAnyScript,
  cellWidthDots,
  LINE_GAP_DOTS,
  textPieces,
  type StyledCell,
} from '../../layout/text-style.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import { invalid, OposError } from '../../model/error.ts';
import type { CjkLanguage } from '../../model/page.ts';
import type { Paper } from '../../model/paper.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { warnOfMissingGlyphs } from '../escapes/missing-glyphs.ts';
import { layOutBarcode, linearBarcode, MatrixBarcodes, oneStepSymbol, type BarcodeOrder } from './barcodes.ts';
import { choiceOf, numberAt, type Command } from './commands.ts';
import { EscposLine, printArea } from './line.ts';
import { columnStrip, EscposPictures, ownCharacters, scaled, type PictureToPrint } from './pictures.ts';
import { dotsAcross, dotsDown, initialSettings, settingChange, type EscposSettings } from './settings.ts';
import { EscposTextDecoder } from './text.ts';
import type { StreamWarnings } from './warnings.ts';

/** A stream can print one stored symbol again with eight bytes, and each takes time to encode. */
const MAX_BARCODES = 1000;
/** Keeps the bars clear of a picture or of tightly spaced text. */
const BARCODE_GAP = feedRow(LINE_GAP_DOTS);
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}]/u;

/** What becomes of commands that would change the paper, and that we do not follow. */
const UNSUPPORTED: Readonly<Partial<Record<string, Message>>> = {
  'ESC L': msg('Page mode is not supported, so what it places prints line by line.'),
  'ESC K': msg('The paper cannot be fed backwards.'),
  'ESC e': msg('The paper cannot be fed backwards.'),
  'GS ^': msg('Macros are not supported, so their content prints once only.'),
  'GS ( Q': msg('Drawn lines and boxes are not supported, and are left out.'),
  'FS 2': msg('Two-byte characters that the receipt draws itself are not supported.'),
};

/** Acts as an ESC/POS printer does, with rows of our layout for paper. */
export class EscposDecoder {
  readonly #paper: Paper;
  readonly #language: CjkLanguage | undefined;
  readonly #warnings: StreamWarnings;
  readonly #textDecoder: EscposTextDecoder;
  readonly #pictures = new EscposPictures();
  readonly #ownCharacters = new Map<string, Bitmap>();
  readonly #parts: FlowPart[] = [];
  readonly #yieldIfDue = timeSlicer();
  #settings: EscposSettings;
  #matrixBarcodes = new MatrixBarcodes();
  #line: EscposLine | undefined;
  /** False while the stream speaks to a customer display on the same cable. */
  #isSelected = true;
  #lengthDots = 0;
  #barcodeCount = 0;

  constructor(paper: Paper, language: CjkLanguage | undefined, warnings: StreamWarnings) {
    this.#paper = paper;
    this.#language = language;
    this.#warnings = warnings;
    this.#textDecoder = new EscposTextDecoder(language, warnings);
    this.#settings = initialSettings(language);
  }

  /** Takes the bytes between two commands, or text that is Unicode already. */
  async print(data: Uint8Array | string): Promise<void> {
    if (!this.#isSelected) return;
    const { text, source, language } = this.#textDecoder.decode(data, this.#settings);
    if (source === 'unicode') await warnOfMissingGlyphs(text, (one) => this.#warnings.add(one.code, wordingOf(one)));
    const { style: plainStyle } = this.#settings;
    const style = language ? { ...plainStyle, cjk: language } : plainStyle;
    const wideStyle = source === 'kanji' ? { ...style, ...this.#settings.kanjiStyle } : style;
    for (const piece of textPieces(text)) {
      for (const cell of await cellsOfAnyScript(piece, style)) {
        const keepsItsPlace = source === 'code-page' && RIGHT_TO_LEFT.test(cell.text);
        this.#addCharacter(cell.columns === 2 ? { ...cell, style: wideStyle } : cell, keepsItsPlace);
      }
      await this.#yieldIfDue();
    }
  }

  /** A known command that puts nothing on paper, such as one for the drawer, status or set-up, is passed over. */
  async obey({ kind, name, parameters }: Command): Promise<void> {
    if (name === 'ESC =') this.#isSelected = (numberAt(parameters, 0) & 1) !== 0;
    if (!this.#isSelected) return;
    const change = settingChange(name, parameters, this.#settings);
    const unsupported = UNSUPPORTED[name];
    if (change) this.#settings = { ...this.#settings, ...change };
    else if (kind === 'unknown')
      this.#warnings.add('skipped', msg('The command {command} is not known, and is left out.', { command: name }));
    else if (unsupported) this.#warnings.add('skipped', unsupported);
    else if (name === 'GS k') await this.#addBarcode(linearBarcode(parameters, this.#settings));
    else if (name === 'GS ( k') await this.#addBarcode(this.#matrixBarcodes.obey(parameters));
    else if (name === 'ESC Z') await this.#addBarcode(oneStepSymbol(parameters, this.#settings));
    else this.#act(name, parameters);
  }

  /** Prints an unfinished line, and brings the receipt past the tear bar. */
  finish(): FlowPart[] {
    this.#endLine();
    const hasInk = this.#parts.some((part) => part.kind === 'row' && part.pieces.some(({ block }) => block.items[0]));
    if (!hasInk) this.#warnings.add('no-ink', msg('The receipt holds nothing to print.'));
    return this.#parts.length > 0 ? [...this.#parts, { kind: 'tear-feed' }] : [];
  }

  #act(name: string, parameters: Uint8Array): void {
    const settings = this.#settings;
    const value = numberAt(parameters, 0);
    switch (name) {
      case 'ESC @':
        return this.#reset();
      case 'LF':
        return this.#feedLine();
      case 'ESC d':
        return this.#feed(value * settings.lineSpacingDots);
      case 'ESC J':
        return this.#feed(dotsDown(value, settings));
      case 'FF':
      case 'GS FF':
        this.#endLine();
        return this.#add({ kind: 'label-end', feedsBlank: false });
      // These move down or print in page mode, where ending the line is the nearest that we can do.
      case 'ESC FF':
      case 'GS $':
      case 'GS \\':
        return this.#endLine();
      case 'GS V':
      case 'ESC i':
      case 'ESC m':
        return this.#cut(dotsDown(numberAt(parameters, 1), settings));

      case 'HT':
        return this.#tab();
      case 'ESC $':
        return this.#moveTo(dotsAcross(numberAt(parameters, 0, 2), settings));
      case 'ESC \\': {
        const [units = 0] = Int16Array.of(numberAt(parameters, 0, 2));
        return this.#moveTo(this.#openLine().positionDots + dotsAcross(units, settings));
      }

      case 'ESC V':
        if (choiceOf(value) !== 0) this.#warnings.add('skipped', msg('Letters turned on their side print upright.'));
        return;
      case 'ESC &':
        for (const [character, dots] of ownCharacters(parameters)) this.#ownCharacters.set(character, dots);
        return;
      case 'ESC ?':
        this.#ownCharacters.delete(String.fromCharCode(value));
        return;
      case 'ESC *':
        return this.#addStrip(columnStrip(parameters));
      default:
        return this.#addPicture(this.#pictures.obey(name, parameters));
    }
  }

  /** A printer would drop an unfinished line here. We print it, so that no text is lost. */
  #reset(): void {
    this.#endLine();
    this.#settings = initialSettings(this.#language);
    this.#matrixBarcodes = new MatrixBarcodes();
    this.#ownCharacters.clear();
  }

  #openLine(): EscposLine {
    this.#line ??= new EscposLine(this.#settings, this.#paper.widthDots);
    return this.#line;
  }

  #lineWithRoomFor(widthDots: number): EscposLine {
    if (!this.#openLine().hasRoomFor(widthDots)) this.#feedLine();
    return this.#openLine();
  }

  #addCharacter(cell: StyledCell, keepsItsPlace: boolean): void {
    const { usesOwnCharacters, characterGapDots } = this.#settings;
    const { scaleX, scaleY } = cell.style;
    const line = this.#lineWithRoomFor(cellWidthDots(cell));
    const nextDots = line.positionDots + cellWidthDots(cell) + characterGapDots * scaleX;
    const ownDots = usesOwnCharacters ? this.#ownCharacters.get(cell.text) : undefined;
    if (ownDots) line.addPicture(scaled(ownDots, scaleX, scaleY));
    else line.addCharacter(cell, keepsItsPlace);
    line.positionDots = nextDots;
  }

  #tab(): void {
    const line = this.#openLine();
    const stopDots = this.#settings.tabStopsDots.find((dots) => dots > line.positionDots);
    if (stopDots !== undefined) line.positionDots = Math.min(stopDots, line.area.widthDots);
  }

  /** A position outside the margins is ignored. */
  #moveTo(positionDots: number): void {
    const line = this.#openLine();
    if (positionDots >= 0 && positionDots < line.area.widthDots) line.positionDots = positionDots;
  }

  #addStrip(strip: Bitmap): void {
    if (strip.widthDots > 0) this.#lineWithRoomFor(0).addPicture(strip);
  }

  #addPicture(picture: PictureToPrint): void {
    if (picture === 'missing') {
      this.#warnings.add(
        'skipped',
        msg("A picture from the other printer's memory is left out. Send it with the receipt."),
      );
    } else if (picture && picture.widthDots > 0) {
      if (!this.#openLine().isEmpty) this.#feedLine();
      this.#openLine().addPicture(picture);
      this.#feed(0);
    }
  }

  async #addBarcode(order: BarcodeOrder | undefined): Promise<void> {
    if (!order) return;
    this.#barcodeCount++;
    if (this.#barcodeCount > MAX_BARCODES)
      invalid(msg('ESC/POS may hold {limit} barcodes. Print it in parts.', { limit: MAX_BARCODES }));
    this.#endLine();
    const row = await this.#barcodeRow(order).catch((error: unknown) => {
      if (!(error instanceof OposError) || error.reason !== 'invalid') throw error;
      this.#warnings.add(
        'skipped',
        msg('Barcode {number} is left out. {cause}', { number: this.#barcodeCount, cause: error.wording }),
      );
    });
    if (row) for (const part of [BARCODE_GAP, row, BARCODE_GAP]) this.#add(part);
  }

  /** The margins place a barcode but do not limit it, since other printers leave its quiet zones outside them. */
  async #barcodeRow(order: BarcodeOrder): Promise<Row> {
    const { widthDots } = this.#paper;
    const block = await layOutBarcode(order, { widthDots, heightDots: maxPageDots(this.#paper) });
    for (const one of block.warnings) this.#warnings.add(one.code, wordingOf(one));
    const area = printArea(this.#settings, widthDots);
    const alignedDots = area.leftDots + alignedX(this.#settings.side, block.widthDots, area.widthDots);
    const xDots = Math.min(alignedDots, widthDots - block.widthDots);
    const row = blockRow(block, xDots);
    return this.#settings.isUpsideDown ? upsideDownRow(row, widthDots) : row;
  }

  #cut(feedDots: number): void {
    this.#endLine();
    this.#feed(feedDots);
    this.#add({ kind: 'cut', feedsFirst: true });
  }

  #endLine(): void {
    if (this.#line?.isEmpty === false) this.#feedLine();
    this.#line = undefined;
  }

  #feedLine(): void {
    const line = this.#line;
    const { lineSpacingDots } = this.#settings;
    // Programs that send a picture in strips set the spacing in the half dots of Epson's printers, or in dots. Either
    // way they mean the strips to touch.
    const isStrip =
      line && !line.hasText && !this.#settings.usesOwnCharacters && lineSpacingDots <= 2 * line.heightDots;
    this.#feed(isStrip ? 0 : lineSpacingDots);
  }

  /** Prints the line, and moves on to so far below its top. */
  #feed(distanceDots: number): void {
    const line = this.#line;
    this.#line = undefined;
    if (line?.isWiderThanPaper) {
      this.#warnings.add('cropped', msg('Part of the receipt is wider than the paper, and its right side is cut off.'));
    }
    const row = line && !line.isEmpty ? line.toRow(distanceDots) : feedRow(distanceDots);
    if (row.heightDots > 0) this.#add(row);
  }

  #add(part: FlowPart): void {
    // Cuts count as one dot each, so that their number is bounded too.
    this.#lengthDots += part.kind === 'row' ? part.heightDots : 1;
    checkRequestLength(this.#lengthDots);
    this.#parts.push(part);
  }
}
