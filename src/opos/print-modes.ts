import { checkRequestLength, flowLengthDots, maxPageDots, type FlowPart } from '../layout/flow.ts';
import type { LineFormat } from '../layout/line-buffer.ts';
import { feedRow, type Row } from '../layout/row.ts';
import { sidewaysRow, upsideDownRow } from '../layout/sideways.ts';
import { LINE_GAP_DOTS } from '../layout/text-style.ts';
import { turnedSize, type Size } from '../model/box.ts';
import { misuse, type OposError } from '../model/error.ts';
import type { Paper } from '../model/paper.ts';
import { emptyTextState, EscapeInterpreter, type Stored, type TextState } from '../content/escapes/interpreter.ts';
import type { Token } from '../content/escapes/parser.ts';
import { lineFormat } from '../content/escapes/settings.ts';
import type { RotationMode } from './arguments.ts';
import { DEFAULT_SETTINGS, type CallSettings } from './call-settings.ts';
import { toDots } from './map-mode.ts';
import { PageMode } from './page-mode.ts';

/** What a call gives to print now. Undefined when a mode has buffered it, which makes it no request at all. */
export type Output = FlowPart[] | undefined;

/** The space that a barcode or picture may take, and where in it the line starts. */
export interface Room extends Size {
  readonly indentDots: number;
  /** `recLineWidth`, which is always a legal width to ask for. */
  readonly paperDots: number;
}

const LABEL_END: FlowPart = { kind: 'label-end', feedsBlank: false };

function isRow(part: FlowPart): part is Row {
  return part.kind === 'row';
}

/** Sends each call's rows where the modes in force want them: a page, a sideways block, a transaction or the paper. */
export class PrintModes {
  readonly #paper: () => Paper;
  readonly #stored: Stored;
  #textState = emptyTextState();
  /** The settings of the last call, under which its unfinished line is laid out. */
  #settings = DEFAULT_SETTINGS;
  #transaction: { parts: FlowPart[]; lengthDots: number } | undefined;
  #rotation: RotationMode | undefined;
  #page: PageMode | undefined;
  #mayCancelPage = false;
  /** The rows of a sideways block, and the cuts and raw bytes that wait for the end of a block or page. */
  #buffered: FlowPart[] = [];

  constructor(paper: () => Paper, stored: Stored) {
    this.#paper = paper;
    this.#stored = stored;
  }

  get #isSideways(): boolean {
    return this.#rotation !== undefined && this.#rotation.rotation !== 180;
  }

  get #isBuffering(): boolean {
    return this.#transaction !== undefined || this.#page !== undefined || this.#isSideways;
  }

  async text(tokens: readonly Token[], settings: CallSettings): Promise<Output> {
    const interpreter = this.#begin(settings);
    await interpreter.run(tokens);
    return this.#commit(interpreter, settings);
  }

  /** For `printImmediate`: no mode buffers the text, and its last line is ended. */
  async immediateText(tokens: readonly Token[], settings: CallSettings): Promise<FlowPart[]> {
    const isBuffering = this.#isBuffering;
    const state = isBuffering ? emptyTextState(this.#textState.typeface) : this.#textState;
    const interpreter = this.#interpreter(state, settings, lineFormat(settings, this.#paper().widthDots));
    await interpreter.run(tokens);
    interpreter.endLine();
    if (!isBuffering) this.#textState = interpreter;
    return this.#upsideDownIfAsked(interpreter.parts);
  }

  async graphic(
    kind: 'barcode' | 'bitmap',
    settings: CallSettings,
    layOut: (room: Room) => Promise<Row>,
  ): Promise<Output> {
    if (this.#rotation && !this.#rotation.takes[kind]) {
      misuse(`To print a ${kind} while rotated, pass PTR_RP_${kind.toUpperCase()} to rotatePrint too.`);
    }
    const interpreter = this.#begin(settings);
    interpreter.endLine();
    const room = { ...this.#room(), indentDots: interpreter.line.indentDots, paperDots: this.#paper().widthDots };
    interpreter.add(await layOut(room));
    // Upside down, the gap below a barcode comes out before it, so the next item needs one more.
    if (kind === 'barcode' && this.#rotation?.rotation === 180) interpreter.add(feedRow(LINE_GAP_DOTS));
    const output = this.#commit(interpreter, settings);
    this.#textState = emptyTextState(interpreter.typeface);
    return output;
  }

  paperMotion(method: string, parts: readonly FlowPart[], settings: CallSettings): Output {
    if (this.#page || this.#isSideways) misuse(`${method} is not allowed in page mode or sideways.`);
    return this.#advance(parts, settings);
  }

  /** Ends the unfinished line. Undefined if there is none, or if a mode has buffered it. */
  flush(): Output {
    return this.#textState.line.isEmpty ? undefined : this.#advance([], this.#settings);
  }

  startTransaction(): Output {
    const waiting = this.flush();
    this.#transaction = { parts: [], lengthDots: 0 };
    return waiting;
  }

  endTransaction(): Output {
    const waiting = this.flush();
    const parts = this.#transaction?.parts;
    this.#transaction = undefined;
    return parts ?? waiting ?? [];
  }

  /** With no `mode`, ends the rotation. */
  rotate(mode: RotationMode | undefined): Output {
    if (this.#page) misuse('rotatePrint is not allowed in page mode: set pageModePrintDirection.');
    if (mode && this.#isSideways) misuse('A sideways block is open. End it with PTR_RP_NORMAL first.');
    const waiting = this.flush();
    const rotation = this.#rotation?.rotation;
    this.#rotation = mode;
    if (rotation === 90 || rotation === 270) {
      return this.#emitBlock(sidewaysRow(this.#buffered.filter(isRow), rotation, this.#paper()));
    }
    const isBuffered = this.#transaction !== undefined || this.#isSideways;
    return waiting ?? (isBuffered ? undefined : []);
  }

  enterPage(): Output {
    if (this.#page) misuse('The printer is in page mode already.');
    if (this.#rotation) misuse('Page mode is not allowed while rotated. End the rotation first.');
    const waiting = this.flush();
    this.#page = new PageMode(this.#paper());
    return waiting;
  }

  printPage(then: 'keep' | 'leave'): Output {
    const page = this.#openPage();
    this.flush();
    const output = this.#emitBlock(page.toRow());
    if (then === 'leave') this.#leavePage();
    return output;
  }

  cancelPage(): undefined {
    // Programs cancel after a page has failed to print, which has already ended the mode.
    if (this.#page) this.#leavePage();
    else if (!this.#mayCancelPage) this.#openPage();
    this.#mayCancelPage = false;
  }

  /** Taken before a call. Returns what to do if that call's output does not print. */
  checkpoint(): (error: OposError) => void {
    const textState = this.#textState;
    const wasBuffering = this.#isBuffering;
    const buffered = this.#buffered;
    const transaction = this.#transaction;
    const rotation = this.#rotation;
    const page = this.#page;
    return ({ reason, outcome, pagesPrinted }) => {
      // After OPOS_E_BUSY everything is put back, so that the call can be made again. After any other failure, a mode
      // that the call began is undone, but one that it ended stays ended: it would buffer the program's next receipt.
      const isTooEarly = reason === 'busy';
      if (isTooEarly || this.#transaction) this.#transaction = transaction;
      if (isTooEarly || this.#rotation) this.#rotation = rotation;
      if (isTooEarly || this.#page) this.#page = page;
      if (isTooEarly) this.#buffered = buffered;
      if (!wasBuffering) this.#textState = textState;
      if (outcome !== 'not-printed' || pagesPrinted > 0) this.dropLine();
      this.#mayCancelPage = page !== undefined;
    };
  }

  /** Forgets unfinished text whose beginning was lost. */
  dropLine(): void {
    if (!this.#isBuffering) this.#textState = emptyTextState(this.#textState.typeface);
  }

  clearPrintArea(settings: CallSettings): void {
    if (!this.#page) return;
    this.#advance([], settings);
    this.#page.clearArea();
  }

  /** Ends every mode and drops what it holds. */
  reset(): void {
    this.#transaction = undefined;
    this.#rotation = undefined;
    this.#leavePage();
  }

  #leavePage(): void {
    this.#page = undefined;
    this.#buffered = [];
    this.#textState = emptyTextState(this.#textState.typeface);
  }

  #openPage(): PageMode {
    return this.#page ?? misuse('The printer is not in page mode. Call pageModePrint(PTR_PM_PAGE_MODE) first.');
  }

  #room(): Size {
    const paper = this.#paper();
    const upright = { widthDots: paper.widthDots, heightDots: maxPageDots(paper) };
    return this.#page?.frame ?? turnedSize(upright, this.#rotation?.rotation ?? 0);
  }

  #format(settings: CallSettings): LineFormat {
    return lineFormat(settings, this.#room().widthDots, !this.#page && !this.#isSideways);
  }

  #begin(settings: CallSettings): EscapeInterpreter {
    const { line, typeface } = this.#textState;
    const indentDots = this.#page?.follow(settings, () =>
      line.isEmpty ? [] : [line.take(this.#format(this.#settings))],
    );
    if (indentDots !== undefined) this.#textState = emptyTextState(typeface, indentDots);
    return this.#interpreter(this.#textState, settings, this.#format(settings));
  }

  #interpreter(state: TextState, settings: CallSettings, format: LineFormat): EscapeInterpreter {
    const unitsToDots = (units: number): number => toDots(units, settings.mapMode);
    return new EscapeInterpreter(state, { settings, format, stored: this.#stored, unitsToDots });
  }

  #advance(parts: readonly FlowPart[], settings: CallSettings): Output {
    const interpreter = this.#begin(settings);
    interpreter.endLine();
    for (const part of parts) interpreter.add(part);
    return this.#commit(interpreter, settings);
  }

  #commit(interpreter: EscapeInterpreter, settings: CallSettings): Output {
    const { parts, line, format } = interpreter;
    let output: Output;
    if (this.#page) {
      this.#page.add(parts.filter(isRow));
      for (const part of parts) if (!isRow(part)) this.#buffered.push(part);
    } else if (this.#isSideways) {
      // The unfinished line counts now, or it could keep the block from being ended.
      if (flowLengthDots([...this.#buffered, ...parts]) + line.heightDots(format) > this.#paper().widthDots) {
        misuse('The sideways block has more lines than fit across the paper: see recSidewaysMaxLines.');
      }
      for (const part of parts) this.#buffered.push(part);
    } else {
      output = this.#emit(this.#upsideDownIfAsked(parts));
    }
    this.#textState = interpreter;
    this.#settings = settings;
    return output;
  }

  #upsideDownIfAsked(parts: FlowPart[]): FlowPart[] {
    if (this.#rotation?.rotation !== 180) return parts;
    return parts.map((part) => (isRow(part) ? upsideDownRow(part, this.#paper().widthDots) : part));
  }

  /** A page or a sideways block has a label to itself. Raw bytes go before it, and cuts after it. */
  #emitBlock(row: Row): Output {
    const raw = this.#buffered.filter(({ kind }) => kind === 'raw');
    const cuts = this.#buffered.filter(({ kind }) => kind === 'cut' || kind === 'tear-feed');
    this.#buffered = [];
    const block = this.#paper().labelLengthDots ? [LABEL_END, row, LABEL_END] : [row];
    return this.#emit([...raw, ...block, ...cuts]);
  }

  #emit(parts: FlowPart[]): Output {
    const transaction = this.#transaction;
    if (!transaction) return parts;
    const lengthDots = transaction.lengthDots + flowLengthDots(parts);
    checkRequestLength(lengthDots);
    transaction.lengthDots = lengthDots;
    for (const part of parts) transaction.parts.push(part);
    return undefined;
  }
}
