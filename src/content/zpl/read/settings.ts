import type { Rotation } from '../../../model/box.ts';
import { MM_PER_INCH } from '../../../model/paper.ts';
import type { BarDefaults, Encoding, FontChoice } from '../label.ts';
import { MAX_DOTS, MAX_MODULE_DOTS, objectName, type Parameters } from './parameters.ts';

const MAX_LABEL_TOP_DOTS = 120;
const MAX_BYTE = 255;

/** What stays in force from field to field, and from label to label. It starts as a printer does when switched on. */
export class Settings {
  font: FontChoice = { name: 'A', heightDots: 9, widthDots: 5 };
  /** The files that ^CW has given a letter to. */
  readonly fontFiles = new Map<string, string>();
  rotation: Rotation = 0;
  isRightAligned = false;
  bars: BarDefaults = { moduleDots: 2, wideRatio: 3, heightDots: 10 };
  encoding: Encoding = { set: 0, remapped: new Map() };
  isBidirectional = false;
  isReversed = false;
  home = { xDots: 0, yDots: 0 };
  shift = { leftDots: 0, downDots: 0 };
  widthDots: number | undefined;
  lengthDots: number | undefined;
  isUpsideDown = false;
  isMirrored = false;
  /** ^MCN leaves a label's fields in place for the next. */
  keepsFields = false;
  dotsPerUnit = 1;
  readonly #dotsPerMm: number;
  #enlargement = 1;

  constructor(dotsPerMm: number) {
    this.#dotsPerMm = dotsPerMm;
  }

  /** Carries out a command that changes a setting. Returns false for any other command. */
  obey(name: string, given: Parameters): boolean {
    const change = this.#changes[name];
    change?.(given);
    return change !== undefined;
  }

  /** A font whose height and width are the parameters at `index` and after it. With neither, it has the default size. */
  sizedFont(name: string, given: Parameters, index: number): FontChoice {
    const [heightDots = 0, widthDots = 0] = [given.dots(index), given.dots(index + 1)];
    return heightDots || widthDots ? { name, heightDots, widthDots } : { ...this.font, name };
  }

  readonly #changes: Partial<Record<string, (given: Parameters) => unknown>> = {
    '^BY': (given) => {
      const ratio = given.decimal(1);
      this.bars = {
        moduleDots: Math.min(MAX_MODULE_DOTS, given.dots(0) ?? 0) || this.bars.moduleDots,
        wideRatio: ratio ? Math.max(2, Math.min(3, ratio)) : this.bars.wideRatio,
        heightDots: given.dots(2) || this.bars.heightDots,
      };
    },
    '^CF': (given) => (this.font = this.sizedFont(given.letter(0) || this.font.name, given, 1)),
    '^CI': (given) => {
      const remapped = new Map<number, number>();
      for (let index = 1; given.text(index + 1) !== ''; index += 2) {
        remapped.set(given.integer(index + 1, 0, MAX_BYTE) ?? 0, given.integer(index, 0, MAX_BYTE) ?? 0);
      }
      this.encoding = { set: given.integer(0) ?? 0, remapped };
    },
    '^CW': (given) => this.fontFiles.set(given.letter(0), objectName(given.text(1))),
    '^FW': (given) => {
      this.rotation = given.rotation(0) ?? this.rotation;
      if (given.text(1) !== '') this.isRightAligned = given.letter(1) === '1';
    },
    '^LH': (given) => (this.home = { xDots: given.dots(0) ?? 0, yDots: given.dots(1) ?? 0 }),
    '^LL': (given) => (this.lengthDots = given.dots(0) || this.lengthDots),
    '^LR': (given) => (this.isReversed = given.yes(0) ?? false),
    '^LS': (given) => (this.shift.leftDots = given.dots(0, -MAX_DOTS) ?? 0),
    '^LT': (given) => (this.shift.downDots = given.integer(0, -MAX_LABEL_TOP_DOTS, MAX_LABEL_TOP_DOTS) ?? 0),
    '^MC': (given) => (this.keepsFields = given.yes(0) === false),
    '^MU': (given) => {
      const [fromDpi, toDpi] = [given.integer(1, 150, 600), given.integer(2, 150, 600)];
      if (fromDpi && toDpi) this.#enlargement = toDpi / fromDpi;
      const units = { D: this.#enlargement, M: this.#dotsPerMm, I: this.#dotsPerMm * MM_PER_INCH };
      this.dotsPerUnit = units[given.choice(0, 'M', 'I') ?? 'D'];
    },
    '^PA': (given) => (this.isBidirectional = given.letter(1) === '1'),
    '^PM': (given) => (this.isMirrored = given.yes(0) ?? false),
    '^PO': (given) => (this.isUpsideDown = given.letter(0) === 'I'),
    '^PW': (given) => (this.widthDots = given.dots(0) || this.widthDots),
  };
}
