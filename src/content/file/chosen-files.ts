import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { invalid, misuse } from '../../model/error.ts';
import { arrangeFiles, type ArrangedPage } from './arrange.ts';
import { holdFile } from './hold.ts';
import { openFile } from './open-file.ts';
import type { SourceFile, SourcePage } from './source.ts';
import { surveyPage, type Survey } from './survey.ts';
import type { FileOptions, FileWithOptions } from './types.ts';
import { setupFor, type RenderOptions } from '../../model/setup.ts';

interface ChosenFile {
  readonly name: string;
  readonly blob: Blob;
  readonly source: SourceFile;
}

function about(name: string): (error: unknown) => never {
  return (error) => invalid(msg('“{name}” cannot be printed. {why}', { name, why: wordingOf(error) }));
}

async function choose(file: File): Promise<ChosenFile> {
  const blob = await holdFile({ source: file });
  return { name: file.name, blob, source: await openFile(blob) };
}

/** Several files held open while a person chooses how to print them, with their pages numbered through from 1. */
export class ChosenFiles {
  readonly #files: readonly ChosenFile[];
  /** Kept so that changing an option does not draw every page again. */
  readonly #surveys = new Map<number, Survey>();

  private constructor(files: readonly ChosenFile[]) {
    this.#files = files;
  }

  /** `faults` names the files that cannot be read, and says why. */
  static async open(files: readonly File[]): Promise<{ chosen: ChosenFiles | undefined; faults: Message[] }> {
    const results = await Promise.allSettled(files.map((file) => choose(file).catch(about(file.name))));
    const opened = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
    const faults = results.flatMap((result) => (result.status === 'rejected' ? wordingOf(result.reason) : []));
    return { chosen: opened.length > 0 ? new ChosenFiles(opened) : undefined, faults };
  }

  get names(): string[] {
    return this.#files.map(({ name }) => name);
  }

  get pageCount(): number {
    return this.#files.reduce((sum, { source }) => sum + source.pageCount, 0);
  }

  /** Arranges the pages just as printing them will. */
  arrange(options: FileOptions, paper: RenderOptions): AsyncIterable<ArrangedPage> {
    const sources = this.#files.map(({ source }) => source);
    return arrangeFiles(sources, options, setupFor(paper).paper, (page, number) => this.#survey(page, number));
  }

  content(options: FileOptions): FileWithOptions {
    return { ...options, file: this.#files.map(({ blob }) => blob) };
  }

  /** One page alone, which a preview can show without opening the other files. */
  contentOfPage(number: number, options: FileOptions): FileWithOptions {
    const { file, pageInFile } = this.#locate(number);
    const crop =
      typeof options.crop === 'object'
        ? options.crop.flatMap(({ page = number, ...rectangle }) => (page === number ? rectangle : []))
        : options.crop;
    return { ...options, crop, pages: pageInFile, file: file.blob };
  }

  #locate(number: number): { file: ChosenFile; pageInFile: number } {
    let pageInFile = number;
    for (const file of this.#files) {
      if (pageInFile <= file.source.pageCount) return { file, pageInFile };
      pageInFile -= file.source.pageCount;
    }
    return misuse(`There is no page ${number}.`);
  }

  async #survey(page: SourcePage, number: number): Promise<Survey> {
    // A picture of an office page has another size when it is not cropped.
    const kept = this.#surveys.get(number);
    const survey =
      kept?.layout.page.widthDots === page.widthDots
        ? kept
        : await surveyPage(page).catch(about(this.#locate(number).file.name));
    this.#surveys.set(number, survey);
    return survey;
  }
}
