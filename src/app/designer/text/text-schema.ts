// Pieces of a label's text as a ProseMirror document, and back.
import { Schema, type DOMOutputSpec, type MarkSpec, type Node } from 'prosemirror-model';
import { describeField } from './field-words.ts';
import { fieldIn, type Chip, type Look, type Piece } from './pieces.ts';

/** Each is a mark, whose value the style sheet reads from a data attribute. */
const LOOK_PROPERTIES = ['bold', 'italic', 'underline', 'strike', 'raised', 'scale', 'font'] satisfies (keyof Look)[];

function markSpec(property: keyof Look): MarkSpec {
  const shown = (value: unknown): string => {
    if (property !== 'scale') return String(value);
    return Number(value) < 1 ? 'smaller' : 'larger';
  };
  return { attrs: { value: {} }, toDOM: ({ attrs }) => ['span', { [`data-${property}`]: shown(attrs.value) }, 0] };
}

export function chipIn({ attrs }: Node): Chip {
  return { written: attrs.written as string, hasSmallCents: attrs.hasSmallCents as boolean };
}

function chipElement(node: Node): DOMOutputSpec {
  const { written } = chipIn(node);
  const field = fieldIn(written);
  return ['span', { class: 'chip' }, field ? describeField(field) : written];
}

export const schema = new Schema<'doc' | 'text' | 'chip' | 'lineBreak'>({
  nodes: {
    doc: { content: 'inline*' },
    text: { group: 'inline' },
    chip: {
      group: 'inline',
      inline: true,
      atom: true,
      attrs: { written: {}, hasSmallCents: { default: false } },
      toDOM: chipElement,
      leafText: (node) => chipIn(node).written,
    },
    lineBreak: {
      group: 'inline',
      inline: true,
      selectable: false,
      toDOM: () => ['br'],
      parseDOM: [{ tag: 'br' }],
      leafText: () => '\n',
    },
  },
  marks: Object.fromEntries(LOOK_PROPERTIES.map((property) => [property, markSpec(property)])),
});

export function nodesOf(pieces: readonly Piece[]): Node[] {
  return pieces.flatMap(({ content, look }) => {
    const marks = Object.entries(look).map(([property, value]) => schema.mark(property, { value }));
    if (typeof content !== 'string') return schema.node('chip', content, undefined, marks);
    const parts = content.split(/(\n)/).filter(Boolean);
    return parts.map((part) =>
      part === '\n' ? schema.node('lineBreak', null, undefined, marks) : schema.text(part, marks),
    );
  });
}

export function lookOf({ marks }: Node): Look {
  return Object.fromEntries(marks.map(({ type, attrs }) => [type.name, attrs.value]));
}

export function piecesIn(doc: Node): Piece[] {
  return doc.children.map((node) => ({
    content: node.type === schema.nodes.chip ? chipIn(node) : (node.text ?? '\n'),
    look: lookOf(node),
  }));
}
