import { documentFlow } from '../document/document-plan.ts';
import { printDataFlow } from '../escapes/interpreter.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import type { Sequence } from './kind.ts';

export async function sequencePlan({ sequence }: Sequence, context: PlanContext): Promise<Plan> {
  const { setup } = context;
  const flows = await Promise.all(
    sequence.map((part) => (typeof part === 'string' ? printDataFlow(part, setup.paper) : documentFlow(part, context))),
  );
  return planFlow(flows.flat(), setup);
}
