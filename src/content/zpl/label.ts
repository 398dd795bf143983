// What read/ makes of the commands, and draw/ puts on paper. Lengths are in the dots of the printer that the ZPL is for.
import type { Message } from '../../messages/message.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import type { Rotation, Size } from '../../model/box.ts';
import type { WarningCode } from '../../model/warning.ts';
import type { Parameters } from './read/parameters.ts';

/** Gives a warning about the command that starts at `offset` in the ZPL. */
export type Report = (code: WarningCode, wording: Message, offset: number) => void;

/** The same, for code that works on one field and need not know where it is. */
export type ReportOnField = (code: WarningCode, wording: Message) => void;

/** A size of 0 follows from the other one. */
export interface FontChoice extends Size {
  /** A letter or digit, `GS` for the symbols, or the name of a font file. */
  readonly name: string;
}

export interface Encoding {
  /** The number that ^CI gave. */
  readonly set: number;
  /** From a byte of the data to the byte whose character prints in its place. */
  readonly remapped: ReadonlyMap<number, number>;
}

export interface FieldData {
  /** As it stands in the ZPL, with its hex escapes. */
  readonly written: string;
  /** The ZPL came as a string, so a character beyond ASCII is itself and not a byte of some encoding. */
  readonly isFromString: boolean;
  readonly encoding: Encoding;
  readonly hexIndicator?: string;
  readonly serial?: Serial;
}

/** How a field changes from label to label, as ^SN or ^SF asks. */
export type Serial =
  { readonly step: bigint; readonly keepsZeros: boolean } | { readonly mask: string; readonly increment: string };

/** From ^FB, which has a number of lines, or ^TB, which has a height. */
export type TextBlock = {
  readonly widthDots: number;
  readonly extraLeadingDots: number;
  readonly align: 'L' | 'C' | 'R' | 'J';
  readonly indentDots: number;
} & ({ readonly lines: number } | { readonly heightDots: number });

/** What ^BY sets for the barcodes that follow. */
export interface BarDefaults {
  readonly moduleDots: number;
  readonly wideRatio: number;
  readonly heightDots: number;
}

/** A bitmap of the ink alone, and where that lies in the whole picture. */
export interface Graphic extends Size {
  readonly ink?: { readonly bitmap: Bitmap; readonly xDots: number; readonly yDots: number };
}

export interface TextContent {
  readonly kind: 'text';
  readonly font: FontChoice;
  readonly block?: TextBlock;
  readonly direction: 'H' | 'V' | 'R';
  readonly gapDots: number;
  /** Hebrew and Arabic are shaped and put in order only where ^PA asks for it. */
  readonly isBidirectional: boolean;
}

export interface BarcodeContent {
  readonly kind: 'barcode';
  /** Such as `BC`. Each symbology reads its own parameters. */
  readonly command: string;
  readonly parameters: Parameters;
  readonly defaults: BarDefaults;
  readonly captionFont?: FontChoice;
}

export interface ShapeContent extends Size {
  readonly kind: 'shape';
  readonly shape: 'box' | 'ellipse' | 'rising' | 'falling';
  readonly thicknessDots: number;
  readonly cornerDots: number;
  readonly isWhite: boolean;
}

export interface GraphicContent {
  readonly kind: 'graphic';
  readonly graphic: Graphic;
  readonly scaleX: number;
  readonly scaleY: number;
}

export interface Origin {
  /** ^FT gives the start of the baseline, and ^FO the top left corner. */
  readonly isBaseline: boolean;
  /** Absent where ^FT carries on from the text before. */
  readonly xDots?: number;
  readonly yDots?: number;
  readonly isRightAligned: boolean;
}

export interface Field {
  /** Where in the ZPL it starts. */
  readonly offset: number;
  readonly origin: Origin;
  readonly rotation: Rotation;
  readonly isReversed: boolean;
  readonly content: TextContent | BarcodeContent | ShapeContent | GraphicContent;
  readonly data?: FieldData;
  /** The number that ^FN gives the field. */
  readonly number?: number;
  /** From ^FV. Such a field is not carried over to the next label. */
  readonly isVariable?: boolean;
}

export interface Label {
  readonly offset: number;
  readonly fields: readonly Field[];
  readonly widthDots?: number;
  readonly lengthDots?: number;
  readonly isUpsideDown: boolean;
  readonly isMirrored: boolean;
  readonly quantity: number;
  readonly copiesOfEachSerial: number;
}
