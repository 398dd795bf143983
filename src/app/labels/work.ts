export { isSameTemplate, LabelsPart, labelsState as work, STEPS } from './labels-state.ts';
