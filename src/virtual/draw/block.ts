import type { Bitmap } from '../../model/bitmap.ts';
import { box } from '../../model/box.ts';
import type { Fields } from '../fields.ts';
import type { Firmware } from '../firmware.ts';
import type { Drawing } from '../image-buffer.ts';
import { boundsOf, fill, frameBitmap } from '../paint.ts';
import { LONGEST_PAGE_DOTS } from '../settings.ts';
import { blankDrawing } from './placement.ts';

const MODES = { O: 'or', E: 'invert', D: 'erase', S: 'slope', B: 'frame' } as const;

/** Draws a sloping line, whose thickness is measured downwards. */
function slopeBitmap(widthDots: number, dropDots: number, thicknessDots: number, rises: boolean): Bitmap {
  const bitmap = blankDrawing(widthDots, dropDots + thicknessDots);
  const topAt = (step: number): number => Math.round((step * dropDots) / widthDots);
  for (let step = 0; step < widthDots; step++) {
    const heightDots = Math.max(thicknessDots, topAt(step + 1) - topAt(step));
    fill(bitmap, box(rises ? widthDots - 1 - step : step, topAt(step), 1, heightDots));
  }
  return bitmap;
}

/** `BD`: a rectangle that is filled, inverted or erased, a frame, or a slanted line. */
export function drawBlock(fields: Fields, _settings: unknown, { blockCorner }: Firmware): Drawing {
  const measure = (name: string, least = 0): number => fields.integer(name, least, LONGEST_PAGE_DOTS);
  const [x1, y1, x2, y2] = [measure('x1'), measure('y1'), measure('x2'), measure('y2')];
  const mode = fields.choice('mode', MODES);
  const isLine = mode === 'slope' || mode === 'frame';
  const thicknessDots = isLine || fields.hasParameter ? measure('thickness', isLine ? 1 : 0) : 0;
  fields.end();
  const cornerDots = blockCorner === 'inside' && mode !== 'slope' ? 1 : 0;
  const widthDots = Math.abs(x2 - x1) + cornerDots;
  const heightDots = Math.abs(y2 - y1) + cornerDots;
  const place = { kind: 'shape', xDots: Math.min(x1, x2), yDots: Math.min(y1, y2) } as const;
  if (mode === 'frame') return { ...place, bitmap: frameBitmap(widthDots, heightDots, thicknessDots), blend: 'or' };
  if (mode === 'slope') {
    return { ...place, bitmap: slopeBitmap(widthDots, heightDots, thicknessDots, x1 < x2 !== y1 < y2), blend: 'or' };
  }
  const bitmap = blankDrawing(widthDots, heightDots);
  fill(bitmap, boundsOf(bitmap));
  return { ...place, bitmap, blend: mode };
}
