// Sizes of paper, and limits.
export { MAX_LABEL_LENGTH_DOTS, MAX_LABELS_PER_JOB } from '../model/limits.ts';
export { DOTS_PER_MM, HEAD_WIDTH_DOTS, mmToDots, paperFor, type Paper } from '../model/paper.ts';
export { setupFor } from '../print/setup.ts';
