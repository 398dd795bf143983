import { holdContent, planContent, type Content, type PlannedContent } from './content.ts';
import type { Setup } from '../model/setup.ts';

export { preloadKinds } from './content.ts';

/** Plans content that no job will keep. */
export async function dryRun(content: Content, setup: Setup): Promise<PlannedContent> {
  return planContent(await holdContent(content), setup);
}
