import type { LabelDocument, LabelItem } from '../../../index.ts';
import { blankTemplate } from '../../templates/built-in.ts';
import { parseTemplate, type Values } from '../../templates/template.ts';

/** Copied items, with the examples and the fonts that they need on another label. */
export interface Clip {
  readonly items: readonly LabelItem[];
  readonly sample: Values;
  readonly fonts?: LabelDocument['fonts'];
}

/** For the system's clipboard, which carries items to another tab. It is a template file in all but its name. */
export function clipText({ items, sample, fonts }: Clip): string {
  return JSON.stringify({ ...blankTemplate(), label: { ...blankTemplate().label, items, fonts }, sample });
}

/** Undefined for any text that `clipText` did not make. */
export function parseClip(text: string): Clip | undefined {
  try {
    const { label, sample } = parseTemplate(JSON.parse(text));
    return { items: label.items, fonts: label.fonts, sample };
  } catch {
    return undefined;
  }
}
