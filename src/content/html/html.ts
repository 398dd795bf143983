// All that HTML needs beyond the snapshot. It loads as one part, on first use.
export { captureSnapshot, captureSource } from './capture/capture.ts';
export { planHtml } from './render/plan.ts';
