import type { FlowPart } from '../../layout/flow.ts';
import { linesBlock, wrapWords } from '../../layout/paragraph.ts';
import { blockRow } from '../../layout/row.ts';
import { FONT_A, LINE_GAP_DOTS, PLAIN_STYLE, styledCells } from '../../layout/text-style.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { planFlow, type Plan } from '../plan.ts';
import type { Setup } from '../../model/setup.ts';

/** Gives the paper of a receipt's text block, for text that needs no shaping, reordering or tab stops. */
export async function simpleTextPlan(text: string, setup: Setup): Promise<Plan> {
  const { widthDots } = setup.paper;
  const format = { widthDots, side: 'left', gapDots: LINE_GAP_DOTS, emptyLineDots: FONT_A.heightDots } as const;
  const yieldIfDue = timeSlicer();
  const flow: FlowPart[] = [];
  for (const paragraph of text.split('\n')) {
    for (const line of wrapWords(styledCells(paragraph, PLAIN_STYLE), widthDots)) {
      flow.push(blockRow(linesBlock([line], format), 'left'));
    }
    await yieldIfDue();
  }
  return planFlow([...flow, { kind: 'cut', feedsFirst: true }], setup);
}
