import { FONT_A, FONT_B, LINE_GAP_DOTS, PLAIN_STYLE } from '../../layout/text-style.ts';
import type { Side } from '../../layout/row.ts';
import type { CjkLanguage, TextStyle } from '../../model/page.ts';
import { choiceOf, numberAt } from './commands.ts';

const DOTS_PER_INCH = 203;
const SIDES = ['left', 'center', 'right'] as const;
const DEFAULT_LINE_SPACING_DOTS = FONT_A.heightDots + LINE_GAP_DOTS;
const DEFAULT_TAB_STOPS_DOTS = Array.from({ length: 32 }, (_, index) => (index + 1) * 8 * FONT_A.widthDots);
const MAX_MODULE_DOTS = 16;
/** Programs that never send `GS Z` mean a QR Code. */
const QR_SYMBOL_TYPE = 2;

/** The bits of `ESC !` and `FS !`. */
const PRINT_MODE = { fontB: 0x01, bold: 0x08, tall: 0x10, wide: 0x20, underline: 0x80 };
const KANJI_MODE = { wide: 0x04, tall: 0x08, underline: 0x80 };
/** The function of `FS ( C` that chooses the encoding, and its value for UTF-8. */
const SELECT_ENCODING = 48;
const UTF_8 = 2;
/** By the number of `FS C`. Epson has no 255: it comes from the printers that are built into Android tills. */
const KANJI_CODES: Readonly<Record<number, EscposSettings['kanjiCode']>> = {
  1: 'shift_jis',
  2: 'shift_jis',
  255: 'utf-8',
};

/** What the commands of a stream have set, until `ESC @`. */
export interface EscposSettings {
  readonly style: TextStyle;
  /** Two-byte characters have a size and an underline of their own. */
  readonly kanjiStyle: Pick<TextStyle, 'scaleX' | 'scaleY' | 'underlineDots'>;
  /** After each character, before scaling. */
  readonly characterGapDots: number;
  readonly usesOwnCharacters: boolean;
  readonly isUpsideDown: boolean;
  readonly side: Side;
  readonly leftMarginDots: number;
  readonly areaWidthDots: number;
  readonly lineSpacingDots: number;
  readonly tabStopsDots: readonly number[];
  /** The size of the units in which distances across and down the paper are given. */
  readonly unitAcrossDots: number;
  readonly unitDownDots: number;
  /** The numbers of `ESC t` and `ESC R`. */
  readonly codePage: number;
  readonly internationalSet: number;
  /** Undefined until the stream or its `language` says. */
  readonly isKanjiMode: boolean | undefined;
  /** What `FS C` has chosen for kanji mode, in place of the market's usual encoding. */
  readonly kanjiCode: 'shift_jis' | 'utf-8' | undefined;
  readonly isUtf8: boolean;
  readonly barHeightDots: number;
  readonly barModuleDots: number;
  /** The number of `GS H`. */
  readonly captionPosition: number;
  /** The number of `GS Z`. */
  readonly symbolType: number;
}

/** Printers for China, Taiwan and Korea start in kanji mode. One for Japan is taken to be set to Shift JIS. */
export function initialSettings(language: CjkLanguage | undefined): EscposSettings {
  return {
    style: PLAIN_STYLE,
    kanjiStyle: { scaleX: 1, scaleY: 1, underlineDots: 0 },
    characterGapDots: 0,
    usesOwnCharacters: false,
    isUpsideDown: false,
    side: 'left',
    leftMarginDots: 0,
    areaWidthDots: Infinity,
    lineSpacingDots: DEFAULT_LINE_SPACING_DOTS,
    tabStopsDots: DEFAULT_TAB_STOPS_DOTS,
    unitAcrossDots: 1,
    unitDownDots: 1,
    codePage: 0,
    internationalSet: 0,
    isKanjiMode: language && language !== 'ja',
    kanjiCode: language === 'ja' ? 'shift_jis' : undefined,
    isUtf8: false,
    barHeightDots: 162,
    barModuleDots: 3,
    captionPosition: 0,
    symbolType: QR_SYMBOL_TYPE,
  };
}

export function dotsAcross(units: number, { unitAcrossDots }: EscposSettings): number {
  return Math.round(units * unitAcrossDots);
}

export function dotsDown(units: number, { unitDownDots }: EscposSettings): number {
  return Math.round(units * unitDownDots);
}

export function isModuleSize(dots: number): boolean {
  return dots >= 1 && dots <= MAX_MODULE_DOTS;
}

/** 0 units to the inch, in `GS P`, stands for the default. */
function unitDots(unitsPerInch: number): number {
  return unitsPerInch === 0 ? 1 : DOTS_PER_INCH / unitsPerInch;
}

/** What a command changes. Undefined for one that is no setting. As on a printer, a value out of range is ignored. */
export function settingChange(
  name: string,
  parameters: Uint8Array,
  settings: EscposSettings,
): Partial<EscposSettings> | undefined {
  const value = numberAt(parameters, 0);
  const choice = choiceOf(value);
  const has = (bit: number): boolean => (value & bit) !== 0;
  const doubledBy = (bit: number): number => (has(bit) ? 2 : 1);
  const isOn = has(1);
  const style = (change: Partial<TextStyle>): Partial<EscposSettings> => ({ style: { ...settings.style, ...change } });
  const kanjiStyle = (change: Partial<EscposSettings['kanjiStyle']>): Partial<EscposSettings> => ({
    kanjiStyle: { ...settings.kanjiStyle, ...change },
  });

  switch (name) {
    case 'ESC !':
      return style({
        cell: has(PRINT_MODE.fontB) ? FONT_B : FONT_A,
        bold: has(PRINT_MODE.bold),
        scaleX: doubledBy(PRINT_MODE.wide),
        scaleY: doubledBy(PRINT_MODE.tall),
        underlineDots: has(PRINT_MODE.underline) ? 1 : 0,
      });
    case 'GS !': {
      const size = { scaleX: ((value >> 4) & 7) + 1, scaleY: (value & 7) + 1 };
      return { ...style(size), ...kanjiStyle(size) };
    }
    case 'ESC M':
      // Font C is small too. The special fonts, from 97 up, are A and B again.
      return style({ cell: choice === 0 || choice === 97 ? FONT_A : FONT_B });
    case 'ESC E':
    case 'ESC G':
      return style({ bold: isOn });
    case 'ESC 4':
      return style({ italic: isOn });
    case 'GS B':
      return style({ reverse: isOn });
    case 'ESC -':
      return choice <= 2 ? style({ underlineDots: choice }) : {};
    case 'ESC SP':
      return { characterGapDots: dotsAcross(value, settings) };
    case 'ESC %':
      return { usesOwnCharacters: isOn };
    case 'ESC {':
      return { isUpsideDown: isOn };

    case 'ESC a':
      return { side: SIDES[choice] ?? settings.side };
    case 'GS L':
      return { leftMarginDots: dotsAcross(numberAt(parameters, 0, 2), settings) };
    case 'GS W':
      return { areaWidthDots: dotsAcross(numberAt(parameters, 0, 2), settings) };
    case 'ESC 2':
      return { lineSpacingDots: DEFAULT_LINE_SPACING_DOTS };
    case 'ESC 3':
      return { lineSpacingDots: dotsDown(value, settings) };
    case 'ESC A':
      return { lineSpacingDots: Math.round(value * unitDots(60)) };
    case 'ESC +':
      return { lineSpacingDots: Math.round(value * unitDots(360)) };
    case 'ESC D': {
      const columnDots = (settings.style.cell.widthDots + settings.characterGapDots) * settings.style.scaleX;
      return { tabStopsDots: Array.from(parameters, (column) => column * columnDots) };
    }
    case 'GS P':
      return { unitAcrossDots: unitDots(value), unitDownDots: unitDots(numberAt(parameters, 1)) };

    case 'ESC t':
      return { codePage: value };
    case 'ESC R':
      return { internationalSet: value };
    case 'FS ( C':
      return value === SELECT_ENCODING ? { isUtf8: choiceOf(numberAt(parameters, 1)) === UTF_8 } : {};
    case 'FS &':
      return { isKanjiMode: true };
    case 'FS .':
      return { isKanjiMode: false };
    case 'FS C':
      return { kanjiCode: KANJI_CODES[choice] };
    case 'FS !':
      return kanjiStyle({
        scaleX: doubledBy(KANJI_MODE.wide),
        scaleY: doubledBy(KANJI_MODE.tall),
        underlineDots: has(KANJI_MODE.underline) ? 1 : 0,
      });
    case 'FS W':
      return kanjiStyle({ scaleX: doubledBy(1), scaleY: doubledBy(1) });
    case 'FS -':
      return choice <= 2 ? kanjiStyle({ underlineDots: choice }) : {};

    case 'GS h':
      return value > 0 ? { barHeightDots: value } : {};
    case 'GS w':
      return isModuleSize(value) ? { barModuleDots: value } : {};
    case 'GS H':
      return { captionPosition: choice };
    case 'GS Z':
      return { symbolType: choice };
    default:
      return undefined;
  }
}
