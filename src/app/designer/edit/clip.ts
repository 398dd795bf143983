import type { LabelDocument, LabelItem } from '../../../index.ts';
import { blankTemplate } from '../../templates/built-in.ts';
import { parseTemplate, type Values } from '../../templates/template.ts';

/** Copied items, with the examples and the fonts that they need on another label. */
export interface Clip {
  readonly items: readonly LabelItem[];
  readonly sample: Values;
  readonly fonts?: LabelDocument['fonts'];
}

/** Writes items as a template file, so that the system's clipboard can carry them to another tab. */
export function clipText({ items, sample, fonts }: Clip): string {
  return JSON.stringify({ ...blankTemplate(), label: { ...blankTemplate().label, items, fonts }, sample });
}

/** Gives nothing for a text that `clipText` did not make. */
export function parseClip(text: string): Clip | undefined {
  try {
    const { label, sample } = parseTemplate(JSON.parse(text));
    return { items: label.items, fonts: label.fonts, sample };
  } catch {
    return undefined;
  }
}
