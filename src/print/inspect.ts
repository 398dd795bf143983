import type { PrintWarning } from '../model/warning.ts';
import type { Content } from './content.ts';
import { loadDryRun } from './lazy-parts.ts';
import { countPages } from '../content/plan.ts';
import { setupFor, type RenderOptions } from '../model/setup.ts';

export interface Inspection {
  /** Labels, or lengths of continuous paper. */
  readonly pageCount: number;
  readonly warnings: readonly PrintWarning[];
}

/** Lays the content out and prints nothing. It needs no printer, and rejects whatever a print would reject. */
export async function inspect(content: Content, options: RenderOptions = {}): Promise<Inspection> {
  const setup = setupFor(options);
  const { dryRun } = await loadDryRun();
  const { plan, warnings } = await dryRun(content, setup);
  return { pageCount: countPages(plan), warnings };
}
