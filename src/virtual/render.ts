import type { PrinterModel } from '../model/paper.ts';
import { Interpreter, MAX_PICTURE_BYTES } from './interpreter.ts';
import { configure } from './options.ts';
import { Parser } from './parser.ts';
import { pageOfRun, type PrintedPage, type PrintRun } from './print-run.ts';
import type { Problem } from './problems.ts';

/**
 * Runs a stream on a printer just switched on, one command for each step, so that the caller can pause or stop.
 * A step gives what its command prints, if anything.
 */
export function* stepThroughSlcs(
  bytes: Uint8Array,
  model: PrinterModel,
  problems: Problem[] = [],
): Generator<PrintRun | undefined, void> {
  const interpreter = new Interpreter(configure({ model }), (kind, message) => problems.push({ kind, message }));
  const parser = new Parser(MAX_PICTURE_BYTES);
  while (parser.position < bytes.length) {
    const token = parser.read(bytes, parser.position, bytes.length);
    yield token && interpreter.execute(token);
  }
  if (!parser.isBetweenCommands) problems.push({ kind: 'malformed', message: 'The stream ends inside a command.' });
}

/** The paper that a whole stream gives on a printer just switched on. */
export function renderSlcs(bytes: Uint8Array, model: PrinterModel): { pages: PrintedPage[]; problems: Problem[] } {
  const pages: PrintedPage[] = [];
  const problems: Problem[] = [];
  for (const run of stepThroughSlcs(bytes, model, problems)) {
    for (let ordinal = 1; run && ordinal <= run.count; ordinal++) pages.push(pageOfRun(run, ordinal, 0));
  }
  return { pages, problems };
}
