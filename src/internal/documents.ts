// The rules of a document, which the designer and the sheet reader check a row against before it prints.
export { checkDigitOf } from '../barcode/data-rules.ts';
export { FONT_A } from '../layout/text-style.ts';
export { SYMBOLOGIES } from '../model/barcode.ts';
export {
  BUILT_IN_NAMES,
  fieldsOf,
  FILTER_NAMES,
  filterNamed,
  parsedFieldsOf,
  parseTemplateText,
  previewField,
  quantityOf,
  templateOf,
  usesCounter,
  writeField,
  type Field,
  type FilterCall,
  type FilterName,
  type Operand,
} from '../print/document/fields.ts';
export { checkLabel, type LabelFault, type LabelWarning } from '../print/document/label-check.ts';
export { frameOf, printedSizeOf } from '../print/document/label-items.ts';
export { checkDocument } from '../print/document/schema.ts';
