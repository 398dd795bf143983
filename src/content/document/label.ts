import { filledBlock, placeBlock, turnBlock, type Block } from '../../layout/block.ts';
import { paginate } from '../../layout/flow.ts';
import { blockRow, rowBlock } from '../../layout/row.ts';
import { msg } from '../../messages/message.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../../model/limits.ts';
import type { Page } from '../../model/page.ts';
import { DOTS_PER_MM, mmToDots } from '../../model/paper.ts';
import { warning, type Warn } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { checkPageCount, countPages, planOf, repeatPlan, type Plan } from '../plan.ts';
import type { Setup } from '../../model/setup.ts';
import { labelBarcode } from './barcodes.ts';
import { refuse } from './fault.ts';
import { fill, hasFields } from './templates.ts';
import { fillRows, type LabelFault } from './rows.ts';
import { checkFilledLabel, isLeftBlank, type LabelWarning } from './label-check.ts';
import { boxOf, centredIn, outlineBlock, printedSizeOf, roomOf } from './label-items.ts';
import { LabelTextSetter } from './label-text.ts';
import { pictureBlock, warnIfBlank } from './pictures.ts';
import { textContextOf, type TextContext } from './rich-text.ts';
import type { LabelData, LabelDocument, LabelItem } from './types.ts';

/** A job keeps its warnings, so a long list of rows does not get one for each. */
const MAX_WARNINGS_OF_A_KIND = 20;

/** Gives an item's block for one label: as large as its frame, and upright. */
type ItemMaker = (values: LabelData) => Block | Promise<Block>;

interface PlannedLabel {
  readonly copies: number;
  readonly layOut: () => Promise<Page>;
}

async function itemMaker(
  item: LabelItem,
  label: LabelDocument,
  text: TextContext,
  { readFile, warn }: PlanContext,
  path: string,
): Promise<ItemMaker> {
  const room = roomOf(item);
  switch (item.type) {
    case 'text': {
      const setter = new LabelTextSetter(item, text);
      return async (values) => {
        const paragraphs = await setter.read(values);
        await text.measure();
        return setter.block(paragraphs);
      };
    }
    case 'barcode':
      return (values) => {
        const data = fill(item.data, values);
        return isLeftBlank(item, data) ? { ...room, items: [] } : labelBarcode(item, data, label);
      };
    case 'image': {
      const fit = { widthDots: room.widthDots, maxWidthDots: room.widthDots, maxHeightDots: room.heightDots };
      const picture = await pictureBlock(item, fit, readFile, path);
      warnIfBlank(picture, path, warn);
      const block = centredIn(room, picture);
      return () => block;
    }
    case 'line':
      return () => filledBlock(room.widthDots, room.heightDots);
    case 'box':
      return () => outlineBlock(item);
  }
}

/** Lays an item that is the same on every label out only once. A failure is not kept, so a job that goes on tries again. */
function madeOnce(make: ItemMaker): ItemMaker {
  let block: Block | undefined;
  return async (values) => (block ??= await make(values));
}

function pathOf({ row, item, property, field }: LabelFault, { data }: LabelDocument): string {
  const [owner, name] =
    row === undefined ? [`items[${item}]`, property] : [Array.isArray(data) ? `data[${row}]` : 'data', field];
  return name === undefined ? owner : `${owner}.${name}`;
}

function passOnWarnings(warnings: readonly LabelWarning[], label: LabelDocument, warn: Warn): void {
  for (const code of new Set(warnings.map((found) => found.code))) {
    const ofKind = warnings.filter((found) => found.code === code);
    for (const found of ofKind.slice(0, MAX_WARNINGS_OF_A_KIND))
      warn(warning(code, found.wording, pathOf(found, label)));
    const more = ofKind.length - MAX_WARNINGS_OF_A_KIND;
    if (more > 0) {
      warn(
        warning(
          code,
          msg(
            '{more, plural, one {There is {more} more warning} other {There are {more} more warnings}} of this kind in later rows.',
            { more },
          ),
          'data',
        ),
      );
    }
  }
}

function checkFitsPaper(label: LabelDocument, { paper }: Setup): void {
  const { widthMm, heightMm } = printedSizeOf(label);
  const isSideways = (label.rotation ?? 0) % 180 !== 0;
  const { widthDots, labelLengthDots = Infinity } = paper;
  if (mmToDots(widthMm) > widthDots) {
    const maxMm = widthDots / DOTS_PER_MM;
    refuse(
      isSideways ? 'heightMm' : 'widthMm',
      isSideways
        ? msg('Once turned, the label is {widthMm} mm wide, and this printer prints {maxMm} mm on its media.', {
            widthMm,
            maxMm,
          })
        : msg('The label is {widthMm} mm wide, and this printer prints {maxMm} mm on its media.', { widthMm, maxMm }),
    );
  }
  if (mmToDots(heightMm) > labelLengthDots) {
    const maxMm = labelLengthDots / DOTS_PER_MM;
    refuse(
      isSideways ? 'widthMm' : 'heightMm',
      isSideways
        ? msg("Once turned, the label is {heightMm} mm high, and the printer's media is set to {maxMm} mm.", {
            heightMm,
            maxMm,
          })
        : msg("The label is {heightMm} mm high, and the printer's media is set to {maxMm} mm.", { heightMm, maxMm }),
    );
  }
}

/** On continuous paper a long label takes several pages, and only its layout tells how many. */
async function splitIntoPages(labels: readonly PlannedLabel[], { paper, hasCutter }: Setup): Promise<Plan> {
  const split: Plan[] = [];
  const yieldIfDue = timeSlicer();
  let pageCount = 0;
  for (const { copies, layOut } of labels) {
    const cut = hasCutter ? [{ kind: 'cut', feedsFirst: false } as const] : [];
    const { pages } = await paginate([blockRow(await layOut(), 'left'), ...cut], paper, hasCutter);
    pageCount += pages.length * copies;
    checkPageCount(pageCount);
    split.push(repeatPlan(planOf(pages), copies));
    await yieldIfDue();
  }
  return split.flat();
}

/** Checks every row first. Each label is then laid out only when its turn comes. */
export async function labelPlan(label: LabelDocument, context: PlanContext): Promise<Plan> {
  const { setup } = context;
  checkFitsPaper(label, setup);
  const text = await textContextOf(label, context.readFile);
  const filled = await fillRows(label, context.acceptedAtMs);
  const { faults, warnings } = await checkFilledLabel(label, filled, text);
  if (faults[0]) refuse(pathOf(faults[0], label), faults[0].wording);
  passOnWarnings(warnings, label, context.warn);

  const makers = await Promise.all(
    label.items.map(async (item, index) => {
      const make = await itemMaker(item, label, text, context, `items[${index}]`);
      return { item, make: hasFields(item) ? make : madeOnce(make) };
    }),
  );
  const { paper } = setup;
  const size = { widthDots: mmToDots(label.widthMm), heightDots: mmToDots(label.heightMm) };
  const heightDots = paper.labelLengthDots ?? mmToDots(printedSizeOf(label).heightMm);
  const pageOf = async (values: LabelData): Promise<Page> => {
    const placed = makers.map(async ({ item, make }) => {
      const { xDots, yDots } = boxOf(item);
      return placeBlock(turnBlock(await make(values), item.rotation ?? 0), xDots, yDots);
    });
    const upright = { ...size, items: (await Promise.all(placed)).flat() };
    const onPaper = rowBlock(blockRow(turnBlock(upright, label.rotation ?? 0), 'center'), paper.widthDots);
    return { kind: 'page', ...onPaper, heightDots, cutAfter: true };
  };

  const plan = filled.rows.map(({ copies, values }) => ({ copies, layOut: () => pageOf(values) }));
  checkPageCount(countPages(plan));
  return paper.labelLengthDots || heightDots <= MAX_PAGE_LENGTH_DOTS ? plan : splitIntoPages(plan, setup);
}
