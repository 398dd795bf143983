import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import { labelPlan } from './label.ts';
import { receiptFlow } from './receipt.ts';
import { checkDocument } from './schema.ts';

/** A wrong document is refused whole, with the path of its first fault. */
export async function documentPlan(value: unknown, { setup, readFile }: PlanContext): Promise<Plan> {
  const checked = checkDocument(value);
  if (checked.type === 'label') return labelPlan(checked, setup, readFile);
  return planFlow(await receiptFlow(checked, setup.paper, readFile), setup);
}
