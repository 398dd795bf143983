import type { Block } from '../../layout/block.ts';
import { box } from '../../model/box.ts';
import type { RuleBlock } from './types.ts';

const RULE_HEIGHT_DOTS = 20;
const DASH_DOTS = 8;
const DASH_GAP_DOTS = 4;
/** Top and thickness of each stroke. */
const STROKES = {
  solid: [[6, 2]],
  dashed: [[6, 2]],
  double: [
    [3, 2],
    [9, 2],
  ],
  thick: [[5, 5]],
} as const;

export function ruleBlock({ style = 'solid' }: RuleBlock, widthDots: number): Block {
  const pitchDots = style === 'dashed' ? DASH_DOTS + DASH_GAP_DOTS : widthDots;
  const items = STROKES[style].flatMap(([topDots, thicknessDots]) =>
    Array.from({ length: Math.ceil(widthDots / pitchDots) }, (_, index) => {
      const lengthDots = Math.min(style === 'dashed' ? DASH_DOTS : widthDots, widthDots - index * pitchDots);
      return { kind: 'fill', color: 'black', box: box(index * pitchDots, topDots, lengthDots, thicknessDots) } as const;
    }),
  );
  return { widthDots, heightDots: RULE_HEIGHT_DOTS, items };
}
