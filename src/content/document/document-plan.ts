import type { FlowPart } from '../../layout/flow.ts';
import { loadBidi } from '../../layout/prose/paragraph-reader.ts';
import { loadShaping } from '../../layout/text-style.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import { formError } from './fault.ts';
import { labelPlan } from './label.ts';
import { receiptRows } from './receipt.ts';
import { checkDocument } from './schema.ts';

export function preloadText(): Promise<unknown> {
  return Promise.all([loadBidi(), loadShaping()]);
}

/** The rows of a receipt, for content that sets other rows before or after it. */
export function documentFlow(value: unknown, context: PlanContext): Promise<FlowPart[]> {
  const checked = checkDocument(value);
  if (checked.type === 'label') throw formError('type', 'must be "receipt" here.');
  return receiptRows(checked, context);
}

/** A wrong document is refused whole, with the path of its first fault. */
export async function documentPlan(value: unknown, context: PlanContext): Promise<Plan> {
  const checked = checkDocument(value);
  if (checked.type === 'label') return labelPlan(checked, context);
  return planFlow(await receiptRows(checked, context), context.setup);
}
