import type { FlowPart } from '../layout/flow.ts';
import { invalid } from '../model/error.ts';
import type { ImageSource } from '../print/image-source.ts';
import { checkInteger, checkOneOf, checkStation, meaningOf } from './arguments.ts';
import type { CallSettings } from './call-settings.ts';
import type { PrintModes, Output } from './print-modes.ts';
import * as OPOS from './constants.ts';
import type { Device } from './device.ts';
import { refuseWritesToReadOnly } from './fixed-properties.ts';
import { loadBarcodeRow, loadBitmapRow, loadValidation } from './lazy-parts.ts';
import { PageModeProperties } from './page-mode-properties.ts';
import { holdData, readPrintData, type PrintData } from './print-data.ts';
import { rotationMode } from './rotation.ts';

const MAX_BITMAP_NUMBER = 20;
const LOGO_ESCAPES: Readonly<Partial<Record<number, string>>> = { [OPOS.PTR_L_TOP]: 'tL', [OPOS.PTR_L_BOTTOM]: 'bL' };
const CUT: FlowPart = { kind: 'cut', feedsFirst: false };

/**
 * A SATO PV3 or PV4 as a UnifiedPOS 1.13 POSPrinter.
 *
 * Methods take effect in call order, resolve with OPOS_SUCCESS and reject with `OposError`. Unless `asyncMode` is on
 * or a mode buffers it, a call resolves when the printer has confirmed it.
 */
export class PosPrinter extends PageModeProperties {
  static {
    refuseWritesToReadOnly(this.prototype);
  }

  /** Text with `ESC|` sequences. Text after the last line feed waits for the next call. */
  printNormal(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.#request(station, async (modes, settings) => modes.text(await readPrintData(held, settings), settings));
  }

  /** Goes ahead of queued output and past every buffer, and is never asynchronous. */
  printImmediate(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async (device, settings) => {
      checkStation(station);
      const tokens = await readPrintData(held, settings);
      await device.request('at-once', (modes) => modes.immediateText(tokens, settings));
    });
  }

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

  /** BMP, PNG, JPEG, GIF or WebP. */
  printBitmap(station: number, image: ImageSource, width: number, alignment: number): Promise<number> {
    const held = holdData(image);
    return this.#printImage(station, () => held, width, alignment);
  }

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
      async (settings) => (await loadBitmapRow()).memoryImage(held, type, settings.binaryConversion),
      width,
      alignment,
    );
  }

  /** With no cutter, feeds the last line past the tear bar. */
  cutPaper(percentage: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes, settings) =>
      modes.paperMotion('cutPaper', checkInteger('percentage', percentage, 0, 100) > 0 ? [CUT] : [], settings),
    );
  }

  /** Straight after a label, wastes none. On continuous paper, feeds the last line past the tear bar. */
  markFeed(type: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes, settings, { setup }) => {
      const bits = [OPOS.PTR_MF_TO_TAKEUP, OPOS.PTR_MF_TO_CUTTER, OPOS.PTR_MF_TO_NEXT_TOF];
      checkOneOf(
        'type',
        type,
        bits.filter((bit) => bit & this.capRecMarkFeed),
        'one bit of capRecMarkFeed',
      );
      const feedsBlank = type === OPOS.PTR_MF_TO_NEXT_TOF;
      const part: FlowPart = setup.paper.labelLengthDots ? { kind: 'label-end', feedsBlank } : { kind: 'tear-feed' };
      return modes.paperMotion('markFeed', [part], settings);
    });
  }

  transactionPrint(station: number, control: number): Promise<number> {
    return this.#request(station, (modes) => {
      checkOneOf('control', control, [OPOS.PTR_TP_TRANSACTION, OPOS.PTR_TP_NORMAL], 'PTR_TP_TRANSACTION or NORMAL');
      return control === OPOS.PTR_TP_TRANSACTION ? modes.startTransaction() : modes.endTransaction();
    });
  }

  rotatePrint(station: number, rotation: number): Promise<number> {
    return this.#request(station, (modes) => modes.rotate(rotationMode(rotation)));
  }

  pageModePrint(control: number): Promise<number> {
    return this.#request(OPOS.PTR_S_RECEIPT, (modes) => {
      if (control === OPOS.PTR_PM_PAGE_MODE) return modes.enterPage();
      if (control === OPOS.PTR_PM_PRINT_SAVE) return modes.printPage('keep');
      if (control === OPOS.PTR_PM_NORMAL) return modes.printPage('leave');
      checkOneOf('control', control, [OPOS.PTR_PM_CANCEL], 'PTR_PM_PAGE_MODE, PRINT_SAVE, NORMAL or CANCEL');
      return modes.cancelPage();
    });
  }

  clearPrintArea(): Promise<number> {
    return this.control.call('enabled', ({ modes }, settings) => modes.clearPrintArea(settings));
  }

  /** Keeps a picture for `ESC|#B` until `close`. An empty string forgets it. */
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
      const { bitmapRow } = await loadBitmapRow();
      if (image === '') stored.bitmaps.delete(bitmapNumber);
      else stored.bitmaps.set(bitmapNumber, await bitmapRow(args, mapMode, { ...setup.paper, indentDots: 0 }));
    });
  }

  /** Keeps print data for `ESC|tL` or `ESC|bL`. */
  setLogo(location: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async ({ stored }, settings) => {
      const escape = meaningOf('location', location, LOGO_ESCAPES, 'PTR_L_TOP or PTR_L_BOTTOM');
      const tokens = await readPrintData(held, settings);
      if (tokens.some((token) => token.kind === 'escape' && Object.values(LOGO_ESCAPES).includes(token.name))) {
        invalid('A logo cannot print a logo: take ESC|tL and ESC|bL out of it.');
      }
      stored.logos.set(escape, tokens);
    });
  }

  /** OPOS_E_ILLEGAL if the data would print only roughly as written, OPOS_E_FAILURE if part would be skipped. */
  validateData(station: number, data: PrintData): Promise<number> {
    const held = holdData(data);
    return this.control.call('enabled', async ({ stored, setup }, settings) => {
      checkStation(station);
      const { validate } = await loadValidation();
      await validate(await readPrintData(held, settings), {
        stored,
        mapMode: settings.mapMode,
        hasCutter: setup.hasCutter,
      });
    });
  }

  readonly beginInsertion = this.unsupported('beginInsertion');
  readonly endInsertion = this.unsupported('endInsertion');
  readonly beginRemoval = this.unsupported('beginRemoval');
  readonly endRemoval = this.unsupported('endRemoval');
  readonly changePrintSide = this.unsupported('changePrintSide');
  readonly drawRuledLine = this.unsupported('drawRuledLine');
  readonly printTwoNormal = this.unsupported('printTwoNormal');

  #printImage(
    station: number,
    image: (settings: CallSettings) => ImageSource | Promise<ImageSource>,
    width: number,
    alignment: number,
  ): Promise<number> {
    return this.#request(station, (modes, settings) =>
      modes.graphic('bitmap', settings, async (room) =>
        (await loadBitmapRow()).bitmapRow({ image: await image(settings), width, alignment }, settings.mapMode, room),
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
