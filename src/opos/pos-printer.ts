import { CHARACTER_SETS } from '../charset/character-sets.ts';
import { INTERNATIONAL_SET_COUNT } from '../charset/international.ts';
import { maxPageDots, TEAR_OFF_DOTS, type FlowPart } from '../layout/flow.ts';
import { FONT_A, FONT_B } from '../layout/text-style.ts';
import type { OpenOptions } from '../link/open-link.ts';
import type { WaitReason } from '../model/settings.ts';
import { misuse, shown } from '../model/error.ts';
import { TYPEFACE_COUNT } from '../content/escapes/interpreter.ts';
import { toBytes } from '../content/escapes/read.ts';
import { charsAcross } from '../content/escapes/settings.ts';
import type { ImageSource } from '../content/image-source.ts';
import {
  checkInteger,
  checkLength,
  checkOneOf,
  checkStation,
  meaningOf,
  rotationMode,
  rotationOf,
} from './arguments.ts';
import { defaultSpacingDots, lineCharsList, type CallSettings } from './call-settings.ts';
import * as OPOS from './constants.ts';
import { Control } from './control.ts';
import type { Device } from './device.ts';
import type { PosPrinterEventMap } from './events.ts';
import { lazy } from '../runtime/lazy.ts';
import { bitmapRow, memoryImage } from './bitmap-row.ts';
import { checkHealth } from './health.ts';
import { validate } from './validate-data.ts';
import { listInUnits, toDots, toUnits, UNITS_PER_INCH } from './map-mode.ts';
import { parsePosition, parsePrintArea, PRINT_DIRECTIONS, wholePage } from './page-area.ts';
import { convertBinary, holdData, readPrintData, type PrintData } from './print-data.ts';
import type { Output, PrintModes } from './print-modes.ts';
import { enforceReadOnly } from './read-only.ts';

export const loadBarcodeRow = lazy('the barcode layout', () => import('./barcode-row.ts'));

const VERSION = 1_013_001;
const ROTATION_LIST = '0,L90,R90,180';
const PAGE_MODE_FEATURES = OPOS.PTR_PM_BITMAP | OPOS.PTR_PM_BARCODE | OPOS.PTR_PM_BM_ROTATE | OPOS.PTR_PM_BC_ROTATE;
const MAX_BITMAP_NUMBER = 20;
const MAX_LINE_SPACING_DOTS = 255;
const FATAL_REASONS = ['printer-error', 'internal'];
const LOGO_ESCAPES: Readonly<Partial<Record<number, string>>> = { [OPOS.PTR_L_TOP]: 'tL', [OPOS.PTR_L_BOTTOM]: 'bL' };
const CUT: FlowPart = { kind: 'cut', feedsFirst: false };

/**
 * A SATO PV3 or PV4 as a UnifiedPOS 1.13 POSPrinter. Its members are in the order of SATO's OPOS guide.
 *
 * Methods take effect in call order, resolve with `OPOS_SUCCESS` and reject with `OposError`. Unless `asyncMode` is on
 * or a mode buffers it, a print call resolves when the printer has confirmed it. Lengths are in the units of `mapMode`.
 *
 * A write that fails throws `OposError`, and a read never fails. While the printer is closed, numbers read 0, booleans
 * false and strings `'[Error]'`.
 */
export class PosPrinter extends EventTarget {
  /** @internal */
  readonly control: Control = new Control(this);

  constructor() {
    super();
    enforceReadOnly(this, PosPrinter.prototype, this.control);
  }

  // Life cycle

  /**
   * Names the printer and resets every property. The port itself is held from `claimDevice` on.
   * @param target A port with its settings, or the name of a saved printer.
   */
  open(target: string | OpenOptions): Promise<number> {
    return this.control.open(target);
  }

  /**
   * Takes the printer for this object alone, among all tabs of the origin, and connects to it.
   * @param timeoutMs How long to wait for another holder to let go. `OPOS_FOREVER` waits without limit.
   */
  claimDevice(timeoutMs: number): Promise<number> {
    return this.control.claim(() =>
      checkInteger('timeout', timeoutMs, OPOS.OPOS_FOREVER) === OPOS.OPOS_FOREVER ? Infinity : timeoutMs,
    );
  }

  /**
   * Prints an unfinished line, disables the printer and closes its port.
   * Asynchronous output that is still queued is dropped, so wait for `state` to be idle first. An earlier call that
   * waits for a claim, a person or a lost printer is rejected.
   */
  releaseDevice(): Promise<number> {
    return this.control.callEndingWaits('open', (device) =>
      device.claim ? device.release() : misuse('The printer is not claimed.'),
    );
  }

  /** Does what `releaseDevice` does if the printer is claimed, and forgets stored bitmaps and logos. */
  close(): Promise<number> {
    return this.control.close();
  }

  // Capabilities (2-2-1 in the guide)

  /** False: firmware versions cannot be compared. */
  readonly capCompareFirmwareVersion: boolean = false;
  /** `OPOS_PR_STANDARD`: a printer that is off looks the same as one that is out of reach. */
  readonly capPowerReporting: number = OPOS.OPOS_PR_STANDARD;
  /** False: no statistics are kept. */
  readonly capStatisticsReporting: boolean = false;
  /** False: firmware cannot be updated. */
  readonly capUpdateFirmware: boolean = false;
  /** False: no statistics are kept. */
  readonly capUpdateStatistics: boolean = false;
  /** True: see `transactionPrint`. */
  readonly capTransaction: boolean = true;
  /** True: see `coverOpen`. */
  readonly capCoverSensor: boolean = true;
  /** False: there is only one station. */
  readonly capConcurrentRecSlp: boolean = false;
  /** False: there is only one station. */
  readonly capConcurrentJrnSlp: boolean = false;
  /** False: there is only one station. */
  readonly capConcurrentJrnRec: boolean = false;
  /** `PTR_CCS_KANJI`: see `characterSetList`. */
  readonly capCharacterSet: number = OPOS.PTR_CCS_KANJI;
  /** False, as in SATO's guide, although `ESC|uC` does underline. */
  readonly capRecUnderline: boolean = false;
  /** True: see `pageModePrint`. */
  readonly capRecPageMode: boolean = true;
  /** False: there is only one station. */
  readonly capConcurrentPageMode: boolean = false;
  /** False: there is no stamp. */
  readonly capRecStamp: boolean = false;
  /** True: `rotatePrint` can print upside down. */
  readonly capRecRotate180: boolean = true;
  /** True: `rotatePrint` can turn text clockwise. */
  readonly capRecRight90: boolean = true;

  /** The `cutter` option of `open`. */
  get capRecPapercut(): boolean {
    return this.control.boolean(({ setup }) => setup.hasCutter);
  }

  /** False: the printer cannot tell that the roll is nearly used up. */
  readonly capRecNearEndSensor: boolean = false;

  /** The `PTR_MF_*` bits that `markFeed` takes. */
  get capRecMarkFeed(): number {
    const always = OPOS.PTR_MF_TO_TAKEUP | OPOS.PTR_MF_TO_NEXT_TOF;
    return this.control.number(({ setup }) => always | (setup.hasCutter ? OPOS.PTR_MF_TO_CUTTER : 0));
  }

  /** True: `rotatePrint` can turn text anticlockwise. */
  readonly capRecLeft90: boolean = true;
  /** True: `ESC|iC` prints italics. */
  readonly capRecItalic: boolean = true;
  /** True: see `recEmpty`. */
  readonly capRecEmptySensor: boolean = true;
  /** True: `ESC|4C` doubles width and height. */
  readonly capRecDwideDhigh: boolean = true;
  /** True: `ESC|2C` doubles the width. */
  readonly capRecDwide: boolean = true;
  /** True: `ESC|3C` doubles the height. */
  readonly capRecDhigh: boolean = true;
  /** 0: there is no choice of colour. */
  readonly capRecColor: number = 0;
  /** 0: a thermal printer has no cartridge. */
  readonly capRecCartridgeSensor: number = 0;
  /** True: `ESC|bC` prints bold. */
  readonly capRecBold: boolean = true;
  /** True: see `printBitmap`. */
  readonly capRecBitmap: boolean = true;
  /** True: see `printBarCode`. */
  readonly capRecBarCode: boolean = true;
  /** False: everything prints black. */
  readonly capRec2Color: boolean = false;
  /** True: the receipt station is the one that this printer has. */
  readonly capRecPresent: boolean = true;
  /** True: see `mapCharacterSet`. */
  readonly capMapCharacterSet: boolean = true;
  /** 0: `drawRuledLine` is not supported. */
  readonly capRecRuledLine: number = 0;

  // Lists and the paper's width (2-2-2)

  /** `'0,1,…,22'`. `ESC|#fT` picks by position in this list, counted from 1. */
  readonly fontTypefaceList: string = Array.from({ length: TYPEFACE_COUNT }, (_, index) => index).join();
  /** The rotations at which a bitmap can print: all four. */
  readonly recBitmapRotationList: string = ROTATION_LIST;
  /** The rotations at which a barcode can print: all four. */
  readonly recBarCodeRotationList: string = ROTATION_LIST;
  /** The code pages that `characterSet` takes, joined by commas. */
  readonly characterSetList: string = CHARACTER_SETS.join();

  /** The printable width: 576 dots on a PV3 and 832 on a PV4, or less on narrow paper. */
  get recLineWidth(): number {
    return this.control.number(({ settings, setup }) => toUnits(setup.paper.widthDots, settings.mapMode));
  }

  // Main properties (2-2-3)

  /** Set it to true after `claimDevice`. Until then nothing prints, and events are held back. */
  get deviceEnabled(): boolean {
    return this.control.boolean(({ isEnabled }) => isEnabled);
  }

  set deviceEnabled(isEnabled: boolean) {
    this.control.write('claim', (device) => device.setEnabled(Boolean(isEnabled)));
  }

  /** When true, a print call resolves as soon as it is queued, and `outputcomplete` reports it later. */
  get asyncMode(): boolean {
    return this.control.boolean(({ settings }) => settings.asyncMode);
  }

  set asyncMode(isAsync: boolean) {
    this.control.write('open', (device) => device.change({ asyncMode: Boolean(isAsync) }));
  }

  /** The code page by which bytes are decoded: one of `characterSetList`, 437 at first. */
  get characterSet(): number {
    return this.control.number(({ settings }) => settings.characterSet);
  }

  set characterSet(characterSet: number) {
    this.control.write('enabled', (device) => {
      checkOneOf('characterSet', characterSet, CHARACTER_SETS, 'in characterSetList');
      if (characterSet !== device.settings.characterSet) device.change({ characterSet, internationalSet: 0 });
    });
  }

  /** Characters to a line in Font A and in Font B, such as `'48,64'`. */
  get recLineCharsList(): string {
    return this.control.string(({ setup }) => lineCharsList(setup.paper).join());
  }

  /**
   * Characters to a line. Up to the first number of `recLineCharsList` gives Font A, and above it Font B.
   * A change resets `recLineSpacing`.
   */
  get recLineChars(): number {
    return this.control.number(
      ({ settings, setup }) => settings.lineChars ?? charsAcross(setup.paper.widthDots, settings.font),
    );
  }

  set recLineChars(chars: number) {
    this.control.write('enabled', (device) => {
      const [inFontA, inFontB] = lineCharsList(device.setup.paper);
      const font = checkInteger('recLineChars', chars, 1, inFontB) <= inFontA ? FONT_A : FONT_B;
      const lineChars = chars === inFontA || chars === inFontB ? undefined : chars;
      if (chars !== this.recLineChars) device.change({ font, lineChars, lineSpacingDots: defaultSpacingDots(font) });
    });
  }

  /** From the top of one line to the top of the next. It snaps to between the font's height and 255 dots. */
  get recLineSpacing(): number {
    return this.control.number(({ settings }) => toUnits(settings.lineSpacingDots, settings.mapMode));
  }

  set recLineSpacing(spacing: number) {
    this.control.write('enabled', (device) => {
      const { font, mapMode } = device.settings;
      const dots = toDots(checkLength('recLineSpacing', spacing, 0), mapMode);
      device.change({ lineSpacingDots: Math.min(Math.max(dots, font.heightDots), MAX_LINE_SPACING_DOTS) });
    });
  }

  /** The font's height, to which any value snaps. Writing another value resets `recLineSpacing`. */
  get recLineHeight(): number {
    return this.control.number(({ settings }) => toUnits(settings.font.heightDots, settings.mapMode));
  }

  set recLineHeight(height: number) {
    this.control.write('enabled', (device) => {
      if (checkLength('recLineHeight', height, 0) === this.recLineHeight) return;
      device.change({ lineSpacingDots: defaultSpacingDots(device.settings.font) });
    });
  }

  // Methods (2-2-4)

  /** Rejects with `OPOS_E_ILLEGAL`: there is no slip station. */
  readonly beginInsertion = this.unsupported('beginInsertion');
  /** Rejects with `OPOS_E_ILLEGAL`: there is no slip station. */
  readonly beginRemoval = this.unsupported('beginRemoval');
  /** Rejects with `OPOS_E_ILLEGAL`: there is no slip station. */
  readonly changePrintSide = this.unsupported('changePrintSide');

  /** In page mode, erases what lies in `pageModePrintArea`. */
  clearPrintArea(): Promise<number> {
    return this.control.call('enabled', ({ modes }, settings) => modes.clearPrintArea(settings));
  }

  /**
   * Cuts the paper. With no cutter, feeds the last line past the tear bar; on labels, ends the label.
   * @param percentage 0 does not cut, and 1 to 100 all cut alike.
   */
  cutPaper(percentage: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes, settings) => {
      checkInteger('percentage', percentage, 0, 100);
      return modes.paperMotion('cutPaper', percentage > 0 ? [CUT] : [], settings);
    });
  }

  /** Rejects with `OPOS_E_ILLEGAL`: print box-drawing characters or a bitmap instead. */
  readonly drawRuledLine = this.unsupported('drawRuledLine');
  /** Rejects with `OPOS_E_ILLEGAL`: there is no slip station. */
  readonly endInsertion = this.unsupported('endInsertion');
  /** Rejects with `OPOS_E_ILLEGAL`: there is no slip station. */
  readonly endRemoval = this.unsupported('endRemoval');

  /**
   * On labels, ends the label. On continuous paper, feeds the last line past the tear bar.
   * @param type One bit of `capRecMarkFeed`. `PTR_MF_TO_NEXT_TOF` feeds a blank label, except straight after a label.
   */
  markFeed(type: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes, settings, { setup }) => {
      const bits = [OPOS.PTR_MF_TO_TAKEUP, OPOS.PTR_MF_TO_CUTTER, OPOS.PTR_MF_TO_NEXT_TOF];
      const allowed = bits.filter((bit) => bit & this.capRecMarkFeed);
      checkOneOf('type', type, allowed, 'one bit of capRecMarkFeed');
      const feedsBlank = type === OPOS.PTR_MF_TO_NEXT_TOF;
      const part: FlowPart = setup.paper.labelLengthDots ? { kind: 'label-end', feedsBlank } : { kind: 'tear-feed' };
      return modes.paperMotion('markFeed', [part], settings);
    });
  }

  /**
   * Starts, prints or drops a page, on which the `pageMode*` properties place what is printed.
   * @param control `PTR_PM_PAGE_MODE` starts it, `PTR_PM_PRINT_SAVE` prints and keeps it, `PTR_PM_NORMAL` prints and
   * ends it, and `PTR_PM_CANCEL` drops it.
   */
  pageModePrint(control: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes) => {
      if (control === OPOS.PTR_PM_PAGE_MODE) return modes.enterPage();
      if (control === OPOS.PTR_PM_PRINT_SAVE) return modes.printPage('keep');
      if (control === OPOS.PTR_PM_NORMAL) return modes.printPage('leave');
      checkOneOf('control', control, [OPOS.PTR_PM_CANCEL], 'PTR_PM_PAGE_MODE, PRINT_SAVE, NORMAL or CANCEL');
      return modes.cancelPage();
    });
  }

  /**
   * Prints a barcode on a line of its own, turned by `rotateSpecial`.
   * @param station `PTR_S_RECEIPT`.
   * @param data What to encode. A missing check digit is added, and a wrong one is refused.
   * @param symbology A `PTR_BCS_*` constant, such as `PTR_BCS_Code128` or `PTR_BCS_QRCODE`.
   * @param height The height of the bars, without the readable text. It is an upper bound for PDF417, Data Matrix and
   * Aztec. QR Code, MaxiCode and stacked DataBar ignore it.
   * @param width An upper bound on the width of the bars, which get the most whole dots per module that fit.
   * @param alignment `PTR_BC_LEFT`, `PTR_BC_CENTER`, `PTR_BC_RIGHT`, or the first bar's distance from the left edge.
   * @param textPosition Where the readable text goes: `PTR_BC_TEXT_NONE`, `PTR_BC_TEXT_ABOVE` or `PTR_BC_TEXT_BELOW`.
   * @example
   * await printer.printBarCode(PTR_S_RECEIPT, 'R-1042', PTR_BCS_Code128, 80, 400, PTR_BC_CENTER, PTR_BC_TEXT_BELOW);
   */
  printBarCode(
    station: number,
    data: PrintData,
    symbology: number,
    height: number,
    width: number,
    alignment: number,
    textPosition: number,
  ): Promise<number> {
    const args = { data: holdData(data), symbology, height, width, alignment, textPosition };
    return this.#request(station, (modes, settings) =>
      modes.graphic('barcode', settings, async (room) => (await loadBarcodeRow()).barcodeRow(args, settings, room)),
    );
  }

  /**
   * Prints a BMP, PNG, JPEG, GIF or WebP picture on a line of its own.
   * @param station `PTR_S_RECEIPT`.
   * @param image A URL, the file as a `Blob` or bytes, or `ImageData`.
   * @param width `PTR_BM_ASIS` for a dot to a pixel, or a width. The height follows it.
   * @param alignment `PTR_BM_LEFT`, `PTR_BM_CENTER`, `PTR_BM_RIGHT`, or a distance from the left edge.
   */
  printBitmap(station: number, image: ImageSource, width: number, alignment: number): Promise<number> {
    const held = holdData(image);
    return this.#printImage(station, () => held, width, alignment);
  }

  /**
   * Prints text ahead of queued output and past every mode's buffer. It ends its last line, and ignores `asyncMode`.
   * @param station `PTR_S_RECEIPT`.
   * @param data As for `printNormal`.
   */
  printImmediate(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async (device, settings) => {
      checkStation(station);
      const tokens = await readPrintData(held, settings);
      await device.request('at-once', (modes) => modes.immediateText(tokens, settings));
    });
  }

  /**
   * Prints a picture file that is held in memory.
   * @param station `PTR_S_RECEIPT`.
   * @param data The file: bytes, a `Blob`, or a string packed as `binaryConversion` says.
   * @param type A `PTR_BMT_*` constant. The real format is read from the file.
   * @param width `PTR_BM_ASIS` for a dot to a pixel, or a width. The height follows it.
   * @param alignment `PTR_BM_LEFT`, `PTR_BM_CENTER`, `PTR_BM_RIGHT`, or a distance from the left edge.
   */
  printMemoryBitmap(
    station: number,
    data: PrintData | Blob,
    type: number,
    width: number,
    alignment: number,
  ): Promise<number> {
    const held = holdData(data);
    return this.#printImage(
      station,
      (settings) => memoryImage(held, type, settings.binaryConversion),
      width,
      alignment,
    );
  }

  /**
   * Prints text. What follows the last line feed waits for the next call.
   * @param station `PTR_S_RECEIPT`.
   * @param data Text with `ESC|` sequences, or bytes in `characterSet`. It is markup: take control characters out of
   * anything that a person has typed.
   */
  printNormal(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.#request(station, async (modes, settings) => modes.text(await readPrintData(held, settings), settings));
  }

  /** Rejects with `OPOS_E_ILLEGAL`: there is only one station. */
  readonly printTwoNormal = this.unsupported('printTwoNormal');

  /**
   * Starts or ends rotated printing. Sideways text is buffered, and prints as one block when the rotation ends.
   * @param station `PTR_S_RECEIPT`.
   * @param rotation `PTR_RP_RIGHT90`, `PTR_RP_LEFT90` or `PTR_RP_ROTATE180`, with `PTR_RP_BARCODE` and `PTR_RP_BITMAP`
   * ORed in to allow those too. `PTR_RP_NORMAL` ends it.
   */
  rotatePrint(station: number, rotation: number): Promise<number> {
    return this.#request(station, (modes) => modes.rotate(rotationMode(rotation)));
  }

  /**
   * Keeps a picture for `ESC|#B` until `close`.
   * @param bitmapNumber From 1 to 20.
   * @param station `PTR_S_RECEIPT`.
   * @param image As for `printBitmap`. An empty string forgets the picture.
   * @param width `PTR_BM_ASIS` for a dot to a pixel, or a width. The height follows it.
   * @param alignment `PTR_BM_LEFT`, `PTR_BM_CENTER`, `PTR_BM_RIGHT`, or a distance from the left edge.
   */
  setBitmap(
    bitmapNumber: number,
    station: number,
    image: ImageSource,
    width: number,
    alignment: number,
  ): Promise<number> {
    const args = { image: holdData(image), width, alignment };
    return this.control.call('enabled', async ({ stored, setup }, { mapMode }) => {
      checkInteger('bitmapNumber', bitmapNumber, 1, MAX_BITMAP_NUMBER);
      checkStation(station);
      if (image === '') stored.bitmaps.delete(bitmapNumber);
      else stored.bitmaps.set(bitmapNumber, await bitmapRow(args, mapMode, { ...setup.paper, indentDots: 0 }));
    });
  }

  /**
   * Keeps print data for `ESC|tL` or `ESC|bL` until `close`.
   * @param location `PTR_L_TOP` or `PTR_L_BOTTOM`.
   * @param data As for `printNormal`, but without those two escapes.
   */
  setLogo(location: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async ({ stored }, settings) => {
      const escape = meaningOf('location', location, LOGO_ESCAPES, 'PTR_L_TOP or PTR_L_BOTTOM');
      const tokens = await readPrintData(held, settings);
      if (tokens.some((token) => token.kind === 'escape' && Object.values(LOGO_ESCAPES).includes(token.name))) {
        misuse('A logo cannot print a logo: take ESC|tL and ESC|bL out of it.');
      }
      stored.logos.set(escape, tokens);
    });
  }

  /**
   * Buffers the calls between its start and its end, and prints them as one request. This is the fast way to print.
   * @param station `PTR_S_RECEIPT`.
   * @param control `PTR_TP_TRANSACTION` starts with an empty buffer, and `PTR_TP_NORMAL` prints it.
   */
  transactionPrint(station: number, control: number): Promise<number> {
    return this.#request(station, (modes) => {
      checkOneOf('control', control, [OPOS.PTR_TP_TRANSACTION, OPOS.PTR_TP_NORMAL], 'PTR_TP_TRANSACTION or NORMAL');
      return control === OPOS.PTR_TP_TRANSACTION ? modes.startTransaction() : modes.endTransaction();
    });
  }

  /**
   * Prints nothing. Rejects with `OPOS_E_FAILURE` if part of the data would be skipped, or else with `OPOS_E_ILLEGAL`
   * if part would print only roughly as written.
   * @param station `PTR_S_RECEIPT`.
   * @param data As for `printNormal`.
   */
  validateData(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async ({ stored, setup }, settings) => {
      checkStation(station);
      await validate(await readPrintData(held, settings), {
        stored,
        mapMode: settings.mapMode,
        hasCutter: setup.hasCutter,
      });
    });
  }

  // Extended functions (3), and the other methods of every OPOS device (4)

  /**
   * Runs one of SATO's two commands.
   * @param command `PTR_DI_OUTPUT` or `PTR_DI_INTERNATIONAL_CHAR`.
   * @param data For `PTR_DI_INTERNATIONAL_CHAR`, a `PRN_DI_CHAR_*` set, which lasts until `characterSet` changes.
   * @param text For `PTR_DI_OUTPUT`, whole SLCS commands, which are sent untouched.
   */
  directIO(command: number, data?: number | null, text?: PrintData): Promise<number> {
    const held = holdData(text ?? '');
    const internationalSet = data ?? -1;
    const isKnownSet = Number.isInteger(data) && internationalSet >= 0 && internationalSet < INTERNATIONAL_SET_COUNT;
    // The set is a setting like any property, so the very next call must see it, even if this one is not awaited.
    if (command === OPOS.PTR_DI_INTERNATIONAL_CHAR && isKnownSet && this.deviceEnabled) {
      this.control.device?.change({ internationalSet });
    }
    return this.control.call('enabled', async (device) => {
      if (command === OPOS.PTR_DI_INTERNATIONAL_CHAR) {
        return isKnownSet || misuse(`The international set must be a PRN_DI_CHAR_* constant, not ${shown(data)}.`);
      }
      checkOneOf('command', command, [OPOS.PTR_DI_OUTPUT], 'PTR_DI_OUTPUT or PTR_DI_INTERNATIONAL_CHAR');
      const bytes = toBytes(convertBinary(held, OPOS.OPOS_BC_NONE));
      device.checkIdle();
      return device.printNow(bytes.length > 0 ? [{ kind: 'raw', bytes }] : []);
    });
  }

  /**
   * Succeeds if the printer could print now, and sets `checkHealthText`.
   * @param level `OPOS_CH_INTERNAL`. `OPOS_CH_EXTERNAL` and `OPOS_CH_INTERACTIVE` also print a test.
   */
  checkHealth(level: number): Promise<number> {
    return this.control.call('enabled', (device) => checkHealth(device, level));
  }

  /**
   * Drops queued output and the unfinished line, and ends every mode. It ends waits as `releaseDevice` does.
   * A page that the printer already has still comes out.
   */
  clearOutput(): Promise<number> {
    return this.control.callEndingWaits('claim', (device) => device.clearOutput());
  }

  /** Rejects with `OPOS_E_ILLEGAL`: see `capCompareFirmwareVersion`. */
  readonly compareFirmwareVersion = this.unsupported('compareFirmwareVersion');
  /** Rejects with `OPOS_E_ILLEGAL`: see `capUpdateFirmware`. */
  readonly updateFirmware = this.unsupported('updateFirmware');
  /** Rejects with `OPOS_E_ILLEGAL`: no statistics are kept. */
  readonly resetStatistics = this.unsupported('resetStatistics');
  /** Rejects with `OPOS_E_ILLEGAL`: no statistics are kept. */
  readonly retrieveStatistics = this.unsupported('retrieveStatistics');
  /** Rejects with `OPOS_E_ILLEGAL`: no statistics are kept. */
  readonly updateStatistics = this.unsupported('updateStatistics');

  // Events

  /** Listens for `outputcomplete`, `statusupdate`, `error` or `waitchange`. */
  override addEventListener<Type extends keyof PosPrinterEventMap>(
    type: Type,
    listener: (event: PosPrinterEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
  override addEventListener(...args: Parameters<EventTarget['addEventListener']>): void {
    super.addEventListener(...args);
  }

  /** Undoes `addEventListener`. */
  override removeEventListener<Type extends keyof PosPrinterEventMap>(
    type: Type,
    listener: (event: PosPrinterEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void;
  override removeEventListener(...args: Parameters<EventTarget['removeEventListener']>): void {
    super.removeEventListener(...args);
  }

  /** While true, events are held back, in order. */
  get freezeEvents(): boolean {
    return this.control.boolean(({ freezeEvents }) => freezeEvents);
  }

  set freezeEvents(isFrozen: boolean) {
    this.control.write('open', (device) => {
      device.freezeEvents = Boolean(isFrozen);
      device.events.resume();
    });
  }

  /** Set it to true for one `statusupdate` of `PTR_SUE_IDLE` when earlier calls and the queue are done. */
  get flagWhenIdle(): boolean {
    return this.control.boolean(({ output }) => output.flagWhenIdle);
  }

  set flagWhenIdle(isWanted: boolean) {
    this.control.write('open', ({ output }) => (output.flagWhenIdle = Boolean(isWanted)));
  }

  /** `OPOS_PN_ENABLED` asks for `powerState` and its events. It can be written only while disabled. */
  get powerNotify(): number {
    return this.control.number(({ reportsPower }) => (reportsPower ? OPOS.OPOS_PN_ENABLED : OPOS.OPOS_PN_DISABLED));
  }

  set powerNotify(value: number) {
    this.control.write('open', (device) => {
      if (device.isEnabled) misuse('powerNotify can be written only while the printer is disabled.');
      checkOneOf('powerNotify', value, [OPOS.OPOS_PN_DISABLED, OPOS.OPOS_PN_ENABLED], 'OPOS_PN_DISABLED or ENABLED');
      device.reportsPower = value === OPOS.OPOS_PN_ENABLED;
    });
  }

  /** `PTR_CN_DISABLED`, and no other: a thermal printer has no cartridge. */
  get cartridgeNotify(): number {
    return OPOS.PTR_CN_DISABLED;
  }

  set cartridgeNotify(value: number) {
    this.control.write('open', ({ isEnabled }) => {
      if (isEnabled) misuse('cartridgeNotify can be written only while the printer is disabled.');
      checkOneOf('cartridgeNotify', value, [OPOS.PTR_CN_DISABLED], 'PTR_CN_DISABLED, as there is no cartridge');
    });
  }

  // State and results, which the guide leaves to the standard

  /** `OPOS_S_CLOSED` or `OPOS_S_IDLE`; with asynchronous output, `OPOS_S_BUSY` or `OPOS_S_ERROR`. */
  get state(): number {
    return this.control.device?.output.state ?? OPOS.OPOS_S_CLOSED;
  }

  /** True from `claimDevice` until the printer is released. */
  get claimed(): boolean {
    return this.control.boolean(({ claim }) => claim !== undefined);
  }

  /** Why the last `open` failed, as an `OPOS_OR_*` or `OPOS_ORS_*` constant, or `OPOS_SUCCESS`. */
  get openResult(): number {
    return this.control.openResult;
  }

  /** The result of the last call or write. */
  get resultCode(): number {
    return this.control.device ? (this.control.lastError?.resultCode ?? OPOS.OPOS_SUCCESS) : OPOS.OPOS_E_CLOSED;
  }

  /** The `OPOS_EPTR_*` detail of `resultCode`, or 0. */
  get resultCodeExtended(): number {
    return this.control.number(() => this.control.lastError?.resultCodeExtended ?? 0);
  }

  /** Names the asynchronous request that was queued last. It counts up from 1. */
  get outputID(): number {
    return this.control.number(({ output }) => output.lastOutputId);
  }

  /** What the last `checkHealth` found. */
  get checkHealthText(): string {
    return this.control.string(({ checkHealthText }) => checkHealthText);
  }

  /** Whether the cover is open. It is kept current while the printer is enabled. */
  get coverOpen(): boolean {
    return this.control.boolean(({ sensors }) => sensors?.isCoverOpen);
  }

  /** Whether the paper has run out. It is kept current while the printer is enabled. */
  get recEmpty(): boolean {
    return this.control.boolean(({ sensors }) => sensors?.isPaperOut);
  }

  /** False: see `capRecNearEndSensor`. */
  readonly recNearEnd: boolean = false;
  /** `PTR_CART_UNKNOWN`: a thermal printer has no cartridge. */
  readonly recCartridgeState: number = OPOS.PTR_CART_UNKNOWN;

  /** `OPOS_PS_ONLINE` or `OPOS_PS_OFF_OFFLINE` while enabled with `powerNotify`, else `OPOS_PS_UNKNOWN`. */
  get powerState(): number {
    return this.control.number(({ reportsPower, sensors }) => {
      if (!reportsPower || !sensors) return OPOS.OPOS_PS_UNKNOWN;
      return sensors.isOnline ? OPOS.OPOS_PS_ONLINE : OPOS.OPOS_PS_OFF_OFFLINE;
    });
  }

  /** `PTR_EL_RECOVERABLE` or `PTR_EL_FATAL` while `state` is `OPOS_S_ERROR`, else `PTR_EL_NONE`. */
  get errorLevel(): number {
    return this.control.number(({ output: { error } }) => {
      if (!error) return OPOS.PTR_EL_NONE;
      return FATAL_REASONS.includes(error.reason) ? OPOS.PTR_EL_FATAL : OPOS.PTR_EL_RECOVERABLE;
    });
  }

  /** `PTR_S_RECEIPT` while `state` is `OPOS_S_ERROR`, else 0. */
  get errorStation(): number {
    return this.control.number(({ output }) => (output.error ? OPOS.PTR_S_RECEIPT : 0));
  }

  /** What is wrong and what to do, while `state` is `OPOS_S_ERROR`. */
  get errorString(): string {
    return this.control.string(({ output }) => output.error?.message ?? '');
  }

  /** The saved printer's name, or else the model. */
  get deviceName(): string {
    return this.control.string(({ name, setup }) => name || setup.model);
  }

  /** Such as `'SATO PV3 thermal printer'`. */
  get deviceDescription(): string {
    return this.control.string(({ setup }) => `SATO ${setup.model} thermal printer`);
  }

  /** Names this library. It can be read while the printer is closed. */
  get controlObjectDescription(): string {
    return 'sato-printer POSPrinter control';
  }

  /** 1013001, for UnifiedPOS 1.13. It can be read while the printer is closed. */
  get controlObjectVersion(): number {
    return VERSION;
  }

  /** Names this library. */
  readonly serviceObjectDescription: string = 'sato-printer POSPrinter service';
  /** 1013001, for UnifiedPOS 1.13. */
  readonly serviceObjectVersion: number = VERSION;

  // The standard's other settings

  /** The unit of every length: `PTR_MM_DOTS` (at first), `PTR_MM_TWIPS`, `PTR_MM_ENGLISH` or `PTR_MM_METRIC`. */
  get mapMode(): number {
    return this.control.number(({ settings }) => settings.mapMode);
  }

  set mapMode(mapMode: number) {
    this.control.write('enabled', (device) => {
      meaningOf('mapMode', mapMode, UNITS_PER_INCH, 'PTR_MM_DOTS, TWIPS, ENGLISH or METRIC');
      device.change({ mapMode });
    });
  }

  /** How a string of data packs bytes: `OPOS_BC_NONE` (at first), `OPOS_BC_NIBBLE` or `OPOS_BC_DECIMAL`. */
  get binaryConversion(): number {
    return this.control.number(({ settings }) => settings.binaryConversion);
  }

  set binaryConversion(binaryConversion: number) {
    this.control.write('open', (device) => {
      const allowed = [OPOS.OPOS_BC_NONE, OPOS.OPOS_BC_NIBBLE, OPOS.OPOS_BC_DECIMAL];
      checkOneOf('binaryConversion', binaryConversion, allowed, 'OPOS_BC_NONE, NIBBLE or DECIMAL');
      device.change({ binaryConversion });
    });
  }

  /**
   * True, at first: a string is Unicode. False: each character of a string is a byte in `characterSet`, unless the
   * string has a character that no byte can be.
   */
  get mapCharacterSet(): boolean {
    return this.control.boolean(({ settings }) => settings.mapCharacterSet);
  }

  set mapCharacterSet(isUnicode: boolean) {
    this.control.write('open', (device) => device.change({ mapCharacterSet: Boolean(isUnicode) }));
  }

  /** Turns barcodes: `PTR_RP_NORMAL` (at first), `PTR_RP_RIGHT90`, `PTR_RP_LEFT90` or `PTR_RP_ROTATE180`. */
  get rotateSpecial(): number {
    return this.control.number(({ settings }) => settings.rotateSpecial);
  }

  set rotateSpecial(rotateSpecial: number) {
    this.control.write('open', (device) => {
      rotationOf('rotateSpecial', rotateSpecial);
      device.change({ rotateSpecial });
    });
  }

  /** Stored and read back. It changes nothing on paper. */
  get recLetterQuality(): boolean {
    return this.control.boolean(({ settings }) => settings.letterQuality);
  }

  set recLetterQuality(isWanted: boolean) {
    this.control.write('enabled', (device) => device.change({ letterQuality: Boolean(isWanted) }));
  }

  /** 0. A write is refused, since a thermal printer has no cartridge. */
  get recCurrentCartridge(): number {
    return 0;
  }

  set recCurrentCartridge(_cartridge: number) {
    this.control.write('enabled', () => misuse('A thermal printer has no cartridge to select.'));
  }

  /** The lines to feed so that the last one clears the tear bar or cutter. */
  get recLinesToPaperCut(): number {
    return this.control.number(({ settings }) => Math.ceil(TEAR_OFF_DOTS / settings.lineSpacingDots));
  }

  /** Characters to a line of a sideways block. */
  get recSidewaysMaxChars(): number {
    return this.control.number(({ settings, setup }) => charsAcross(maxPageDots(setup.paper), settings.font));
  }

  /** The lines of a sideways block that fit across the paper. */
  get recSidewaysMaxLines(): number {
    return this.control.number(({ settings, setup }) => Math.floor(setup.paper.widthDots / settings.lineSpacingDots));
  }

  // Page mode

  /** Bitmaps and barcodes can go on a page, turned too. Ink adds up: nothing hides what is under it. */
  readonly pageModeDescriptor: number = PAGE_MODE_FEATURES;

  /** `PTR_S_RECEIPT`, and no other. */
  get pageModeStation(): number {
    return this.control.number(() => OPOS.PTR_S_RECEIPT);
  }

  set pageModeStation(station: number) {
    this.control.write('enabled', () => checkStation(station));
  }

  /** `'width,height'` of the largest page. */
  get pageModeArea(): string {
    return this.control.string(({ settings, setup }) => {
      const { widthDots, heightDots } = wholePage(setup.paper);
      return listInUnits([widthDots, heightDots], settings.mapMode);
    });
  }

  /** `'x,y,width,height'` of the part of the page to print in. An area of no size stands for the whole page. */
  get pageModePrintArea(): string {
    return this.control.string(({ settings }) => {
      const { xDots, yDots, widthDots, heightDots } = settings.pageArea;
      return listInUnits([xDots, yDots, widthDots, heightDots], settings.mapMode);
    });
  }

  set pageModePrintArea(area: string) {
    this.control.write('enabled', (device) => {
      device.change({ pageArea: parsePrintArea(area, device.settings.mapMode, device.setup.paper) });
    });
  }

  /** A `PTR_PD_*` constant: the way that text runs in the print area. */
  get pageModePrintDirection(): number {
    return this.control.number(({ settings }) => settings.pageDirection);
  }

  set pageModePrintDirection(pageDirection: number) {
    this.control.write('enabled', (device) => {
      meaningOf('pageModePrintDirection', pageDirection, PRINT_DIRECTIONS, 'a PTR_PD_* constant');
      device.change({ pageDirection });
    });
  }

  /** Where printing starts, along the print direction. It reads as written, not as the cursor moves. */
  get pageModeHorizontalPosition(): number {
    return this.control.number(({ settings }) => toUnits(settings.pageHorizontal.dots, settings.mapMode));
  }

  set pageModeHorizontalPosition(value: number) {
    this.control.write('enabled', (device) => {
      const { settings, setup } = device;
      device.change({
        pageHorizontal: parsePosition('pageModeHorizontalPosition', value, settings.mapMode, setup.paper),
      });
    });
  }

  /** The top of the line, across the print direction. Writing it returns to the last horizontal position. */
  get pageModeVerticalPosition(): number {
    return this.control.number(({ settings }) => toUnits(settings.pageVertical.dots, settings.mapMode));
  }

  set pageModeVerticalPosition(value: number) {
    this.control.write('enabled', (device) => {
      const { settings, setup } = device;
      device.change({ pageVertical: parsePosition('pageModeVerticalPosition', value, settings.mapMode, setup.paper) });
    });
  }

  // The journal and slip stations are absent, but programs read their properties all the same

  /** False: there is no journal. */
  readonly capJrnPresent: boolean = false;
  /** False: there is no journal. */
  readonly capJrn2Color: boolean = false;
  /** False: there is no journal. */
  readonly capJrnBold: boolean = false;
  /** False: there is no journal. */
  readonly capJrnDhigh: boolean = false;
  /** False: there is no journal. */
  readonly capJrnDwide: boolean = false;
  /** False: there is no journal. */
  readonly capJrnDwideDhigh: boolean = false;
  /** False: there is no journal. */
  readonly capJrnEmptySensor: boolean = false;
  /** False: there is no journal. */
  readonly capJrnItalic: boolean = false;
  /** False: there is no journal. */
  readonly capJrnNearEndSensor: boolean = false;
  /** False: there is no journal. */
  readonly capJrnUnderline: boolean = false;
  /** 0: there is no journal. */
  readonly capJrnCartridgeSensor: number = 0;
  /** 0: there is no journal. */
  readonly capJrnColor: number = 0;
  /** False: there is no journal. */
  readonly jrnEmpty: boolean = false;
  /** False: there is no journal. */
  readonly jrnNearEnd: boolean = false;
  /** Empty: there is no journal. */
  readonly jrnLineCharsList: string = '';
  /** 0: there is no journal. */
  readonly jrnLineWidth: number = 0;
  /** 0: there is no journal. */
  readonly jrnCartridgeState: number = 0;
  /** False: there is no journal, and a write is refused. */
  jrnLetterQuality: boolean = false;
  /** 0: there is no journal, and a write is refused. */
  jrnLineChars: number = 0;
  /** 0: there is no journal, and a write is refused. */
  jrnLineHeight: number = 0;
  /** 0: there is no journal, and a write is refused. */
  jrnLineSpacing: number = 0;
  /** 0: there is no journal, and a write is refused. */
  jrnCurrentCartridge: number = 0;
  /** False: there is no slip station. */
  readonly capSlpPresent: boolean = false;
  /** False: there is no slip station. */
  readonly capSlp2Color: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpBold: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpDhigh: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpDwide: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpDwideDhigh: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpEmptySensor: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpItalic: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpNearEndSensor: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpUnderline: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpBarCode: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpBitmap: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpBothSidesPrint: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpFullslip: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpLeft90: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpRight90: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpRotate180: boolean = false;
  /** False: there is no slip station. */
  readonly capSlpPageMode: boolean = false;
  /** 0: there is no slip station. */
  readonly capSlpCartridgeSensor: number = 0;
  /** 0: there is no slip station. */
  readonly capSlpColor: number = 0;
  /** 0: there is no slip station. */
  readonly capSlpRuledLine: number = 0;
  /** False: there is no slip station. */
  readonly slpEmpty: boolean = false;
  /** False: there is no slip station. */
  readonly slpNearEnd: boolean = false;
  /** Empty: there is no slip station. */
  readonly slpLineCharsList: string = '';
  /** Empty: there is no slip station. */
  readonly slpBarCodeRotationList: string = '';
  /** Empty: there is no slip station. */
  readonly slpBitmapRotationList: string = '';
  /** 0: there is no slip station. */
  readonly slpLineWidth: number = 0;
  /** 0: there is no slip station. */
  readonly slpCartridgeState: number = 0;
  /** 0: there is no slip station. */
  readonly slpLinesNearEndToEnd: number = 0;
  /** 0: there is no slip station. */
  readonly slpMaxLines: number = 0;
  /** 0: there is no slip station. */
  readonly slpPrintSide: number = 0;
  /** 0: there is no slip station. */
  readonly slpSidewaysMaxChars: number = 0;
  /** 0: there is no slip station. */
  readonly slpSidewaysMaxLines: number = 0;
  /** False: there is no slip station, and a write is refused. */
  slpLetterQuality: boolean = false;
  /** 0: there is no slip station, and a write is refused. */
  slpLineChars: number = 0;
  /** 0: there is no slip station, and a write is refused. */
  slpLineHeight: number = 0;
  /** 0: there is no slip station, and a write is refused. */
  slpLineSpacing: number = 0;
  /** 0: there is no slip station, and a write is refused. */
  slpCurrentCartridge: number = 0;

  // Beyond the standard

  /** The option of `open`. With `'time'` the printer is never asked, so a call that resolves is not confirmed. */
  get confirmation(): 'status' | 'time' {
    return this.control.device?.link.settings.confirmation ?? 'status';
  }

  /** What the printer waits for a person to see to, if anything. Print calls wait with it: see `waitchange`. */
  get waitingFor(): WaitReason | undefined {
    return this.control.device?.link.waitingFor;
  }

  /**
   * For when a person says that the printer has no reason to wait. Printing goes on at once, and the status flag in
   * `waitingFor` is ignored from then on. A saved printer remembers that.
   */
  carryOn(): void {
    this.control.write('claim', ({ link }) => link.carryOn());
  }

  // Shared by the members above

  /** @internal */
  unsupported(name: string): (...args: unknown[]) => Promise<number> {
    return () => this.control.call('enabled', () => misuse(`The PV3 and PV4 do not support ${name}.`));
  }

  #printImage(
    station: number,
    image: (settings: CallSettings) => ImageSource | Promise<ImageSource>,
    width: number,
    alignment: number,
  ): Promise<number> {
    return this.#request(station, (modes, settings) =>
      modes.graphic('bitmap', settings, async (room) =>
        bitmapRow({ image: await image(settings), width, alignment }, settings.mapMode, room),
      ),
    );
  }

  #request(
    station: number,
    compose: (modes: PrintModes, settings: CallSettings, device: Device) => Output | Promise<Output>,
  ): Promise<number> {
    return this.control.call('enabled', (device, settings) => {
      checkStation(station);
      return device.request(settings.asyncMode ? 'queued' : 'when-idle', (modes) => compose(modes, settings, device));
    });
  }
}
