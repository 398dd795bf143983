import { paginate } from '../layout/flow.ts';
import { planOf, type Plan, type Setup } from '../pipeline/plan.ts';
import { labelPlan } from './label.ts';
import type { ImageLoader } from './pictures.ts';
import { receiptFlow } from './receipt.ts';
import { checkDocument } from './schema.ts';

/** A wrong document is refused whole, with the path of its first fault. */
export async function documentPlan(value: unknown, setup: Setup, loadImage: ImageLoader): Promise<Plan> {
  const checked = checkDocument(value);
  if (checked.type === 'label') return labelPlan(checked, setup, loadImage);
  const { sheets } = await paginate(await receiptFlow(checked, setup.paper, loadImage), setup.paper, setup.hasCutter);
  return planOf(sheets);
}
