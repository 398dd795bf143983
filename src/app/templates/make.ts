import type { Frame, LabelDocument } from '../../index.ts';
import { TEMPLATE_HEADER, type Template, type Values } from './template.ts';

export function frame(xMm: number, yMm: number, widthMm: number, heightMm: number): Frame {
  return { xMm, yMm, widthMm, heightMm };
}

export function template(name: string, label: Omit<LabelDocument, 'version' | 'type'>, sample: Values): Template {
  return { ...TEMPLATE_HEADER, name, builtInName: name, label: { version: 1, type: 'label', ...label }, sample };
}
