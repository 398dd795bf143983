import { OposError } from '../model/error.ts';
import type { PrinterModel } from '../model/paper.ts';
import { emptyLines, query, type QueryName } from '../slcs/commands.ts';
import { MAX_BAND_PLAIN_BYTES } from '../slcs/band-size.ts';
import { lastText, modelNamed, STATUS_REPLY_BYTES } from '../slcs/replies.ts';
import { linkError } from './errors.ts';
import type { Line } from './line.ts';

const GREETING_MS = 800;
const REPLY_MS = 2000;
/** A printer that was cut off in mid-job may still be working through its buffer. */
const BACKLOG_MS = 3000;

export interface Identity {
  readonly model: PrinterModel;
  readonly serialNumber: string | undefined;
}

/** A printer that has answered. */
export interface Answering {
  readonly line: Line;
  readonly identity: Identity;
  /** Its reply to the model query. */
  readonly name: string;
}

export interface HandshakeOptions {
  /** Trusted when the printer gives a name that we do not know. */
  readonly model: PrinterModel | undefined;
  /** The last connection ended in the middle of a job. */
  readonly wasCutOff: boolean;
}

/** The status query opens every connection: unlike the model query, no tail of it is a command that prints. */
function greet(line: Line, limitMs: number): Promise<boolean> {
  line.send('query', query('status'));
  return line.waitFor(() => line.inbox.length > 0 || line.isDamaged, limitMs);
}

/**
 * Asks for the name after the other queries, and gives all that came before it. Replies keep their order, so by then
 * every earlier query has been answered or never will be.
 */
export async function askUpToName(
  { line, name }: Pick<Answering, 'line' | 'name'>,
  queries: QueryName[],
  limitMs = REPLY_MS,
): Promise<string> {
  const isName = (text: string): boolean => text.endsWith(name);
  const received = await line.askText([...queries, 'model'], limitMs, isName);
  if (!isName(lastText(received))) throw linkError('no-answer');
  return received.slice(0, received.lastIndexOf(name));
}

/** For queries that a printer may ignore. */
export async function askOptional(
  printer: Pick<Answering, 'line' | 'name'>,
  question: 'serialNumber' | 'firmware',
): Promise<string | undefined> {
  return lastText(await askUpToName(printer, [question])) || undefined;
}

async function askName(line: Line, wasCutOff: boolean): Promise<string> {
  let limitMs = REPLY_MS;
  if (wasCutOff || !(await greet(line, GREETING_MS))) {
    // Brings the parser out of any picture that an earlier connection left unfinished.
    line.send('job', emptyLines(MAX_BAND_PLAIN_BYTES));
    limitMs += line.cableMs(MAX_BAND_PLAIN_BYTES) + (wasCutOff ? BACKLOG_MS : 0);
    if (!(await greet(line, limitMs))) throw linkError('no-answer');
  }
  const received = await line.askText(['model'], limitMs, (text) => modelNamed(text) !== undefined);
  const name = lastText(received);
  if (modelNamed(name)) return name;
  // The end of the greeting's reply may be all that came.
  if (received.length < STATUS_REPLY_BYTES) throw linkError('no-answer');
  if (/[\x81-\xff]/.test(received)) throw linkError('wrong-baud-rate');
  if (!name) throw linkError(wasCutOff ? 'no-answer' : 'not-slcs');
  return name;
}

export async function handshake(line: Line, options: HandshakeOptions): Promise<Answering> {
  const name = await askName(line, options.wasCutOff);
  const named = modelNamed(name);
  const model = options.model ?? named;
  if (named && named !== model) {
    throw new OposError('wrong-printer', `This printer is a ${named}, but the settings say ${model}. Change them.`);
  }
  // A device with a strange name must at least give a status of the right length.
  const status = named || !model ? undefined : await askUpToName({ line, name }, ['status']).catch(() => undefined);
  if (!model || (!named && status?.length !== STATUS_REPLY_BYTES)) {
    throw linkError('not-slcs', new Error(`The device calls itself ${JSON.stringify(name)}.`));
  }
  return { line, name, identity: { model, serialNumber: await askOptional({ line, name }, 'serialNumber') } };
}
