import { msg, type Message } from '../messages/message.ts';
import { bottomOf, onByteColumns, rightOf } from '../model/box.ts';
import { concatBytes, latin1Text } from '../model/bytes.ts';
import { invalid } from '../model/error.ts';
import { moveItem, type PageItem } from '../model/page.ts';
import { DOTS_PER_MM, type Paper } from '../model/paper.ts';
import { drawItems } from '../raster/client.ts';
import { shareWithPrinter } from '../slcs/auto-rendering.ts';
import { freeAreas, wholeArea } from '../slcs/area.ts';
import { encodeInk } from '../slcs/ink.ts';
import { encodeBand, encodePicture } from '../slcs/picture.ts';
import { wirePage } from '../slcs/wire-page.ts';
import { LEFT_DOTS, PARTS, SMALLEST_PAPER, textItem, type CheckPage, type CheckPart } from './check-parts.ts';

const HEADING_TOP_DOTS = 16;
/** An ordinary page comes first, which is long enough to time the printer by. */
const TIMED_PAGE = '\x1b|cAHardware check\n';
const TIMED_FEED = '\x1b|10lF';
const FEED_AND_CUT = '\x1b|fP';

export function partsFor({ kind }: Paper): CheckPart[] {
  return PARTS.filter(({ needsContinuousPaper }) => kind === 'continuous' || !needsContinuousPaper);
}

async function encodePage(
  { drawn = [], native = [], coded = [], barred, ...page }: CheckPage,
  paper: Paper,
): Promise<Uint8Array> {
  const lengthDots = paper.labelLengthDots ?? page.lengthDots;
  const size = { widthDots: paper.headDots, heightDots: lengthDots };
  const underHead = (item: PageItem): PageItem => moveItem(item, (paper.headDots - paper.widthDots) >> 1, 0);

  const { commands, nativeBoxes, toDraw } = await shareWithPrinter(size, native.map(underHead));
  const bitmap = await drawItems(size, [
    ...toDraw,
    ...drawn.map(underHead),
    ...coded.map(([, item]) => underHead(item)),
  ]);
  const codedAreas = coded.map(([coding, item]) => ({ coding, box: onByteColumns(underHead(item).box) }));
  const barRows = barred ? [{ ...barred.box, xDots: 0, widthDots: paper.headDots }] : [];
  const bars = barred ? encodeInk(await drawItems(size, [underHead(barred)]), { keepClear: [], usesBars: true }) : [];
  const pictures = freeAreas(wholeArea(bitmap), [
    ...nativeBoxes,
    ...barRows,
    ...codedAreas.map(({ box }) => box),
  ]).flatMap((area) => encodePicture(bitmap, area));
  const codedPictures = codedAreas.map(({ coding, box }) =>
    encodeBand(
      bitmap,
      { leftByte: box.xDots / 8, rightByte: rightOf(box) / 8, topDots: box.yDots, bottomDots: bottomOf(box) },
      coding,
    ),
  );
  const { body, trigger } = wirePage({ paper, lengthDots, copies: 1, cut: undefined }, [
    ...pictures,
    ...codedPictures,
    ...bars,
    ...commands,
  ]);
  return concatBytes([...body, trigger]);
}

/**
 * The sheet as print data. Layout would pick one way to print each thing, and the sheet needs both side by side, so
 * its pages are encoded here and passed through with `ESC|#E`. Each is smaller than the printer's receive buffer.
 */
export async function checkSheet(paper: Paper, say: (title: Message) => string): Promise<string> {
  const { widthDots, heightDots } = SMALLEST_PAPER;
  if (paper.widthDots < widthDots || (paper.labelLengthDots ?? heightDots) < heightDots) {
    invalid(
      msg('The sheet needs paper of at least {widthMm} × {heightMm} mm. Load some, and set its size under Printers.', {
        widthMm: widthDots / DOTS_PER_MM,
        heightMm: heightDots / DOTS_PER_MM,
      }),
    );
  }
  let data = TIMED_PAGE + (paper.kind === 'continuous' ? TIMED_FEED : '');
  for (const [index, part] of partsFor(paper).entries()) {
    // Drawn, so that the numbers can be read whatever the printer makes of its own fonts.
    const heading = textItem(`${index + 1} ${say(part.title)}`, LEFT_DOTS, HEADING_TOP_DOTS, { bold: true });
    for (const [pageIndex, page] of (await part.pages(paper.widthDots)).entries()) {
      const headed = pageIndex > 0 ? page : { ...page, drawn: [heading, ...(page.drawn ?? [])] };
      const bytes = await encodePage(headed, paper);
      data += `\x1b|${bytes.length}E${latin1Text(bytes)}`;
    }
  }
  return data + FEED_AND_CUT;
}
