// A small PDF can ask for endless work: forms that each draw another many times, or a picture of a billion pixels.
// All PDFs share one reader, so such a page is given up before it holds up the others.
import { limits, OperatorList, PartialEvaluator } from 'virtual:pdfjs-parser';
import { MAX_IMAGE_PIXELS } from '../../../../model/limits.ts';
import type { PdfFailure } from '../protocol.ts';

/** In operators. A sheet of 65 labels that draws each module of each matrix code by itself has about 100,000. */
const MAX_WORK = 600_000;
/** A form costs as much as so many operators. A transparent one is drawn on a canvas of its own. */
const FORM_WORK = { plain: 20, transparent: 600 };

/** Counts what pdf.js does. There can be one only, since pdf.js does not say which document it is working on. */
export class Workload {
  #work = 0;
  #excess: PdfFailure | undefined;

  constructor() {
    // pdf.js catches what is thrown here and goes on with the rest of the page, so the excess is noted too.
    const giveUp = (excess: PdfFailure): never => {
      throw new RangeError((this.#excess ??= excess));
    };
    const add = (work: number): void => {
      this.#work += work;
      if (this.#work > MAX_WORK) giveUp('too-complex');
    };

    limits.checkPicture = (width, height) => {
      if (width * height > MAX_IMAGE_PIXELS) giveUp('huge-picture');
    };

    const { addOp } = OperatorList.prototype;
    OperatorList.prototype.addOp = function (...args) {
      add(1);
      addOp.apply(this, args);
    };

    const { buildFormXObject } = PartialEvaluator.prototype;
    PartialEvaluator.prototype.buildFormXObject = async function (resources, form, ...rest) {
      add(form.dict.has('Group') ? FORM_WORK.transparent : FORM_WORK.plain);
      await buildFormXObject.call(this, resources, form, ...rest);
    };
  }

  /** The limit that was passed since the last `reset`, if any. */
  get excess(): PdfFailure | undefined {
    return this.#excess;
  }

  reset(): void {
    this.#work = 0;
    this.#excess = undefined;
  }
}
