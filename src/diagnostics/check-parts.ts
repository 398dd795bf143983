import { encodeBarcode } from '../barcode/client.ts';
import { FONT_A, FONT_B, PLAIN_STYLE } from '../layout/text-style.ts';
import { msg, type Message } from '../messages/message.ts';
import { blankBitmap, setBlack, type Bitmap } from '../model/bitmap.ts';
import { box, type Size } from '../model/box.ts';
import type { PageItem, TextStyle } from '../model/page.ts';
import { DOTS_PER_MM } from '../model/paper.ts';

/** One page of the sheet, from the left edge of the paper. */
export interface CheckPage {
  readonly lengthDots: number;
  /** The items that we draw, and send as pictures. */
  readonly drawn?: readonly PageItem[];
  /** Left to the printer's own fonts and barcodes. */
  readonly native?: readonly PageItem[];
  /** Sent as rectangles, as the driver sends bars that it finds in a picture. */
  readonly barred?: PageItem;
  /** Sent as one picture command in a set coding. */
  readonly coded?: readonly (readonly [coding: 'plain' | 'run-length', item: PageItem])[];
}

export interface CheckPart {
  /** Names the answer in the report. */
  readonly id: string;
  readonly title: Message;
  /** "Yes" means that the printer does what the driver assumes. */
  readonly question: Message;
  readonly needsContinuousPaper?: boolean;
  /** The first page leaves room for a heading. */
  pages(widthDots: number): CheckPage[] | Promise<CheckPage[]>;
}

/** Every part fits paper of this size. */
export const SMALLEST_PAPER: Size = { widthDots: 384, heightDots: 240 };
export const LEFT_DOTS = 8;
const TOP_DOTS = 56;
const RULER_DOTS = 360;
const TARGET_DOTS = 96;
const RIGHT_HALF_DOTS = 192;

export function textItem(text: string, xDots: number, yDots: number, look: Partial<TextStyle> = {}): PageItem {
  const style = { ...PLAIN_STYLE, ...look };
  const { widthDots, heightDots } = style.cell;
  const area = box(xDots, yDots, text.length * widthDots * style.scaleX, heightDots * style.scaleY);
  return { kind: 'text', rotation: 0, text, style, box: area };
}

function fill(xDots: number, yDots: number, widthDots: number, heightDots: number): PageItem {
  return { kind: 'fill', color: 'black', box: box(xDots, yDots, widthDots, heightDots) };
}

function picture(xDots: number, yDots: number, size: Size, isInked: (x: number, y: number) => boolean): PageItem {
  const bitmap: Bitmap = blankBitmap(size.widthDots, size.heightDots);
  for (let y = 0; y < size.heightDots; y++) {
    for (let x = 0; x < size.widthDots; x++) if (isInked(x, y)) setBlack(bitmap, x, y);
  }
  return { kind: 'image', rotation: 0, bitmap, box: { xDots, yDots, ...size } };
}

function fontsPage(): CheckPage {
  const rows = [{ cell: FONT_B }, { cell: FONT_A }, { cell: FONT_A, scaleX: 2 }].map((look, index) => {
    const pitchDots = look.cell.widthDots * (look.scaleX ?? 1);
    const yDots = TOP_DOTS + index * 48;
    const isTick = (x: number, y: number): boolean => y === 7 || x % pitchDots === 0;
    return {
      letters: textItem('H'.repeat(RULER_DOTS / pitchDots), LEFT_DOTS, yDots, look),
      ruler: picture(LEFT_DOTS, yDots + look.cell.heightDots + 1, { widthDots: RULER_DOTS + 1, heightDots: 8 }, isTick),
    };
  });
  return { lengthDots: 208, native: rows.map(({ letters }) => letters), drawn: rows.map(({ ruler }) => ruler) };
}

function joinPages(): CheckPage[] {
  const halfDots = 32;
  const half = (yDots: number, fromDots: number): PageItem[] => [
    fill(LEFT_DOTS, yDots, 96, halfDots),
    picture(120, yDots, { widthDots: 192, heightDots: halfDots }, (x, y) => (x + y + fromDots) % 24 < 4),
  ];
  return [
    { lengthDots: TOP_DOTS + halfDots, drawn: [...half(TOP_DOTS, 0), fill(328, TOP_DOTS + halfDots - 2, 40, 2)] },
    { lengthDots: halfDots + 16, drawn: half(0, halfDots) },
  ];
}

function edgesPage(widthDots: number): CheckPage {
  const steps = [0, 1, 2, 3, 4].flatMap((mm) => {
    const insetDots = mm * DOTS_PER_MM;
    const yDots = TOP_DOTS + mm * 12;
    return [fill(insetDots, yDots, DOTS_PER_MM, 12), fill(widthDots - insetDots - DOTS_PER_MM, yDots, DOTS_PER_MM, 12)];
  });
  const words = `${widthDots / DOTS_PER_MM} mm wide`;
  return {
    lengthDots: 136,
    drawn: steps,
    native: [textItem(words, (widthDots - words.length * FONT_A.widthDots) >> 1, TOP_DOTS + 16)],
  };
}

function codingsPage(): CheckPage {
  // Rings, a solid half and a dithered corner give long runs, runs across rows, and bytes that form no run.
  const isInked = (x: number, y: number): boolean =>
    y >= 72 ? x < 48 || (x + y) % 2 === 0 : y < 4 || Math.hypot(x - 48, y - 38) % 12 < 5;
  const target = (xDots: number): PageItem =>
    picture(xDots, TOP_DOTS, { widthDots: TARGET_DOTS, heightDots: TARGET_DOTS }, isInked);
  return {
    lengthDots: 200,
    coded: [
      ['run-length', target(LEFT_DOTS)],
      ['plain', target(RIGHT_HALF_DOTS)],
    ],
    native: [textItem('compressed', LEFT_DOTS, 158), textItem('plain', RIGHT_HALF_DOTS, 158)],
  };
}

async function barcodesPage(): Promise<CheckPage> {
  const symbol = await encodeBarcode({ symbology: 'ean13', data: '200123456789' });
  const moduleDots = 3;
  const bars = (yDots: number): PageItem => ({
    kind: 'barcode',
    rotation: 0,
    symbol,
    moduleDots,
    box: box(48, yDots, symbol.modules.widthDots * moduleDots, 48),
  });
  return { lengthDots: 176, native: [bars(TOP_DOTS)], drawn: [bars(TOP_DOTS + 54)] };
}

function codePagesPage(): CheckPage {
  // Each word needs another code page: 1252, 1250, 1251, 1253, 1254 and 1257.
  const words = ['€Åñþ', 'Łőřů', 'Жщюя', 'Ωλξψ', 'Ğıİş', 'Āėįū'];
  const column = (xDots: number): PageItem[] => words.map((word, row) => textItem(word, xDots, TOP_DOTS + row * 28));
  return { lengthDots: 240, native: column(LEFT_DOTS), drawn: column(96) };
}

function barsPage(): CheckPage {
  // Bars and spaces of two to six dots, so that a dot too many or too few shows.
  const isInked = (x: number): boolean => x % 24 < 2 || (x % 24 >= 4 && x % 24 < 8) || (x % 24 >= 12 && x % 24 < 18);
  const bars = (yDots: number, heightDots: number): PageItem =>
    picture(LEFT_DOTS, yDots, { widthDots: 288, heightDots }, isInked);
  return { lengthDots: 200, barred: bars(TOP_DOTS, 88), drawn: [bars(TOP_DOTS + 92, 24)] };
}

export const PARTS: readonly CheckPart[] = [
  {
    id: 'fonts',
    title: msg('Fonts'),
    question: msg('In all three rows, does each H stand between two marks of the ruler, right to its end?'),
    pages: () => [fontsPage()],
  },
  {
    id: 'join',
    title: msg('Page join'),
    question: msg('Level with the short dash, are the black block and the slanting lines unbroken?'),
    needsContinuousPaper: true,
    pages: joinPages,
  },
  {
    id: 'edges',
    title: msg('Edges'),
    question: msg('Are there five steps at each side, as far from the left edge of the paper as from the right?'),
    pages: (widthDots) => [edgesPage(widthDots)],
  },
  {
    id: 'pictures',
    title: msg('Pictures'),
    question: msg('Are there two pictures of rings, and are they the same?'),
    pages: () => [codingsPage()],
  },
  {
    id: 'barcodes',
    title: msg('Barcodes'),
    question: msg('Do the bars of the upper barcode line up with those of the lower one?'),
    pages: async () => [await barcodesPage()],
  },
  {
    id: 'code-pages',
    title: msg('Code pages'),
    question: msg(
      'In all six rows, are the letters on the left the same as those on the right? Their style may differ.',
    ),
    pages: () => [codePagesPage()],
  },
  {
    id: 'bars',
    title: msg('Bars'),
    question: msg('Does each tall bar stand right over a short one, and is it just as wide?'),
    pages: () => [barsPage()],
  },
];
