import type { EncodedFace, FontChunks } from '../../fonts/chunk.ts';
import { Coverage } from '../../fonts/coverage.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { OposError } from '../../model/error.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';

/** A result, or the font chunks that have to come with the next try. */
export type Answer<Value> = { readonly value: Value } | { readonly lacking: readonly string[] };

/** The CSS name of a chunk's faces. It is private, as on the main thread they join the page's own fonts. */
export function familyOf(chunk: string): string {
  return `"sato-printer ${chunk}"`;
}

async function addFaces(chunk: string, faces: readonly EncodedFace[]): Promise<void> {
  const fontSet = (globalThis as { fonts?: FontFaceSet }).fonts ?? globalThis.document.fonts;
  const family = familyOf(chunk).slice(1, -1);
  const pause = timeSlicer();
  for (const { weight, base64 } of faces) {
    const bytes = latin1Bytes(atob(base64)) as Uint8Array<ArrayBuffer>;
    fontSet.add(await new FontFace(family, bytes, { weight: String(weight) }).load());
    await pause();
  }
}

/** The fonts that this thread has been sent. It cannot load any itself, so it notes which were asked for in vain. */
export class FontStore {
  readonly #installing = new Map<string, Promise<void>>();
  readonly #installed = new Set<string>();
  readonly #lacking = new Set<string>();
  #coverage: Coverage | undefined;

  /** Installs the chunks and runs the task. Its result counts only if it found every font that it wanted. */
  async attempt<Value>(chunks: FontChunks, task: () => Value): Promise<Answer<Value>> {
    for (const [name, chunk] of Object.entries(chunks)) {
      if ('coverage' in chunk) this.#coverage ??= new Coverage(chunk.coverage);
      else await this.#install(name, chunk.faces);
    }
    this.#lacking.clear();
    const value = task();
    return this.#lacking.size > 0 ? { lacking: [...this.#lacking] } : { value };
  }

  needCoverage(): Coverage | undefined {
    if (!this.#coverage) this.#lacking.add('coverage');
    return this.#coverage;
  }

  /** Whether all the chunks are here. */
  need(chunks: readonly string[]): boolean {
    const absent = chunks.filter((chunk) => !this.#installed.has(chunk));
    for (const chunk of absent) this.#lacking.add(chunk);
    return absent.length === 0;
  }

  async #install(name: string, faces: readonly EncodedFace[]): Promise<void> {
    const installing = this.#installing.get(name) ?? addFaces(name, faces);
    this.#installing.set(name, installing);
    try {
      await installing;
      this.#installed.add(name);
    } catch (cause) {
      this.#installing.delete(name);
      const message = `The browser refused the font "${name}". Allow web fonts for this site and print again.`;
      throw new OposError('load-failed', message, { cause });
    }
  }
}
