import { msg } from '../../messages/message.ts';
import type { EncodedFace, FontChunks } from '../../fonts/chunk.ts';
import { Coverage } from '../../fonts/coverage.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { OposError } from '../../model/error.ts';
import type { Face, OwnFont } from '../../model/font.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { requireCanvas } from './outline.ts';

/** A result, or the font chunks that have to come with the next try. */
export type Answer<Value> = { readonly value: Value } | { readonly lacking: readonly string[] };

const REGULAR_WEIGHT = 400;

/** The CSS name of a chunk's faces. It is private, as on the main thread they join the page's own fonts. */
export function familyOf(chunk: string): string {
  return `"sato-printer ${chunk}"`;
}

async function addFace(chunk: string, bytes: BufferSource, weight: number): Promise<void> {
  const fontSet = (globalThis as { fonts?: FontFaceSet }).fonts ?? globalThis.document.fonts;
  const family = familyOf(chunk).slice(1, -1);
  fontSet.add(await new FontFace(family, bytes, { weight: String(weight) }).load());
}

async function addBundledFaces(chunk: string, faces: readonly EncodedFace[]): Promise<void> {
  const yieldIfDue = timeSlicer();
  try {
    for (const { weight, base64 } of faces) {
      await addFace(chunk, latin1Bytes(atob(base64)) as Uint8Array<ArrayBuffer>, weight);
      await yieldIfDue();
    }
  } catch (cause) {
    const message = msg('The browser refused the font "{font}". Allow web fonts for this site and print again.', {
      font: chunk,
    });
    throw new OposError('load-failed', message, { cause });
  }
}

async function addOwnFont({ id, file }: OwnFont): Promise<void> {
  try {
    await addFace(id, await file.arrayBuffer(), REGULAR_WEIGHT);
  } catch (cause) {
    const message = msg('The browser cannot read this as a font. Give a TrueType, OpenType, WOFF or WOFF2 file.');
    throw new OposError('invalid', message, { cause });
  }
}

/** The fonts that this thread has been sent. A worker cannot load fonts, so the store lists those that a task lacked, for the page to send. */
export class FontStore {
  readonly #installing = new Map<string, Promise<void>>();
  readonly #installed = new Set<string>();
  readonly #lacking = new Set<string>();
  #coverage: Coverage | undefined;

  /** Installs the chunks and runs the task. Its result counts only if it found every font that it wanted. */
  async attempt<Value>(chunks: FontChunks, task: () => Value): Promise<Answer<Value>> {
    for (const [name, chunk] of Object.entries(chunks)) {
      if ('coverage' in chunk) this.#coverage ??= new Coverage(chunk.coverage);
      else await this.#install(name, () => addBundledFaces(name, chunk.faces));
    }
    this.#lacking.clear();
    const value = task();
    return this.#lacking.size > 0 ? { lacking: [...this.#lacking] } : { value };
  }

  /** Installs the documents' own fonts among the faces. */
  async installOwnFonts(faces: readonly Face[]): Promise<void> {
    for (const { font } of faces) {
      if (typeof font !== 'object' || this.#installed.has(font.id)) continue;
      requireCanvas();
      await this.#install(font.id, () => addOwnFont(font));
    }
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

  async #install(name: string, add: () => Promise<void>): Promise<void> {
    const installing = this.#installing.get(name) ?? add();
    this.#installing.set(name, installing);
    try {
      await installing;
      this.#installed.add(name);
    } catch (error) {
      this.#installing.delete(name);
      throw error;
    }
  }
}
