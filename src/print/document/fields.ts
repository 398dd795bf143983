// The `{{fields}}` of a label: what the rest of the library and the app use of the folder `fields/`.
export { BUILT_IN_NAMES, fieldValue } from './fields/evaluate.ts';
export { FILTER_NAMES, filterNamed, type FilterName } from './fields/filters.ts';
export { isLocale } from './fields/formats.ts';
export { fillRows, quantityOf, type FieldFault, type FilledRow } from './fields/rows.ts';
export { writeField, type Field, type FilterCall, type Operand } from './fields/syntax.ts';
export {
  fieldsOf,
  fieldTexts,
  fill,
  hasFields,
  MAX_ITEM_CHARS,
  parsedFieldsOf,
  parseTemplateText,
  previewField,
  templateOf,
  usesCounter,
} from './fields/templates.ts';
