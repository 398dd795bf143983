import type { FlowPart } from '../../layout/flow.ts';
import { invalid } from '../../model/error.ts';
import { receiptFlow } from '../document/receipt.ts';
import { checkDocument } from '../document/schema.ts';
import { printDataFlow } from '../escapes/interpreter.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import type { Sequence } from './kind.ts';

function flowOf(part: unknown, { setup, readFile }: PlanContext): Promise<FlowPart[]> {
  if (typeof part === 'string') return printDataFlow(part, setup.paper);
  const document = checkDocument(part);
  if (document.type !== 'receipt') invalid('A sequence holds print data and receipts, not labels.');
  return receiptFlow(document, setup.paper, readFile);
}

export async function sequencePlan({ sequence }: Sequence, context: PlanContext): Promise<Plan> {
  const flows = await Promise.all(sequence.map((part) => flowOf(part, context)));
  return planFlow(flows.flat(), context.setup);
}
