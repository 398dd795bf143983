import { encodeBarcode } from '../../barcode/client.ts';
import { filledBlock, placeBlock, turnBlock, type Block } from '../../layout/block.ts';
import { paginate } from '../../layout/flow.ts';
import { blockRow, rowBlock } from '../../layout/row.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../../model/limits.ts';
import type { Page } from '../../model/page.ts';
import { DOTS_PER_MM, mmToDots } from '../../model/paper.ts';
import type { PlanContext } from '../kind.ts';
import { checkPageCount, countPages, planOf, repeatPlan, type Plan } from '../plan.ts';
import type { Setup } from '../setup.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { refuse } from './fault.ts';
import { fill, fillRows } from './fields.ts';
import { findLabelFaults, type LabelFault } from './label-check.ts';
import { barcodeRequest, labelBarcodeBlock } from './barcodes.ts';
import { boxOf, centredIn, outlineBlock, printedSizeOf, roomOf, spansOf } from './label-items.ts';
import { fitText, labelTextBlock } from './label-text.ts';
import { pictureBlock, type ImageLoader } from './pictures.ts';
import type { LabelData, LabelDocument, LabelItem } from './types.ts';

type ItemMaker = (row: LabelData) => Block | Promise<Block>;

async function itemMaker(
  item: LabelItem,
  label: LabelDocument,
  loadImage: ImageLoader,
  path: string,
): Promise<ItemMaker> {
  const room = roomOf(item);
  switch (item.type) {
    case 'text':
      return (row) =>
        labelTextBlock(
          item,
          fitText(
            item,
            spansOf(item)
              .map(({ text }) => fill(text, row))
              .join(''),
            room,
            label.language,
          ),
          room,
        );
    case 'barcode':
      return async (row) => labelBarcodeBlock(item, await encodeBarcode(barcodeRequest(item, fill(item.data, row))));
    case 'image': {
      const fit = { widthDots: room.widthDots, maxWidthDots: room.widthDots, maxHeightDots: room.heightDots };
      const block = centredIn(room, await pictureBlock(item, fit, loadImage, path));
      return () => block;
    }
    case 'line':
      return () => filledBlock(room.widthDots, room.heightDots);
    case 'box':
      return () => outlineBlock(item);
  }
}

function pathOf({ row, item, property, field }: LabelFault, { data }: LabelDocument): string {
  const [owner, name] =
    row === undefined ? [`items[${item}]`, property] : [Array.isArray(data) ? `data[${row}]` : 'data', field];
  return name === undefined ? owner : `${owner}.${name}`;
}

function checkFitsPaper(label: LabelDocument, { paper }: Setup): void {
  const { widthMm, heightMm } = printedSizeOf(label);
  const isSideways = (label.rotation ?? 0) % 180 !== 0;
  const subject = isSideways ? 'once turned, the label' : 'the label';
  const { widthDots, labelLengthDots = Infinity } = paper;
  if (mmToDots(widthMm) > widthDots) {
    refuse(
      isSideways ? 'heightMm' : 'widthMm',
      `${subject} is ${widthMm} mm wide, and this printer prints ${widthDots / DOTS_PER_MM} mm on its media.`,
    );
  }
  if (mmToDots(heightMm) > labelLengthDots) {
    refuse(
      isSideways ? 'widthMm' : 'heightMm',
      `${subject} is ${heightMm} mm high, and the printer's media is set to ${labelLengthDots / DOTS_PER_MM} mm.`,
    );
  }
}

/** Checks every row first. Each label is then laid out only when its turn comes. */
export async function labelPlan(label: LabelDocument, context: PlanContext): Promise<Plan> {
  const { setup, readFile: loadImage, acceptedAtMs } = context;
  checkFitsPaper(label, setup);
  const [fault] = await findLabelFaults(label, acceptedAtMs);
  if (fault) refuse(pathOf(fault, label), fault.message);

  const { paper, hasCutter } = setup;
  const size = { widthDots: mmToDots(label.widthMm), heightDots: mmToDots(label.heightMm) };
  const makers = await Promise.all(
    label.items.map(async (item, index) => ({
      item,
      make: await itemMaker(item, label, loadImage, `items[${index}]`),
    })),
  );
  const labelBlock = async (row: LabelData): Promise<Block> => {
    const placed = makers.map(async ({ item, make }) => {
      const { xDots, yDots } = boxOf(item);
      return placeBlock(turnBlock(await make(row), item.rotation ?? 0), xDots, yDots);
    });
    const upright = { ...size, items: (await Promise.all(placed)).flat() };
    return rowBlock(blockRow(turnBlock(upright, label.rotation ?? 0), 'center'), paper.widthDots);
  };

  const heightDots = paper.labelLengthDots ?? mmToDots(printedSizeOf(label).heightMm);
  const plan = (await fillRows(label, acceptedAtMs)).rows.map(({ copies, values: row }) => ({
    copies,
    layOut: async (): Promise<Page> => ({ kind: 'page', ...(await labelBlock(row)), heightDots, cutAfter: true }),
  }));
  checkPageCount(countPages(plan));
  if (paper.labelLengthDots || heightDots <= MAX_PAGE_LENGTH_DOTS) return plan;

  // On continuous paper a label this long takes several pages, and only its layout tells how many.
  const split: Plan[] = [];
  const yieldIfDue = timeSlicer();
  let pages = 0;
  for (const { copies, layOut } of plan) {
    const parts = [
      blockRow(await layOut(), 'left'),
      ...(hasCutter ? [{ kind: 'cut', feedsFirst: false } as const] : []),
    ];
    const { pages: parted } = await paginate(parts, paper, hasCutter);
    checkPageCount((pages += parted.length * copies));
    split.push(repeatPlan(planOf(parted), copies));
    await yieldIfDue();
  }
  return split.flat();
}
