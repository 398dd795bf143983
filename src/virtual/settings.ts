import { MAX_PAGE_LENGTH_DOTS } from '../model/limits.ts';
import type { Media } from '../model/paper.ts';
import type { Fields } from './fields.ts';

/** What commands have set in the printer since it was switched on. */
export interface FirmwareSettings {
  readonly widthDots: number;
  readonly lengthDots: number;
  readonly media: Media['kind'];
  readonly gapDots: number;
  readonly marginXDots: number;
  readonly marginYDots: number;
  /** Undefined until `SD` sets it. */
  readonly density: number | undefined;
  /** Undefined until `SS` sets it. */
  readonly speed: number | undefined;
  /** This is 0 while the cutter is off. */
  readonly cutEveryPages: number;
  /** The international set, by its number in `CS`. */
  readonly internationalSet: number;
  readonly codePage: number;
  readonly isUpsideDown: boolean;
  readonly doubleBuffering: boolean;
}

/** @deprecated Use `FirmwareSettings`. The main entry has another type of this name. */
export type PrinterSettings = FirmwareSettings;

/** The most that the vendor's software asks for. */
export const LONGEST_PAGE_DOTS = 8000;
const OFF_ON = { 0: false, 1: true };

export function powerOnSettings(headDots: number): FirmwareSettings {
  return {
    widthDots: headDots,
    lengthDots: MAX_PAGE_LENGTH_DOTS,
    media: 'continuous',
    gapDots: 0,
    marginXDots: 0,
    marginYDots: 0,
    density: undefined,
    speed: undefined,
    cutEveryPages: 0,
    internationalSet: 0,
    codePage: 0,
    isUpsideDown: false,
    doubleBuffering: true,
  };
}

type SettingCommand = (fields: Fields, headDots: number) => Partial<FirmwareSettings>;

/** Checks the fields of a setting that does not show on the virtual paper. */
function checkOnly(check: (fields: Fields) => unknown): SettingCommand {
  return (fields) => {
    check(fields);
    return {};
  };
}

export const SETTING_COMMANDS: Readonly<Record<string, SettingCommand>> = {
  SW: (fields, headDots) => ({ widthDots: fields.integer('width', 1, headDots) }),
  SL(fields) {
    const lengthDots = fields.integer('length', 1, LONGEST_PAGE_DOTS);
    const gapDots = fields.hasParameter ? fields.integer('gap', 0, LONGEST_PAGE_DOTS) : 0;
    const kinds = { G: 'gap', C: 'continuous', B: 'mark' } as const;
    const media = fields.hasParameter ? fields.choice('media type', kinds) : 'gap';
    if (fields.hasParameter) fields.integer('offset', -LONGEST_PAGE_DOTS, LONGEST_PAGE_DOTS);
    return { lengthDots, media, gapDots: media === 'continuous' ? 0 : gapDots };
  },
  SM: (fields) => ({ marginXDots: fields.position('x'), marginYDots: fields.position('y') }),
  SS: (fields) => ({ speed: fields.integer('speed', 0, 4) }),
  SD: (fields) => ({ density: fields.integer('density', 0, 20) }),
  SO: (fields) => ({ isUpsideDown: fields.choice('direction', { T: false, B: true }) }),
  SB: (fields) => ({ doubleBuffering: fields.choice('buffer mode', OFF_ON) }),
  CS: (fields) => ({
    internationalSet: fields.integer('international set', 0, 15),
    codePage: fields.integer('code page', 0, 22),
  }),
  CUT(fields) {
    if (!fields.choice('cutter mode', { n: false, y: true })) return { cutEveryPages: 0 };
    return { cutEveryPages: fields.hasParameter ? fields.integer('period', 1, 0xffff) : 1 };
  },
  SF: checkOnly((fields) => {
    fields.choice('back feed mode', OFF_ON);
    if (fields.hasParameter) fields.position('amount');
  }),
  ST: checkOnly((fields) => fields.choice('print method', { d: 'direct', t: 'transfer' })),
  SA: checkOnly((fields) => fields.integer('offset', -100, 100)),
  TA: checkOnly((fields) => fields.integer('position', -100, 100)),
};
