import { describe, expect, test } from 'vitest';
import { ChosenFiles } from '../../../src/content/file/chosen-files.ts';
import { LAYOUTS, officePage } from '../../support/office-pages.ts';
import { barcodesOn, printed, PV4_LABELS } from './printed.ts';

const DOTS_PER_MM = 203 / 25.4;
/** Set VITE_OFFICE_SEEDS to try more. */
const SEEDS = Number(import.meta.env.VITE_OFFICE_SEEDS ?? 3);

const isIn = ({ xDots, yDots, widthDots, heightDots }, corner) => {
  const [x, y] = corner.map((mm) => mm * DOTS_PER_MM);
  return x >= xDots - 1 && x <= xDots + widthDots + 1 && y >= yDots - 1 && y <= yDots + heightDots + 1;
};

describe.each(Object.keys(LAYOUTS).map((layout, index) => [layout, index]))('labels %s', (layout, index) => {
  const seeds = Array.from({ length: SEEDS }, (_, count) => 100 * index + count);

  test.each(seeds)('each come out whole, upright and by themselves (seed %i)', async (seed) => {
    const { file, labels, stock, leavesOut, isWide } = officePage(layout, seed);
    const options = { ...PV4_LABELS, media: { ...PV4_LABELS.media, ...stock } };
    const { pages, warnings } = await printed(file, options);
    expect(await barcodesOn(pages)).toEqual(labels.map(({ codes }) => codes));
    expect(warnings.some(({ message }) => message.includes('left out'))).toBe(leavesOut);

    const { chosen } = await ChosenFiles.open([new File([file], 'page.pdf')]);
    const { value: arranged } = await chosen.arrange({}, options).next();
    arranged.cutOuts.forEach(({ view, fit }, number) => {
      const cornersIn = labels.map(({ corners }) => corners.filter((corner) => isIn(view.area, corner)).length);
      expect(cornersIn).toEqual(labels.map(({ corners }, other) => (other === number ? corners.length : 0)));
      if (!isWide) expect((fit.rotation + labels[number].turn) % 360).toBe(0);
    });
  });
});
