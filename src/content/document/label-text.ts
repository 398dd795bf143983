import { clipItems, filledBlock, placeBlock, type Block } from '../../layout/block.ts';
import type { SpanStyle } from '../../layout/prose/clusters.ts';
import { glyphsOf, type Glyph } from '../../layout/prose/glyphs.ts';
import type { Paragraph } from '../../layout/prose/paragraph-reader.ts';
import { headroomDots, spacedLines, textBlock, type WrappedLine } from '../../layout/prose/wrapped-lines.ts';
import { lineWidthDots, wordWidthsDots, wrapGlyphs } from '../../layout/prose/wrap.ts';
import { alignedX } from '../../layout/row.ts';
import type { Size } from '../../model/box.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { mmToDots } from '../../model/paper.ts';
import { warning, type PrintWarning } from '../../model/warning.ts';
import { roomOf } from './label-items.ts';
import { fillTemplate, labelTemplateOf, type LabelTemplate } from './label-spans.ts';
import { sideOf, type TextContext } from './rich-text.ts';
import type { LabelData, LabelText } from './types.ts';

const DEFAULT_SIZE_MM = 3;
const SMALLEST_TYPE_DOTS = 14;
/** Below this, small letters are only about 1 mm high. The EU asks 1.2 mm of food labels, and 0.9 mm of small packs. */
const LEGIBLE_TYPE_DOTS = 19;
/** No span is smaller than this, however small its scale. */
const SMALLEST_SPAN_DOTS = 10;
/** Stacked letters may be half as tall again as the type. To fit them, any text may lose this much of its size. */
const SHARE_LEFT_FOR_MARKS = 0.55;
const SIDES = { top: 'left', middle: 'center', bottom: 'right' } as const;

/** The text wrapped at one size. */
interface Setting {
  readonly lines: readonly WrappedLine[];
  /** The type fits the frame. */
  readonly fits: boolean;
  /** From the top of the first line to the bottom of the last, marks included. */
  readonly heightDots: number;
}

/** The largest whole number from `least` to `most` that passes a test which all smaller ones pass too. */
function largestThat(passes: (dots: number) => boolean, least: number, most: number): number | undefined {
  if (most < least) return undefined;
  if (passes(most)) return most;
  let [passing, failing] = [least - 1, most];
  while (failing - passing > 1) {
    const middle = (passing + failing) >> 1;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing >= least ? passing : undefined;
}

/** Sets one text item, for any number of labels. */
export class LabelTextSetter {
  readonly #item: LabelText;
  readonly #text: TextContext;
  readonly #template: LabelTemplate;
  readonly #room: Size;
  /** Each style at each size that was tried, by the height of the item's type. */
  readonly #sizedStyles = new Map<number, Map<SpanStyle, SpanStyle>>();

  constructor(item: LabelText, text: TextContext) {
    this.#item = item;
    this.#text = text;
    this.#template = labelTemplateOf(item, text);
    this.#room = roomOf(item);
  }

  /** The paragraphs can be fitted once the text context has measured them. */
  read(values: LabelData): Promise<Paragraph[]> {
    return this.#text.read(fillTemplate(this.#template, values));
  }

  /** Throws if the text does not fit, and warns if it fits only in tiny type. This is quicker than `block`. */
  check(paragraphs: readonly Paragraph[]): PrintWarning | undefined {
    const legibleDots = Math.max(this.#smallestDots, Math.min(this.#askedDots, LEGIBLE_TYPE_DOTS));
    const legible = this.#set(paragraphs, legibleDots);
    if (!this.#holdsMarks(legible)) this.#fit(paragraphs);
    if (legible.fits) return undefined;
    return warning(
      'shrunk',
      msg('The text fits its frame only in type that is hard to read. Shorten it or enlarge the frame.'),
    );
  }

  /** Sets the text in a block that is as large as the frame, and upright. */
  block(paragraphs: readonly Paragraph[]): Block {
    const room = this.#room;
    const { lines, heightDots } = this.#fit(paragraphs);
    const spareDots = room.heightDots - heightDots;
    const topDots = spareDots < 0 ? spareDots : alignedX(SIDES[this.#item.verticalAlign ?? 'top'], 0, spareDots);
    const placed = placeBlock(textBlock(lines, room.widthDots), 0, topDots);
    const items = spareDots < 0 ? clipItems(placed, { xDots: 0, yDots: 0, ...room }) : placed;
    if (!this.#item.reverse) return { ...room, items };
    // The whole frame turns black. Ink only adds up, so the letters' boxes are cleared before they are drawn.
    const cleared = items.map(({ box, clip }) => ({ kind: 'fill', color: 'white', box: clip ?? box }) as const);
    return { ...room, items: [...filledBlock(room.widthDots, room.heightDots).items, ...cleared, ...items] };
  }

  get #askedDots(): number {
    return mmToDots(this.#item.sizeMm ?? DEFAULT_SIZE_MM);
  }

  get #smallestDots(): number {
    return this.#item.shrink ? Math.min(this.#askedDots, SMALLEST_TYPE_DOTS) : this.#askedDots;
  }

  /** The largest type, up to the size asked for, in which the text fits. */
  #fit(paragraphs: readonly Paragraph[]): Setting {
    const settings = new Map<number, Setting>();
    const setAt = (typeDots: number): Setting => {
      const setting = settings.get(typeDots) ?? this.#set(paragraphs, typeDots);
      settings.set(typeDots, setting);
      return setting;
    };
    const smallestDots = this.#smallestDots;
    // Text that may shrink does so before a word is broken in two.
    const unbrokenDots = largestThat((dots) => this.#keepsWordsWhole(paragraphs, dots), smallestDots, this.#askedDots);
    const fittingDots = largestThat((dots) => setAt(dots).fits, smallestDots, unbrokenDots ?? smallestDots);
    if (fittingDots !== undefined) {
      const leastDots = Math.floor(fittingDots * SHARE_LEFT_FOR_MARKS);
      return setAt(largestThat((dots) => this.#holdsMarks(setAt(dots)), leastDots, fittingDots) ?? leastDots);
    }
    return invalid(
      this.#item.shrink
        ? msg('The text does not fit its frame, even in the smallest type. Shorten it or enlarge the frame.')
        : msg('The text does not fit its frame. Shorten it, enlarge the frame or let it shrink.'),
    );
  }

  #glyphsAt({ clusters }: Paragraph, typeDots: number): Glyph[] {
    const styles = this.#sizedStyles.get(typeDots) ?? new Map<SpanStyle, SpanStyle>();
    this.#sizedStyles.set(typeDots, styles);
    return glyphsOf(clusters, (style) => {
      let sized = styles.get(style);
      if (!sized) {
        const scaledDots = Math.round(typeDots * (style.scale ?? 1));
        const heightDots = Math.max(scaledDots, Math.min(typeDots, SMALLEST_SPAN_DOTS));
        sized = { ...style, cell: { widthDots: heightDots >> 1, heightDots } };
        styles.set(style, sized);
      }
      return sized;
    });
  }

  #keepsWordsWhole(paragraphs: readonly Paragraph[], typeDots: number): boolean {
    // A cell is half as wide as it is high, rounded down. Type of an odd height counts as the next, to keep that shape.
    const testedDots = this.#template.style.font ? typeDots : typeDots + (typeDots % 2);
    return paragraphs.every((paragraph) => {
      const widths = wordWidthsDots(this.#glyphsAt(paragraph, testedDots), ['between-words']);
      return widths.every((dots) => dots <= this.#room.widthDots);
    });
  }

  #set(paragraphs: readonly Paragraph[], typeDots: number): Setting {
    const { widthDots, heightDots: roomDots } = this.#room;
    const spacing = { gapDots: typeDots >> 3, emptyLineDots: typeDots };
    const lines = paragraphs.flatMap((paragraph) => {
      const wrapped = wrapGlyphs(this.#glyphsAt(paragraph, typeDots), widthDots);
      return spacedLines(wrapped, sideOf(paragraph, this.#item.align), spacing);
    });
    const typeOnlyDots = lines.reduce((sum, line) => sum + line.typeDots + spacing.gapDots, -spacing.gapDots);
    // Wrapping leaves a line too wide only if its one glyph is.
    const fitsAcross = lines.every(({ glyphs }) => glyphs.length > 1 || lineWidthDots(glyphs) <= widthDots);
    const last = lines.at(-1);
    const lastGapDots = last ? last.pitchDots - last.aboveDots - last.typeDots - last.belowDots : 0;
    const heightDots = lines.reduce((sum, { pitchDots }) => sum + pitchDots, -lastGapDots);
    return { lines, fits: fitsAcross && typeOnlyDots <= roomDots, heightDots };
  }

  /** Marks below the last line may lift the text by as much as is blank above the first. */
  #holdsMarks({ lines: [first], fits, heightDots }: Setting): boolean {
    const overDots = heightDots - this.#room.heightDots;
    return fits && (overDots <= 0 || (first !== undefined && overDots <= headroomDots(first)));
  }
}
