import type { FlowPart } from '../../layout/flow.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import { refuse } from './fault.ts';
import { labelPlan } from './label.ts';
import { receiptFlow } from './receipt.ts';
import { checkDocument } from './schema.ts';

/** The rows of a receipt, for content that sets other rows before or after it. */
export function documentFlow(value: unknown, { setup, readFile }: PlanContext): Promise<FlowPart[]> {
  const checked = checkDocument(value);
  if (checked.type === 'label') refuse('type', 'must be "receipt" here.');
  return receiptFlow(checked, setup.paper, readFile);
}

/** A wrong document is refused whole, with the path of its first fault. */
export async function documentPlan(value: unknown, context: PlanContext): Promise<Plan> {
  const checked = checkDocument(value);
  if (checked.type === 'label') return labelPlan(checked, context);
  return planFlow(await receiptFlow(checked, context.setup.paper, context.readFile), context.setup);
}
