import { LitElement, type PropertyDeclarations } from 'lit';
import type { RenderOptions } from '../model/setup.ts';
import { misuse } from '../model/error.ts';
import type { Media, PrinterModel } from '../model/paper.ts';

export const PAPER_PROPERTIES = {
  model: {},
  media: {},
  mediaWidthMm: { attribute: 'media-width-mm', type: Number },
  mediaLengthMm: { attribute: 'media-length-mm', type: Number },
  mediaGapMm: { attribute: 'media-gap-mm', type: Number },
  rendering: {},
  cutter: { type: Boolean },
} satisfies PropertyDeclarations;

/** Leaves out what is not set. A removed attribute leaves null behind. */
export function onlySet<Values extends object>(values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value != null && value !== '')) as Values;
}

function parseMedia(media: Media | string): Media {
  if (typeof media !== 'string') return media;
  try {
    return (media.startsWith('{') ? JSON.parse(media) : { kind: media }) as Media;
  } catch {
    return misuse('The media attribute must be continuous, gap, mark, or an object in JSON.');
  }
}

/** The attributes that describe the printer and its paper, which both elements take. */
export class PaperElement extends LitElement {
  static override properties: PropertyDeclarations = PAPER_PROPERTIES;

  /** `PV3` or `PV4`. */
  declare model?: PrinterModel;
  /** `continuous`, `gap` or `mark`, or a whole media object. */
  declare media?: Media['kind'] | Media;
  /** The head's full width when absent. */
  declare mediaWidthMm?: number;
  /** Length of one label, needed for gap and mark media. */
  declare mediaLengthMm?: number;
  /** The gap between labels, or the thickness of the mark. */
  declare mediaGapMm?: number;
  /** `auto` uses the printer's own fonts and barcodes where it can; `raster` draws everything. */
  declare rendering?: 'auto' | 'raster';
  /** The printer has a cutter. */
  declare cutter?: boolean;

  protected paperSettings(): RenderOptions {
    const sizes = onlySet({ widthMm: this.mediaWidthMm, lengthMm: this.mediaLengthMm, gapMm: this.mediaGapMm });
    const isGiven = this.media || Object.keys(sizes).length > 0;
    const media = isGiven ? { ...parseMedia(this.media || 'continuous'), ...sizes } : undefined;
    return onlySet({ model: this.model, media, rendering: this.rendering, cutter: this.cutter || undefined });
  }
}
