import { fontKey, NO_METRICS, type Face, type GlyphMetrics } from '../../model/font.ts';
import { measureTexts } from '../../raster/client.ts';

/** The size of a letter or a word in one face. It is filled in by the next `Measurer.measure`. */
export interface MeasuredText {
  readonly text: string;
  metrics: GlyphMetrics;
  /** The kerning, by the letter that follows. */
  kerningsEm?: Map<MeasuredText, number>;
}

/** All that is known of one face, and what is still to be measured. */
interface FaceTable {
  readonly face: Face;
  readonly known: Map<string, MeasuredText>;
  readonly texts: MeasuredText[];
  readonly pairs: [MeasuredText, MeasuredText][];
}

/** Gathers what layout will ask about, so that one call to the worker answers it all. Nothing is measured twice. */
export class Measurer {
  readonly #byKey = new Map<string, FaceTable>();
  /** This cache saves making a key for each letter. */
  readonly #byFace = new WeakMap<Face, FaceTable>();
  #lastMeasuring: Promise<void> = Promise.resolve();

  want(text: string, face: Face): MeasuredText {
    const table = this.#tableOf(face);
    let measured = table.known.get(text);
    if (!measured) {
      measured = { text, metrics: NO_METRICS };
      table.known.set(text, measured);
      table.texts.push(measured);
    }
    return measured;
  }

  wantKerning(first: MeasuredText, second: MeasuredText, face: Face): void {
    first.kerningsEm ??= new Map();
    if (first.kerningsEm.has(second)) return;
    first.kerningsEm.set(second, 0);
    this.#tableOf(face).pairs.push([first, second]);
  }

  /** Resolves when all that was wanted so far is filled in. Calls take turns, since one may want what another asked for. */
  measure(): Promise<void> {
    const measureWanted = (): Promise<void> => this.#measureWanted();
    this.#lastMeasuring = this.#lastMeasuring.then(measureWanted, measureWanted);
    return this.#lastMeasuring;
  }

  async #measureWanted(): Promise<void> {
    const tables = [...this.#byKey.values()].filter(({ texts, pairs }) => texts.length + pairs.length > 0);
    if (tables.length === 0) return;
    const answers = await measureTexts(
      tables.map(({ face, texts, pairs }) => ({
        face,
        texts: texts.map(({ text }) => text),
        pairs: pairs.map(([first, second]) => [first.text, second.text]),
      })),
    );
    // Only what was answered leaves the lists. A failed call leaves them whole for the next.
    answers.forEach(({ metrics, kerningsEm }, index) => {
      const { texts = [], pairs = [] } = tables[index] ?? {};
      texts.splice(0, metrics.length).forEach((measured, at) => (measured.metrics = metrics[at] ?? NO_METRICS));
      pairs.splice(0, kerningsEm.length).forEach(([first, second], at) => {
        first.kerningsEm?.set(second, kerningsEm[at] ?? 0);
      });
    });
  }

  #tableOf(face: Face): FaceTable {
    let table = this.#byFace.get(face);
    if (table) return table;
    const { font, bold, cjk, isTabular } = face;
    const key = [fontKey(face), bold, cjk, isTabular].join();
    table = this.#byKey.get(key) ?? { face: { font, bold, cjk, isTabular }, known: new Map(), texts: [], pairs: [] };
    this.#byKey.set(key, table);
    this.#byFace.set(face, table);
    return table;
  }
}
