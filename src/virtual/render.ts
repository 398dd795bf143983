import type { PrinterModel } from '../model/paper.ts';
import { Interpreter, MAX_PICTURE_BYTES } from './interpreter.ts';
import { configure } from './options.ts';
import { Parser } from './parser.ts';
import { pageOfRun, type PrintedPage } from './print-run.ts';
import type { Problem } from './problems.ts';

/** The paper that a whole stream gives on a printer just switched on. */
export function renderSlcs(bytes: Uint8Array, model: PrinterModel): { pages: PrintedPage[]; problems: Problem[] } {
  const pages: PrintedPage[] = [];
  const problems: Problem[] = [];
  const interpreter = new Interpreter(configure({ model }), (kind, message) => problems.push({ kind, message }));
  const parser = new Parser(MAX_PICTURE_BYTES);
  while (parser.position < bytes.length) {
    const token = parser.read(bytes, parser.position, bytes.length);
    const run = token && interpreter.execute(token);
    for (let ordinal = 1; run && ordinal <= run.count; ordinal++) pages.push(pageOfRun(run, ordinal, 0));
  }
  if (!parser.isBetweenCommands) problems.push({ kind: 'malformed', message: 'The stream ends inside a command.' });
  return { pages, problems };
}
