import type { CaptionPosition, Symbology } from '../../model/barcode.ts';
import type { Rotation } from '../../model/box.ts';
import type { CjkLanguage } from '../../model/page.ts';

export type Align = 'left' | 'center' | 'right';
export type Caption = CaptionPosition;

/** A built-in typeface, or a key of the document's `fonts`. */
export type FontName = 'mono' | 'sans' | 'condensed' | 'serif' | (string & {});

/** A number prints as JavaScript writes it, and `null` as nothing. */
export type TextValue = string | number | null;

export interface Emphasis {
  font?: FontName;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  /** A line through the text. */
  strike?: boolean;
  /** White on black. */
  reverse?: boolean;
}

export interface TextLook extends Emphasis {
  /** `normal` is 48 characters to a PV3's line and `small` 64. `large` is both `wide` and `tall`. */
  size?: 'small' | 'normal' | 'wide' | 'tall' | 'large' | 'huge';
}

export interface Span extends TextLook {
  text: TextValue;
}

/** Always text, never escapes. A line feed starts a new line. */
export type RichText = TextValue | (TextValue | Span)[];

export interface TextBlock extends TextLook {
  type: 'text';
  text: RichText;
  /** When absent, the side on which each paragraph's script starts. */
  align?: Align;
}

export interface TableColumn extends TextLook {
  /** Characters of normal type, a share of the table, or `auto` to fit the content. When absent, what is left. */
  width?: number | `${number}%` | 'auto';
  align?: Align;
  /** False cuts long text short with an ellipsis. */
  wrap?: boolean;
}

export interface TableCell extends TextLook {
  text: RichText;
  align?: Align;
  /** How many columns the cell covers. */
  span?: number;
}

export interface RuleBlock {
  type: 'rule';
  style?: 'solid' | 'dashed' | 'double' | 'thick';
}

export interface TableBlock extends TextLook {
  type: 'table';
  columns: TableColumn[];
  rows: ((TextValue | TableCell)[] | RuleBlock)[];
  /** With `rtl` the first column is on the right. `align` still names a side of the paper. */
  direction?: 'ltr' | 'rtl';
}

export interface Picture {
  /** A URL, or a `data:` URL in base64. */
  src: string;
  /** False turns every grey black or white, which suits scans and barcodes. */
  dither?: boolean;
}

export interface ImageBlock extends Picture {
  type: 'image';
  /** When absent, one pixel to a dot. Either way the picture shrinks to fit the paper. */
  widthMm?: number;
  align?: Align;
}

export interface Barcode {
  symbology: Symbology;
  data: string;
  /** Where the readable text goes. Below a linear symbol and nowhere for the others, when absent. */
  caption?: Caption;
  align?: Align;
}

export interface BarcodeBlock extends Barcode {
  type: 'barcode';
  /** An upper bound: the symbol takes whole dots per module. */
  widthMm?: number;
  /** The height of a linear symbol's bars. */
  heightMm?: number;
}

/** One line when neither length is given. */
export interface FeedBlock {
  type: 'feed';
  lines?: number;
  mm?: number;
}

/** Cuts, or feeds to the tear bar. On labels, goes on to the next. */
export interface CutBlock {
  type: 'cut';
}

export type ReceiptBlock = TextBlock | TableBlock | RuleBlock | ImageBlock | BarcodeBlock | FeedBlock | CutBlock;

interface DocumentBase {
  version: 1;
  /** Picks the regional forms of Han characters. */
  language?: CjkLanguage;
  /** A language tag such as `de-CH`, for the formats of money and dates. The browser's when absent. */
  locale?: string;
  /** The typeface of all text that names none. `mono` when absent. */
  font?: FontName;
  /** Your own typefaces: a name for `font`, and the URL of a TrueType, OpenType, WOFF or WOFF2 file. */
  fonts?: Record<string, string>;
}

/** Blocks that flow down paper of any width. */
export interface ReceiptDocument extends DocumentBase {
  type: 'receipt';
  blocks: ReceiptBlock[];
  /** False leaves out the cut at the end. */
  cut?: boolean;
}

interface Positioned {
  /** From the label's top left corner to the item's, as it lies on the label. */
  xMm: number;
  yMm: number;
  /** Degrees clockwise. The content turns inside the item's frame. */
  rotation?: Rotation;
}

export interface Frame extends Positioned {
  widthMm: number;
  heightMm: number;
}

/** Part of a label's text, with a look of its own. `text` may hold `{{fields}}`. */
export interface LabelSpan extends Omit<Emphasis, 'reverse'> {
  text: string;
  /** Size beside the item's own type: 0.5 is half as high. */
  scale?: number;
  /** Lifts the span level with the top of the figures beside it, as cents are. Half size, unless it has a `scale`. */
  raised?: boolean;
}

/** `text` may hold `{{fields}}`. */
export interface LabelText extends Frame, Emphasis {
  type: 'text';
  text: string | (string | LabelSpan)[];
  /** Words and phrases to set in bold wherever they or their plurals occur, parted by commas. May hold `{{fields}}`. */
  boldWords?: string;
  /** Leaves out each line whose fields are all empty, with any fixed words on it, and the space beside an empty field. */
  dropEmptyLines?: boolean;
  /** Height of the type. 3 when absent. */
  sizeMm?: number;
  /** Makes the type smaller until the text fits. Otherwise text that does not fit is refused. */
  shrink?: boolean;
  align?: Align;
  verticalAlign?: 'top' | 'middle' | 'bottom';
}

/** `data` may hold `{{fields}}`. The symbol is as large as its frame allows. */
export interface LabelBarcode extends Frame, Barcode {
  type: 'barcode';
  /** Leaves the frame blank on a label whose `data` is empty. Otherwise that label is refused. */
  optional?: boolean;
}

export interface LabelImage extends Frame, Picture {
  type: 'image';
}

/** Runs to the right, or downwards when turned by 90 or 270 degrees. */
export interface LabelLine extends Positioned {
  type: 'line';
  lengthMm: number;
  thicknessMm?: number;
}

export interface LabelBox extends Frame {
  type: 'box';
  thicknessMm?: number;
  filled?: boolean;
}

export type LabelItem = LabelText | LabelBarcode | LabelImage | LabelLine | LabelBox;

export type LabelData = Record<string, TextValue>;

/** What a field holds. `days` is any length of time that is added to a date. Nothing is asked of `text`. */
export type FieldKind = 'price' | 'percentage' | 'size' | 'days' | 'allergens' | 'text';

/** The numbers that `{{counter}}` runs through, one for each label. */
export interface LabelCounter {
  start: number;
  /** 1 when absent. */
  step?: number;
  /** How many labels to print when there is no `data`. */
  count?: number;
}

/** Items at fixed places on a label. */
export interface LabelDocument extends DocumentBase {
  type: 'label';
  widthMm: number;
  heightMm: number;
  /** Turns the whole label clockwise on the paper. At 90 and 270 degrees, `heightMm` lies across the paper. */
  rotation?: Rotation;
  items: LabelItem[];
  /** Values for the `{{fields}}`. A list gives one label for each row. */
  data?: LabelData | LabelData[];
  /** By the field's name. A value that is unlikely for its kind gives a warning. When absent, its filters tell. */
  kinds?: Record<string, FieldKind>;
  /** The field that says how many labels a row gives. */
  quantityField?: string;
  counter?: LabelCounter;
}

export type PrintDocument = ReceiptDocument | LabelDocument;
