import { READABLE_MODULE_DOTS } from '../../../layout/bar-widths.ts';
import { msg } from '../../../messages/message.ts';
import { bottomOf, box, contains, intersection, rightOf, turnedSize, type Box } from '../../../model/box.ts';
import {
  grownBox,
  inkOf,
  movedBox,
  onLabel,
  type Figure,
  type PlacedField,
  type ScalableSymbol,
} from '../draw/figure.ts';
import type { Report } from '../label.ts';

/** Text that is any narrower is hard to read. */
const MIN_TEXT_SQUEEZE = 0.6;
/** Left between narrowed text and the edge. */
const TEXT_MARGIN_DOTS = 4;
/** Three dots at 300 dpi are two of ours, though the division gives a little more or less. */
const MODULE_SLACK_DOTS = 0.05;

/** The field with another figure. It keeps its top left corner, or with a `share` of one half its middle. */
function refigured(field: PlacedField, figure: Figure, share = 0): PlacedField {
  const { frame, rotation } = field;
  const size = turnedSize(figure, rotation);
  const xDots = frame.xDots + share * (frame.widthDots - size.widthDots);
  const yDots = frame.yDots + share * (frame.heightDots - size.heightDots);
  return { ...field, figure, frame: { xDots, yDots, ...size } };
}

function squeezed(figure: Figure, share: number): Figure {
  const marks = figure.marks.map((mark) => ({
    ...mark,
    box: { ...mark.box, xDots: mark.box.xDots * share, widthDots: mark.box.widthDots * share },
  }));
  return { ...figure, widthDots: figure.widthDots * share, marks };
}

/** Text or a barcode that starts in `room` and runs out of it, made to end there. It is unchanged if it cannot be. */
export function narrowed(field: PlacedField, room: Box, scale: number): PlacedField {
  const { symbol, figure, role } = field;
  const ink = inkOf(field);
  const isAcross = field.rotation % 180 === 0;
  const lengthDots = isAcross ? ink.widthDots : ink.heightDots;
  const roomDots = isAcross ? rightOf(room) - ink.xDots : bottomOf(room) - ink.yDots;
  if (lengthDots <= roomDots) return field;
  if (symbol) {
    const moduleDots = Math.floor(roomDots / (lengthDots / symbol.moduleDots + symbol.quietModules));
    if (moduleDots * scale + MODULE_SLACK_DOTS < READABLE_MODULE_DOTS) return field;
    return { ...refigured(field, symbol.figureAt(moduleDots, 1)), symbol: { ...symbol, moduleDots } };
  }
  const share = (roomDots - TEXT_MARGIN_DOTS) / lengthDots;
  if (role !== 'text' || share < MIN_TEXT_SQUEEZE) return field;
  const narrow = refigured(field, squeezed(figure, share));
  const moved = inkOf(narrow);
  return { ...narrow, frame: movedBox(narrow.frame, ink.xDots - moved.xDots, ink.yDots - moved.yDots) };
}

/** The field with wider modules than its size calls for, if it and its quiet zones then touch nothing new. */
function widened(
  field: PlacedField,
  symbol: ScalableSymbol,
  paperDots: number,
  scale: number,
  around: Surroundings,
): PlacedField[] {
  const figure = symbol.figureAt(paperDots, scale);
  const quietDots = (symbol.quietModules * paperDots) / scale;
  const isLinear = figure.heightDots === field.figure.heightDots;
  const clear = grownBox(box(0, 0, figure.widthDots, figure.heightDots), quietDots, isLinear ? 0 : quietDots);
  const touched = inkOf(field);
  return [0.5, 0, 1]
    .map((share) => refigured(field, figure, share))
    .filter((wide) => {
      const needed = onLabel(wide, clear);
      // The paper goes on a little beyond what can be printed.
      if (!contains(grownBox(around.page, quietDots / 2), needed) || !contains(around.page, inkOf(wide))) return false;
      return around.inks.every((other) => !intersection(other, needed) || intersection(other, touched));
    });
}

interface Surroundings {
  readonly page: Box;
  readonly inks: Box[];
}

/** The inside of a frame is free, so it counts by its sides. */
function inksOf(field: PlacedField): Box[] {
  return field.role === 'frame' ? field.figure.marks.map((mark) => onLabel(field, mark.box)) : [inkOf(field)];
}

/**
 * Gives each barcode modules of whole dots: the nearest number where there is room for that, and else the one below.
 * One dot is hard to scan, so two are taken wherever they fit.
 */
export function withWholeModules(
  fields: readonly PlacedField[],
  scale: number,
  page: Box,
  report: Report,
): PlacedField[] {
  const around = { page, inks: scale === 1 ? [] : fields.flatMap(inksOf) };
  return fields.map((field) => {
    const { symbol } = field;
    if (!symbol) return field;
    const exactDots = symbol.moduleDots * scale;
    const belowDots = Math.max(1, Math.floor(exactDots + MODULE_SLACK_DOTS));
    const wantedDots = Math.max(Math.round(exactDots), Math.min(READABLE_MODULE_DOTS, Math.ceil(exactDots)));
    const [wide] = wantedDots > belowDots ? widened(field, symbol, wantedDots, scale, around) : [];
    if (wide) {
      around.inks.push(inkOf(wide));
      return wide;
    }
    if (belowDots < READABLE_MODULE_DOTS) {
      report('thin-bars', msg('A barcode has bars of only 0.125 mm, which many scanners cannot read.'), field.offset);
    }
    return scale === 1 ? field : refigured(field, symbol.figureAt(belowDots, scale), 0.5);
  });
}
