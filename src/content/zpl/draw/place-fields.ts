import { turnBox } from '../../../layout/block.ts';
import { box, turnedSize, type Box } from '../../../model/box.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { drawBarcode, type BarcodeContext } from '../barcodes/draw-barcode.ts';
import type { Field, Label, Report } from '../label.ts';
import { onLabel, type Drawing, type Figure, type PlacedField } from './figure.ts';
import { drawGraphic, drawShape } from './shapes.ts';
import { textFigure } from './text.ts';

export type JobContext = Omit<BarcodeContext, 'steps' | 'report'>;

async function drawField({ content, data }: Field, context: BarcodeContext): Promise<Drawing | undefined> {
  if (content.kind === 'shape') return drawShape(content);
  if (content.kind === 'graphic') return drawGraphic(content);
  if (!data) return undefined;
  if (content.kind === 'barcode') return drawBarcode(content, data, context);
  const figure = await textFigure(content, data, context);
  return figure && { role: 'text', figure };
}

/** `pen` is where the last text ended. */
function frameOf({ origin, rotation, content }: Field, figure: Figure, pen: Box): Box {
  const { xDots = pen.xDots, yDots = pen.yDots, isBaseline, isRightAligned } = origin;
  const { widthDots, heightDots } = turnedSize(figure, rotation);
  if (isBaseline) {
    const held = turnBox(box(isRightAligned ? figure.widthDots : 0, figure.baselineDots, 0, 0), figure, rotation);
    return box(xDots - held.xDots, yDots - held.yDots, widthDots, heightDots);
  }
  // Zebra's printers move a QR Code down by the height of ^BY, and labels are designed around that.
  const dropDots = content.kind === 'barcode' && content.command === 'BQ' ? content.defaults.heightDots : 0;
  return box(xDots - (isRightAligned ? widthDots : 0), yDots + dropDots, widthDots, heightDots);
}

/** The fields of a label that put ink on it, where the printer that it was written for would put them. */
export async function placeFields(
  label: Label,
  steps: number,
  job: JobContext,
  report: Report,
): Promise<PlacedField[]> {
  const placed: PlacedField[] = [];
  const yieldIfDue = timeSlicer();
  let pen = box(0, 0, 0, 0);
  for (const field of label.fields) {
    const { offset, rotation, content, isReversed } = field;
    const drawing = await drawField(field, { ...job, steps, report: (code, wording) => report(code, wording, offset) });
    await yieldIfDue();
    if (!drawing) continue;
    const { figure, role } = drawing;
    const blend = isReversed ? 'invert' : content.kind === 'shape' && content.isWhite ? 'erase' : undefined;
    const onIt: PlacedField = { ...drawing, offset, rotation, blend, frame: frameOf(field, figure, pen) };
    if (role === 'text') pen = onLabel(onIt, box(figure.widthDots, figure.baselineDots, 0, 0));
    if (figure.marks.length > 0) placed.push(onIt);
  }
  return placed;
}
