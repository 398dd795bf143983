// The rules of a document, which the designer and the sheet reader check a row against before it prints.
export { checkDigitOf } from '../barcode/data-rules.ts';
export { FONT_A } from '../layout/text-style.ts';
export {
  fieldsOf,
  isComputed,
  parsedFieldsOf,
  parseTemplateText,
  previewField,
  templateOf,
  usesCounter,
} from '../content/document/templates.ts';
export { explained } from '../content/document/fault.ts';
export { kindsOf } from '../content/document/kinds.ts';
export { quantityOf, type LabelFault } from '../content/document/rows.ts';
export { checkLabel, type LabelWarning } from '../content/document/label-check.ts';
export { frameOf, printedSizeOf } from '../content/document/label-items.ts';
export { checkDocument } from '../content/document/schema.ts';
