import { msg } from '../../../messages/message.ts';
import type { Rotation } from '../../../model/box.ts';
import type {
  Field,
  FieldData,
  FontChoice,
  Origin,
  ReportOnField,
  Serial,
  ShapeContent,
  TextBlock,
  TextContent,
} from '../label.ts';
import { withClock } from './clock.ts';
import { objectName, ROTATIONS, type Parameters } from './parameters.ts';
import type { Settings } from './settings.ts';

const MAX_BLOCK_NUMBER = 9999;
/** ^GB's roundest corner, whose radius is half the shorter side. */
const MAX_ROUNDING = 8;
/** The most that any field holds: the digits of the largest QR Code. */
const MAX_DATA_CHARS = 7089;

/** What a field needs to know of its job. */
export interface Source {
  readonly isString: boolean;
  readonly acceptedAtMs: number;
}

/** `index` is that of the thickness, which the colour follows. */
function shapeOf(shape: ShapeContent['shape'], given: Parameters, index: number): ShapeContent {
  const thicknessDots = given.dots(index, 1) ?? 1;
  const leastDots = shape === 'box' ? thicknessDots : 3;
  const widthDots = given.dots(0, leastDots) ?? Math.max(leastDots, thicknessDots);
  const heightDots = given.dots(index - 1, leastDots) ?? Math.max(leastDots, thicknessDots);
  const rounding = shape === 'box' ? Math.min(MAX_ROUNDING, given.integer(index + 2) ?? 0) : 0;
  const cornerDots = ((rounding / MAX_ROUNDING) * Math.min(widthDots, heightDots)) / 2;
  const isWhite = given.letter(index + 1) === 'W';
  return { kind: 'shape', shape, widthDots, heightDots, thicknessDots, cornerDots, isWhite };
}

/** Gathers the commands of one field, which may come in any order. */
export class FieldBuilder {
  readonly #offset: number;
  readonly #settings: Settings;
  #origin: Origin | undefined;
  #content: Exclude<Field['content'], TextContent> | 'nothing' | undefined;
  #contentRotation: Rotation = 0;
  #font: FontChoice | undefined;
  #textRotation: Rotation | undefined;
  #block: TextBlock | undefined;
  #flow: Pick<TextContent, 'direction' | 'gapDots'> = { direction: 'H', gapDots: 0 };
  #written: string | undefined;
  #serial: Serial | undefined;
  #hexIndicator: string | undefined;
  #clockIndicator: string | undefined;
  #number: number | undefined;
  #isReversed = false;
  #isVariable = false;

  constructor(offset: number, settings: Settings) {
    this.#offset = offset;
    this.#settings = settings;
  }

  /** Whether a command that would have to undo this field starts the next one, because ^FS was forgotten. */
  isEndedBy(name: string): boolean {
    // Some writers put a blank ^FD before the real one.
    const isFilled =
      Boolean(this.#written?.trim()) || (typeof this.#content === 'object' && this.#content.kind !== 'barcode');
    if (name === '^FO' || name === '^FT') return this.#origin !== undefined && (isFilled || this.#number !== undefined);
    if (name === '^FN') return this.#number !== undefined;
    return isFilled && /^\^(F[DV]|G[BCDEF]|XG|IM)$/.test(name);
  }

  /** With `'nothing'`, the field's data will not print as text either. */
  setContent(content: Exclude<Field['content'], TextContent> | 'nothing'): void {
    this.#content = content;
    this.#contentRotation = 0;
  }

  /** False if the command is not one of a field's. */
  obey(name: string, given: Parameters): boolean {
    const change = this.#changes[name];
    if (change) change(given);
    else if (/^\^B[^Y]$/.test(name)) this.#setBarcode(name.slice(1), given);
    else return false;
    return true;
  }

  /** Undefined if there is nothing to draw. A field that only gives a number its data is `isDefinition`. */
  finish(source: Source, report: ReportOnField): { field: Field; isDefinition: boolean } | undefined {
    const settings = this.#settings;
    if ((this.#written?.length ?? 0) > MAX_DATA_CHARS) {
      report('skipped', msg('A field of more than {count, number} characters is left out.', { count: MAX_DATA_CHARS }));
      return undefined;
    }
    const data = this.#data(source);
    const content = this.#content ?? this.#text();
    if (content === 'nothing') return undefined;
    const needsData = content.kind === 'text' || content.kind === 'barcode';
    if (needsData && !data && this.#number === undefined) return undefined;
    const field: Field = {
      offset: this.#offset,
      origin: this.#origin ?? { isBaseline: false, isRightAligned: false, ...this.#onLabel(0, 0) },
      rotation: content.kind === 'text' ? (this.#textRotation ?? settings.rotation) : this.#contentRotation,
      isReversed: this.#isReversed || settings.isReversed,
      content,
      data,
      number: this.#number,
      isVariable: this.#isVariable,
    };
    return { field, isDefinition: this.#number !== undefined && !this.#origin && data !== undefined };
  }

  #data({ isString, acceptedAtMs }: Source): FieldData | undefined {
    if (this.#written === undefined) return undefined;
    const written = this.#clockIndicator ? withClock(this.#written, this.#clockIndicator, acceptedAtMs) : this.#written;
    const { encoding } = this.#settings;
    return { written, isFromString: isString, encoding, hexIndicator: this.#hexIndicator, serial: this.#serial };
  }

  #text(): TextContent {
    const { font, isBidirectional } = this.#settings;
    const chosen = this.#resolved(this.#font ?? font);
    return { kind: 'text', font: chosen, block: this.#block, isBidirectional, ...this.#flow };
  }

  /** A letter that stands for no font means the default font, as it does on a printer. */
  #resolved(font: FontChoice): FontChoice {
    const { fontFiles, font: usual } = this.#settings;
    const isKnown = (name: string): boolean => fontFiles.has(name) || /^[0A-HP-V]$|../.test(name);
    const name = [font.name, usual.name].find(isKnown) ?? 'A';
    return { ...font, name: fontFiles.has(name) ? `${fontFiles.get(name)}.TTF` : name };
  }

  #onLabel(xDots?: number, yDots?: number): Pick<Origin, 'xDots' | 'yDots'> {
    const { home, shift } = this.#settings;
    return {
      xDots: xDots === undefined ? undefined : xDots + home.xDots - shift.leftDots,
      yDots: yDots === undefined ? undefined : yDots + home.yDots + shift.downDots,
    };
  }

  #setOrigin(given: Parameters, isBaseline: boolean): void {
    const absent = isBaseline ? undefined : 0;
    const isRightAligned = given.text(2) === '' ? this.#settings.isRightAligned : given.letter(2) === '1';
    this.#origin = { isBaseline, isRightAligned, ...this.#onLabel(given.dots(0) ?? absent, given.dots(1) ?? absent) };
  }

  #setBarcode(command: string, parameters: Parameters): void {
    const { bars: defaults, rotation } = this.#settings;
    // Only Code 128 takes the font of its caption from an ^A before it.
    const captionFont = command === 'BC' && this.#font ? this.#resolved(this.#font) : undefined;
    this.#content = { kind: 'barcode', command, parameters, defaults, captionFont };
    // ^FW turns neither a QR Code nor a MaxiCode.
    this.#contentRotation = parameters.rotation(0) ?? (command === 'BQ' || command === 'BD' ? 0 : rotation);
  }

  readonly #changes: Partial<Record<string, (given: Parameters) => unknown>> = {
    '^A': (given) => {
      const [, name = '', turn = ''] = /^(.?)\s*(.?)/.exec(given.text(0).toUpperCase()) ?? [];
      const file = `${objectName(given.text(3))}.TTF`;
      this.#font = this.#settings.sizedFont(name === '@' ? file : name, given, 1);
      this.#textRotation = ROTATIONS[turn];
    },
    '^FB': (given) => {
      this.#block = {
        widthDots: given.dots(0) ?? 0,
        lines: Math.min(MAX_BLOCK_NUMBER, given.integer(1, 1) ?? 1),
        extraLeadingDots: given.dots(2, -MAX_BLOCK_NUMBER) ?? 0,
        align: given.choice(3, 'C', 'R', 'J') ?? 'L',
        indentDots: given.dots(4) ?? 0,
      };
    },
    '^FC': (given) => (this.#clockIndicator = given.text(0).charAt(0) || '%'),
    '^FD': (given) => (this.#written = given.rest(0)),
    '^FH': (given) => (this.#hexIndicator = given.rest(0).trim().charAt(0) || '_'),
    '^FN': (given) => (this.#number = parseInt(given.text(0)) || 0),
    '^FO': (given) => this.#setOrigin(given, false),
    '^FP': (given) => (this.#flow = { direction: given.choice(0, 'V', 'R') ?? 'H', gapDots: given.dots(1) ?? 0 }),
    '^FR': () => (this.#isReversed = true),
    '^FT': (given) => this.#setOrigin(given, true),
    '^FV': (given) => ([this.#written, this.#isVariable] = [given.rest(0), true]),
    // FedEx turns text by a ^FW that comes after its ^A.
    '^FW': (given) => (this.#textRotation = given.rotation(0) ?? this.#textRotation),
    '^GB': (given) => this.setContent(shapeOf('box', given, 2)),
    '^GC': (given) => this.setContent(shapeOf('ellipse', given, 1)),
    '^GD': (given) => this.setContent(shapeOf(given.choice(4, 'L', '\\') ? 'falling' : 'rising', given, 2)),
    '^GE': (given) => this.setContent(shapeOf('ellipse', given, 2)),
    '^GS': (given) => {
      this.#font = this.#settings.sizedFont('GS', given, 1);
      this.#textRotation = given.rotation(0);
    },
    '^SF': (given) => (this.#serial = { mask: given.text(0), increment: given.text(1) }),
    '^SN': (given) => {
      this.#written = given.text(0) || '1';
      this.#serial = { step: BigInt(given.integer(1, -Infinity) ?? 1), keepsZeros: given.yes(2) ?? false };
    },
    '^TB': (given) => {
      const size = { widthDots: given.dots(1) ?? 1, heightDots: given.dots(2) ?? 1 };
      this.#block = { ...size, extraLeadingDots: 0, align: 'L', indentDots: 0 };
      this.#textRotation = given.rotation(0) ?? this.#textRotation;
    },
  };
}
