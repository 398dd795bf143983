import { documentKind } from '../document/kind.ts';
import type { PlanContext } from '../kind.ts';
import type { Plan } from '../plan.ts';

export function textPlan(text: string, context: PlanContext): Promise<Plan> {
  return documentKind.plan({ version: 1, type: 'receipt', blocks: [{ type: 'text', text }] }, context);
}
