// A printer cuts off whatever is beyond its label. We make it fit, by the first of these that is enough: leaving it
// as it is, narrowing the few fields that are too long, moving it, turning it, and shrinking it.
import { turnBox } from '../../../layout/block.ts';
import { msg } from '../../../messages/message.ts';
import {
  bottomOf,
  box,
  contains,
  intersection,
  rightOf,
  turnedSize,
  type Box,
  type Rotation,
} from '../../../model/box.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../../../model/limits.ts';
import type { Paper } from '../../../model/paper.ts';
import { boxAround, grownBox, inkOf, movedBox, type PlacedField, type Role } from '../draw/figure.ts';
import type { Label, Report } from '../label.ts';
import { MAX_DOTS } from '../read/parameters.ts';
import { narrowed, withWholeModules } from './resize.ts';

/** A label on its paper. The fields are in the label's dots, from the paper's top left corner. */
export interface Fit {
  readonly fields: readonly PlacedField[];
  /** The paper's dots to each of the label's. */
  readonly scale: number;
  readonly lengthDots: number;
}

/** How much of a field may be over the edge unremarked. 4 by 6 inches are 2 dots longer than 152 mm. */
const SPARE_DOTS: Readonly<Record<Role, number>> = { symbol: 0, text: 2, picture: 4, frame: 4, rule: 0 };
/** 3 mm. A label is not moved or shrunk for a frame that is so little too large, nor cut in two for so little paper. */
const SLIGHT_EXCESS_DOTS = 24;
/** Left blank around a label that is shrunk, and after the last field on a roll. */
const MARGIN_DOTS = 8;
/** A field that is so far out that the label would have to be smaller than this was put there to hide it. */
const MIN_SCALE = 0.2;
/** Few labels are wider than this, so one that seems to be was probably written for a finer printer. */
const FIVE_INCHES_DOTS = 1016;
/** A label is turned only if it then prints so much larger. */
const WORTH_TURNING = 1.05;

/** The part of a field that has to be on the paper. Of a rule that is its start, since many are drawn too long. */
function neededBox(field: PlacedField, spareDots = SPARE_DOTS[field.role]): Box {
  const ink = inkOf(field);
  if (field.role === 'rule') return box(ink.xDots, ink.yDots, 1, 1);
  const thicknessDots = Math.min(ink.widthDots, ink.heightDots);
  return grownBox(ink, -Math.min(spareDots, thicknessDots / 4));
}

/** What a field needs of a label that is moved or shrunk: all of it, and a barcode some blank paper at each end. */
function wholeBox(field: PlacedField): Box {
  if (field.role === 'rule') return neededBox(field);
  const quietDots = field.symbol ? MARGIN_DOTS : 0;
  return field.rotation % 180 === 0 ? grownBox(inkOf(field), quietDots, 0) : grownBox(inkOf(field), 0, quietDots);
}

/** A line loses nothing with its end. A solid box loses its shape. */
function isCut(field: PlacedField, page: Box): boolean {
  const ink = inkOf(field);
  const isBox = field.role === 'rule' && Math.min(ink.widthDots, ink.heightDots) > SLIGHT_EXCESS_DOTS;
  return (
    !contains(grownBox(page, 1), neededBox(field)) || (isBox && !contains(grownBox(page, SLIGHT_EXCESS_DOTS), ink))
  );
}

/** What lies above the label or to its left is cut off on any paper, so it has no say in the fit. */
function extentOf(boxes: readonly Box[], reach: Box): Box {
  return boxAround(boxes.flatMap((each) => intersection(each, reach) ?? []));
}

function movedFields(fields: readonly PlacedField[], rightDots: number, downDots: number): PlacedField[] {
  return fields.map((field) => ({ ...field, frame: movedBox(field.frame, rightDots, downDots) }));
}

/** Fits one label to one paper. Lengths are in the label's dots unless they say otherwise. */
class Fitter {
  readonly #label: Label;
  readonly #paper: Paper;
  readonly #trueScale: number;
  readonly #report: Report;
  readonly #widthDots: number;
  readonly #reach: Box;

  constructor(label: Label, paper: Paper, trueScale: number, report: Report) {
    this.#label = label;
    this.#paper = paper;
    this.#trueScale = trueScale;
    this.#report = report;
    this.#widthDots = paper.widthDots / trueScale;
    const longestDots = Math.max(paper.widthDots, paper.labelLengthDots ?? 0) / trueScale / MIN_SCALE;
    this.#reach = box(0, 0, longestDots, paper.labelLengthDots ? longestDots : MAX_DOTS);
  }

  fit(all: readonly PlacedField[]): Fit {
    const fields = all.filter((field) => intersection(inkOf(field), this.#reach));
    const lengthDots = this.#paper.labelLengthDots ?? this.#lengthOnRoll(fields);
    const fit = this.#inPlace(fields, lengthDots) ?? this.#rearranged(fields, lengthDots);
    const page = box(0, 0, this.#paper.widthDots / fit.scale, fit.lengthDots / fit.scale);
    const fitted = withWholeModules(fit.fields, fit.scale, page, this.#report);
    const kept = new Set(fields);
    const [lost] = [
      ...all.filter((field) => !kept.has(field)),
      ...fitted.filter((field) => field.role !== 'frame' && isCut(field, page)),
    ].filter(({ blend }) => blend !== 'erase');
    const cutFrame = fitted.find((field) => field.role === 'frame' && !contains(grownBox(page, 4), inkOf(field)));
    if (lost) {
      this.#report('cropped', msg('A field lies partly or wholly off the label, and is cut off there.'), lost.offset);
    }
    if (cutFrame) this.#report('cropped', msg('A frame runs off the label, and loses its edge.'), cutFrame.offset);
    return { ...fit, fields: fitted };
  }

  /** The length of the label on a roll, in the paper's dots. */
  #lengthOnRoll(fields: readonly PlacedField[]): number {
    const inks = fields.map((field) =>
      field.role === 'rule' && this.#label.lengthDots ? neededBox(field) : inkOf(field),
    );
    const ink = extentOf(inks, this.#reach);
    const inkEndDots = Math.ceil(bottomOf(ink) * this.#trueScale);
    const askedDots = Math.round((this.#label.lengthDots ?? 0) * this.#trueScale);
    const lengthDots = inkEndDots <= askedDots ? askedDots : inkEndDots + MARGIN_DOTS;
    const fitsOnePage = ink.heightDots * this.#trueScale <= MAX_PAGE_LENGTH_DOTS + SPARE_DOTS.frame;
    const isBarelyOver = fitsOnePage && lengthDots <= MAX_PAGE_LENGTH_DOTS + SLIGHT_EXCESS_DOTS;
    return Math.max(MARGIN_DOTS, isBarelyOver ? Math.min(lengthDots, MAX_PAGE_LENGTH_DOTS) : lengthDots);
  }

  /** A label that is narrower than the paper goes in its middle, as it does under a printer's head. */
  #inPlace(fields: readonly PlacedField[], lengthDots: number): Fit | undefined {
    const scale = this.#trueScale;
    const slackDots = this.#widthDots - (this.#label.widthDots ?? this.#widthDots);
    const leftDots = Math.max(0, Math.floor(slackDots / 2));
    const room = box(0, 0, this.#widthDots - leftDots, lengthDots / scale);
    const fits = (field: PlacedField): boolean => {
      const needed = neededBox(field, field.role === 'frame' ? SLIGHT_EXCESS_DOTS : undefined);
      return rightOf(needed) <= room.widthDots && bottomOf(needed) <= room.heightDots;
    };
    const isForThisPaper = slackDots >= -SLIGHT_EXCESS_DOTS;
    const fitted = fields.map((field) => (fits(field) || !isForThisPaper ? field : narrowed(field, room, scale)));
    if (!fitted.every(fits)) return undefined;
    const changed = fitted.find((field, index) => field !== fields[index]);
    if (changed) this.#report('shrunk', msg('A field is too long for the label, and prints narrower.'), changed.offset);
    return { fields: movedFields(fitted, leftDots, 0), scale, lengthDots };
  }

  #rearranged(fields: readonly PlacedField[], lengthDots: number): Fit {
    const isRoll = this.#paper.labelLengthDots === undefined;
    const { widthDots } = this.#paper;
    const extent = extentOf(fields.map(wholeBox), this.#reach);
    const scaleAt = (rotation: Rotation): number => {
      const size = turnedSize(extent, rotation);
      const within = (marginDots: number): number =>
        Math.min(
          (widthDots - marginDots) / size.widthDots,
          isRoll ? Infinity : (lengthDots - marginDots) / size.heightDots,
        );
      if (within(-SPARE_DOTS.text) >= this.#trueScale) return this.#trueScale;
      return Math.min(this.#trueScale, within(MARGIN_DOTS));
    };
    const rotation = scaleAt(90) > scaleAt(0) * WORTH_TURNING ? 90 : 0;
    const scale = scaleAt(rotation);
    if (scale < this.#trueScale) this.#reportShrinking(scale, extent);

    const turned = fields.map((field) => ({
      ...field,
      frame: turnBox(movedBox(field.frame, -extent.xDots, -extent.yDots), extent, rotation),
      rotation: ((field.rotation + rotation) % 360) as Rotation,
    }));
    const size = turnedSize(extent, rotation);
    const isAsLong = !isRoll || (scale === this.#trueScale && rotation === 0);
    const pageDots = isAsLong ? lengthDots : Math.ceil(size.heightDots * scale) + 2 * MARGIN_DOTS;
    // A label that keeps its size and its way round moves only in the direction in which it has to.
    const startOf = (wasDots: number, sizeDots: number, roomDots: number): number =>
      scale === this.#trueScale && rotation === 0 && wasDots + sizeDots <= roomDots
        ? wasDots
        : Math.round((roomDots - sizeDots) / 2 + wasDots) - wasDots;
    const leftDots = startOf(extent.xDots, size.widthDots, widthDots / scale);
    const topDots = startOf(extent.yDots, size.heightDots, pageDots / scale);
    return { fields: movedFields(turned, leftDots, topDots), scale, lengthDots: pageDots };
  }

  #reportShrinking(scale: number, { widthDots, heightDots }: Box): void {
    const percent = Math.floor((100 * scale) / this.#trueScale);
    const mayBe300Dpi = this.#trueScale === 1 && Math.min(widthDots, heightDots) > FIVE_INCHES_DOTS;
    const wording = mayBe300Dpi
      ? msg('The label is too large for the paper, and prints at {percent}%. Was it made for 300 dpi?', { percent })
      : msg('The label is too large for the paper, and prints at {percent}%.', { percent });
    this.#report('shrunk', wording, this.#label.offset);
  }
}

export function fitLabel(
  label: Label,
  fields: readonly PlacedField[],
  paper: Paper,
  trueScale: number,
  report: Report,
): Fit {
  return new Fitter(label, paper, trueScale, report).fit(fields);
}
