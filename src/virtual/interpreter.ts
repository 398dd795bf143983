import type { Bitmap } from '../model/bitmap.ts';
import { box, type Box } from '../model/box.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_LABELS_PER_JOB } from '../model/limits.ts';
import { HEAD_WIDTH_DOTS } from '../model/paper.ts';
import { drawBarcode } from './draw/barcode.ts';
import { drawBlock } from './draw/block.ts';
import { drawText } from './draw/text.ts';
import { Fields } from './fields.ts';
import { ImageBuffer, type Drawing } from './image-buffer.ts';
import type { Configuration, Firmware } from './options.ts';
import { turn } from './paint.ts';
import type { PictureHeader, Token } from './parser.ts';
import type { PrintRun } from './print-run.ts';
import { Refusal, type Report } from './problems.ts';
import { LONGEST_PAGE_DOTS, powerOnSettings, SETTING_COMMANDS, type FirmwareSettings } from './settings.ts';

/** The widest head at the greatest length. */
export const MAX_PICTURE_BYTES = (HEAD_WIDTH_DOTS.PV4 / 8) * LONGEST_PAGE_DOTS;

type DrawingCommand = (fields: Fields, settings: FirmwareSettings, firmware: Firmware) => Drawing;

const DRAWING_COMMANDS: Readonly<Record<string, DrawingCommand>> = { T: drawText, B1: drawBarcode, BD: drawBlock };
const NOT_DRAWN = ['V', 'B2', 'B3', 'CD', 'BMP', 'IR'];
const UNSUPPORTED = ['IS', 'ID', 'II', 'PI', 'SP', 'CL'];
const USES_IMAGE_BUFFER = new Set(['CB', '@', ...Object.keys(DRAWING_COMMANDS), ...NOT_DRAWN]);
/** Longest first, since `T` also begins `TA` and `P` begins `PI`. */
const NAMES = ['P', ...USES_IMAGE_BUFFER, ...Object.keys(SETTING_COMMANDS), ...UNSUPPORTED].sort(
  (a, b) => b.length - a.length,
);
const COMMAND_NAME = new RegExp(`^(?:${NAMES.join('|')})`);
const QUERY = /^\^(?:cp|cu|PI[024]|PI3,[01],0)$/;
const QUOTED_CHARS = 60;

function nameOf(line: string): string {
  return COMMAND_NAME.exec(line)?.[0] ?? '';
}

/** A line as it is, and a picture as its place and its size in bytes by rows. */
export function describe(token: Token): string {
  if ('text' in token) return token.text;
  const { name, xDots, yDots, rowBytes, heightDots } = token.header;
  return `${name} ${xDots},${yDots} ${rowBytes}x${heightDots}`;
}

/** What must be free before the token can be carried out. */
export function needOf(token: Token): 'engine' | 'image-buffer' | undefined {
  if (token.kind !== 'line') return token.kind === 'picture-start' ? 'image-buffer' : undefined;
  const name = nameOf(token.text);
  if (name === 'P') return 'engine';
  return USES_IMAGE_BUFFER.has(name) ? 'image-buffer' : undefined;
}

/** Carries out commands. It knows nothing of time, ports or faults. */
export class Interpreter {
  settings: FirmwareSettings;
  isBuilding = false;
  readonly #headDots: number;
  readonly #firmware: Firmware;
  readonly #report: Report;
  readonly #image: ImageBuffer;
  #command = '';

  constructor({ model, firmware }: Configuration, report: Report) {
    this.#headDots = HEAD_WIDTH_DOTS[model];
    this.#firmware = firmware;
    this.#report = (kind, message) => {
      const ellipsis = this.#command.length > QUOTED_CHARS ? '…' : '';
      report(kind, `${JSON.stringify(this.#command.slice(0, QUOTED_CHARS) + ellipsis)}: ${message}`);
    };
    this.#image = new ImageBuffer(this.#headDots, this.#report);
    this.settings = powerOnSettings(this.#headDots);
  }

  /** Returns what to print, when the token is a `P`. */
  execute(token: Token): PrintRun | undefined {
    this.#command = describe(token);
    try {
      if (token.kind === 'line') return this.#executeLine(token.text);
      if (token.kind === 'picture-start') this.#startPicture(token.header, token.isKept);
      else if (token.flaw) this.#report('malformed', token.flaw);
      if (token.kind === 'picture') this.#drawPicture(token.header, token.bitmap);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#report(error.kind, error.message);
    }
    return undefined;
  }

  get #page(): Box {
    return box(0, 0, this.settings.widthDots, this.settings.lengthDots);
  }

  #executeLine(line: string): PrintRun | undefined {
    if (QUERY.test(line)) return undefined;
    const name = nameOf(line);
    const fields = new Fields(line.slice(name.length));
    if (name === 'P') return this.#print(fields);
    const set = SETTING_COMMANDS[name];
    const draw = DRAWING_COMMANDS[name];
    if (set) {
      const changes = set(fields, this.#headDots);
      fields.end();
      this.settings = { ...this.settings, ...changes };
    } else if (draw) {
      this.isBuilding = true;
      this.#draw(draw(fields, this.settings, this.#firmware));
    } else if (name === 'CB' || name === '@') {
      fields.end();
      this.#image.clear();
      this.isBuilding = false;
      if (name === '@') this.settings = powerOnSettings(this.#headDots);
    } else if (NOT_DRAWN.includes(name)) {
      this.isBuilding = true;
      this.#report('not-drawn', `The virtual printer does not draw ${name}.`);
    } else if (name) {
      this.#report('unsupported', `The virtual printer does not carry out ${name}.`);
    } else {
      this.#report('unknown-command', 'This is not an SLCS command.');
    }
    return undefined;
  }

  #startPicture({ name }: PictureHeader, isKept: boolean): void {
    this.isBuilding = true;
    if (name === 'LCL') this.#report('unsupported', 'LZMA pictures are skipped. Send LD, or LC with R.');
    else if (!isKept) this.#report('out-of-range', 'No page holds a picture of this size. Its data is swallowed.');
  }

  #drawPicture({ xDots, yDots }: PictureHeader, bitmap: Bitmap): void {
    const { pictures: blend, alignsPicturesToBytes } = this.#firmware;
    const slipDots = alignsPicturesToBytes ? (xDots + this.settings.marginXDots) % 8 : 0;
    this.#draw({ kind: 'picture', bitmap, xDots: xDots - slipDots, yDots, blend });
  }

  #draw(drawing: Drawing): void {
    const { marginXDots, marginYDots } = this.settings;
    this.#image.draw(
      { ...drawing, xDots: drawing.xDots + marginXDots, yDots: drawing.yDots + marginYDots },
      this.#page,
    );
  }

  #print(fields: Fields): PrintRun {
    const sets = fields.integer('number of sets', 1, 0xffff);
    const count = sets * (fields.hasParameter ? fields.integer('number of copies', 1, 0xffff) : 1);
    fields.end();
    if (count > MAX_LABELS_PER_JOB) {
      throw new Refusal('unsupported', `The virtual printer prints at most ${MAX_LABELS_PER_JOB} pages at a time.`);
    }
    const { lengthDots, media, gapDots, cutEveryPages, isUpsideDown } = this.settings;
    if (lengthDots > MAX_LABEL_LENGTH_DOTS) {
      this.#report('page-too-long', `The page has ${lengthDots} dots, and the buffer holds ${MAX_LABEL_LENGTH_DOTS}.`);
    }
    const bitmap = turn(this.#image.snapshot(this.#page), isUpsideDown ? 2 : 0);
    const page = { bitmap, media, gapDots, hasStandIns: this.#image.hasStandIns };
    if (this.#firmware.printClearsBuffer) this.#image.clear();
    this.isBuilding = false;
    return { page, count, cutEveryPages };
  }
}
