import { CHARACTER_SETS } from '../charset/character-sets.ts';
import { maxPageDots, TEAR_OFF_DOTS } from '../layout/flow.ts';
import { FONT_A, FONT_B } from '../layout/text-style.ts';
import { invalid } from '../model/error.ts';
import { charsAcross } from '../print/escapes/settings.ts';
import { checkInteger, checkLength, checkOneOf, meaningOf } from './arguments.ts';
import { defaultSpacingDots, lineCharsList } from './call-settings.ts';
import { CommonDevice } from './common-device.ts';
import * as OPOS from './constants.ts';
import { toDots, toUnits, UNITS_PER_INCH } from './map-mode.ts';
import { rotationOf } from './rotation.ts';

const MAX_LINE_SPACING_DOTS = 255;
const FAULTS_FOR_SERVICE = ['printer-error', 'internal'];

/** The properties of a POS printer's receipt station. Lengths are in the units of `mapMode`. */
export class PrinterProperties extends CommonDevice {
  get capRecPapercut(): boolean {
    return this.control.boolean(({ setup }) => setup.hasCutter);
  }

  get capRecMarkFeed(): number {
    const always = OPOS.PTR_MF_TO_TAKEUP | OPOS.PTR_MF_TO_NEXT_TOF;
    return this.control.number(({ setup }) => always | (setup.hasCutter ? OPOS.PTR_MF_TO_CUTTER : 0));
  }

  get coverOpen(): boolean {
    return this.control.boolean(({ sensors }) => sensors?.isCoverOpen);
  }

  get recEmpty(): boolean {
    return this.control.boolean(({ sensors }) => sensors?.isPaperOut);
  }

  get asyncMode(): boolean {
    return this.control.boolean(({ settings }) => settings.asyncMode);
  }

  set asyncMode(isAsync: boolean) {
    this.control.write('open', (device) => device.change({ asyncMode: Boolean(isAsync) }));
  }

  get flagWhenIdle(): boolean {
    return this.control.boolean(({ output }) => output.flagWhenIdle);
  }

  set flagWhenIdle(isWanted: boolean) {
    this.control.write('open', ({ output }) => (output.flagWhenIdle = Boolean(isWanted)));
  }

  get errorLevel(): number {
    return this.control.number(({ output: { error } }) => {
      if (!error) return OPOS.PTR_EL_NONE;
      return FAULTS_FOR_SERVICE.includes(error.reason) ? OPOS.PTR_EL_FATAL : OPOS.PTR_EL_RECOVERABLE;
    });
  }

  get errorStation(): number {
    return this.control.number(({ output }) => (output.error ? OPOS.PTR_S_RECEIPT : 0));
  }

  get errorString(): string {
    return this.control.string(({ output }) => output.error?.message ?? '');
  }

  get characterSet(): number {
    return this.control.number(({ settings }) => settings.characterSet);
  }

  set characterSet(characterSet: number) {
    this.control.write('enabled', (device) => {
      checkOneOf('characterSet', characterSet, CHARACTER_SETS, 'in characterSetList');
      if (characterSet !== device.settings.characterSet) device.change({ characterSet, internationalSet: 0 });
    });
  }

  get mapCharacterSet(): boolean {
    return this.control.boolean(({ settings }) => settings.mapCharacterSet);
  }

  set mapCharacterSet(isUnicode: boolean) {
    this.control.write('open', (device) => device.change({ mapCharacterSet: Boolean(isUnicode) }));
  }

  get mapMode(): number {
    return this.control.number(({ settings }) => settings.mapMode);
  }

  set mapMode(mapMode: number) {
    this.control.write('enabled', (device) => {
      meaningOf('mapMode', mapMode, UNITS_PER_INCH, 'PTR_MM_DOTS, TWIPS, ENGLISH or METRIC');
      device.change({ mapMode });
    });
  }

  get rotateSpecial(): number {
    return this.control.number(({ settings }) => settings.rotateSpecial);
  }

  set rotateSpecial(rotateSpecial: number) {
    this.control.write('open', (device) => {
      rotationOf('rotateSpecial', rotateSpecial);
      device.change({ rotateSpecial });
    });
  }

  /** Stored and read back; it changes nothing on paper. */
  get recLetterQuality(): boolean {
    return this.control.boolean(({ settings }) => settings.letterQuality);
  }

  set recLetterQuality(isWanted: boolean) {
    this.control.write('enabled', (device) => device.change({ letterQuality: Boolean(isWanted) }));
  }

  get recLineCharsList(): string {
    return this.control.string(({ setup }) => lineCharsList(setup.paper).join());
  }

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

  /** Each font has one height, to which any value snaps. */
  get recLineHeight(): number {
    return this.control.number(({ settings }) => toUnits(settings.font.heightDots, settings.mapMode));
  }

  set recLineHeight(height: number) {
    this.control.write('enabled', (device) => {
      if (checkLength('recLineHeight', height, 0) === this.recLineHeight) return;
      device.change({ lineSpacingDots: defaultSpacingDots(device.settings.font) });
    });
  }

  /** From the top of one line to the top of the next. */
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

  get recLineWidth(): number {
    return this.control.number(({ settings, setup }) => toUnits(setup.paper.widthDots, settings.mapMode));
  }

  get recLinesToPaperCut(): number {
    return this.control.number(({ settings }) => Math.ceil(TEAR_OFF_DOTS / settings.lineSpacingDots));
  }

  get recSidewaysMaxChars(): number {
    return this.control.number(({ settings, setup }) => charsAcross(maxPageDots(setup.paper), settings.font));
  }

  get recSidewaysMaxLines(): number {
    return this.control.number(({ settings, setup }) => Math.floor(setup.paper.widthDots / settings.lineSpacingDots));
  }

  get recCurrentCartridge(): number {
    return 0;
  }

  set recCurrentCartridge(_cartridge: number) {
    this.control.write('enabled', () => invalid('A thermal printer has no cartridge to select.'));
  }

  get cartridgeNotify(): number {
    return OPOS.PTR_CN_DISABLED;
  }

  set cartridgeNotify(value: number) {
    this.control.write('open', ({ isEnabled }) => {
      if (isEnabled) invalid('cartridgeNotify can be written only while the printer is disabled.');
      checkOneOf('cartridgeNotify', value, [OPOS.PTR_CN_DISABLED], 'PTR_CN_DISABLED, as there is no cartridge');
    });
  }
}
