import { box } from '../../../model/box.ts';
import type { GraphicContent, ShapeContent } from '../label.ts';
import { fillMark, type Drawing, type Mark, type OutlineMark } from './figure.ts';

/** How far a corner with these radii lies from the side, at a distance from the top or the bottom. */
function cornerInset(acrossDots: number, downDots: number, distanceDots: number): number {
  return distanceDots >= downDots ? 0 : acrossDots * (1 - Math.sqrt(1 - (1 - distanceDots / downDots) ** 2));
}

/** Outlines a box with round corners. An ellipse is drawn as a box whose corners meet. */
function roundedSpans({
  shape,
  widthDots,
  heightDots,
  thicknessDots,
  cornerDots,
}: ShapeContent): OutlineMark['spansAt'] {
  const [acrossDots, downDots] = shape === 'ellipse' ? [widthDots / 2, heightDots / 2] : [cornerDots, cornerDots];
  const [innerAcrossDots, innerDownDots] = [Math.max(0, acrossDots - thicknessDots), downDots - thicknessDots];
  return (yDots) => {
    const distanceDots = Math.min(yDots, heightDots - yDots);
    const outer = cornerInset(acrossDots, downDots, distanceDots);
    if (distanceDots < thicknessDots) return [[outer, widthDots - outer]];
    const inner = thicknessDots + cornerInset(innerAcrossDots, innerDownDots, distanceDots - thicknessDots);
    return [
      [outer, inner],
      [widthDots - inner, widthDots - outer],
    ];
  };
}

/** The thickness of a diagonal is measured across, and reaches out of its frame to the right. */
function diagonalMark({ shape, widthDots, heightDots, thicknessDots }: ShapeContent): Mark {
  const spansAt: OutlineMark['spansAt'] = (yDots) => {
    const leftDots = widthDots * (shape === 'falling' ? yDots / heightDots : 1 - yDots / heightDots);
    return [[leftDots, leftDots + thicknessDots]];
  };
  return { kind: 'outline', box: box(0, 0, widthDots + thicknessDots, heightDots), spansAt };
}

/** The four sides do not overlap, or a reversed frame would lose its corners. */
function sideMarks({ widthDots, heightDots, thicknessDots }: ShapeContent): Mark[] {
  const betweenDots = heightDots - 2 * thicknessDots;
  return [
    fillMark(0, 0, widthDots, thicknessDots),
    fillMark(0, heightDots - thicknessDots, widthDots, thicknessDots),
    fillMark(0, thicknessDots, thicknessDots, betweenDots),
    fillMark(widthDots - thicknessDots, thicknessDots, thicknessDots, betweenDots),
  ];
}

export function drawShape(content: ShapeContent): Drawing {
  const { shape, widthDots, heightDots, thicknessDots, cornerDots, isWhite } = content;
  const whole = box(0, 0, widthDots, heightDots);
  const isSolid = shape === 'box' && 2 * thicknessDots >= Math.min(widthDots, heightDots);
  let marks: Mark[];
  if (shape === 'rising' || shape === 'falling') marks = [diagonalMark(content)];
  else if (shape === 'ellipse' || cornerDots > 0)
    marks = [{ kind: 'outline', box: whole, spansAt: roundedSpans(content) }];
  else marks = isSolid ? [{ kind: 'fill', box: whole }] : sideMarks(content);
  const figure = { widthDots, heightDots, baselineDots: heightDots, marks };
  return { role: isSolid || isWhite ? 'rule' : 'frame', figure };
}

export function drawGraphic({ graphic: { widthDots, heightDots, ink }, scaleX, scaleY }: GraphicContent): Drawing {
  const marks: Mark[] = [];
  if (ink) {
    const { bitmap, xDots, yDots } = ink;
    const inked = box(xDots * scaleX, yDots * scaleY, bitmap.widthDots * scaleX, bitmap.heightDots * scaleY);
    marks.push({ kind: 'picture', box: inked, bitmap });
  }
  const size = { widthDots: widthDots * scaleX, heightDots: heightDots * scaleY };
  return { role: 'picture', figure: { ...size, baselineDots: size.heightDots, marks } };
}
