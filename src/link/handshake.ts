import { latin1Text } from '../model/bytes.ts';
import { OposError } from '../model/error.ts';
import type { PrinterModel } from '../model/paper.ts';
import { emptyLines, query } from '../slcs/commands.ts';
import { MAX_BAND_PLAIN_BYTES } from '../slcs/picture.ts';
import { modelNamed } from '../slcs/replies.ts';
import { linkError } from './errors.ts';
import type { Line } from './line.ts';

const GREETING_MS = 800;
const REPLY_MS = 1200;
/** Not every printer may know this query, so it is not waited for long. */
const OPTIONAL_REPLY_MS = 400;
/** A printer that was cut off in mid-job may still be working through its buffer. */
const BACKLOG_MS = 4000;
const MAX_TEXT_TRIES = 3;

export interface Identity {
  readonly model: PrinterModel;
  readonly serialNumber: string | undefined;
}

export interface HandshakeOptions {
  /** Trusted when the printer gives a name that we do not know. */
  readonly model: PrinterModel | undefined;
  /** The last connection ended with a page half sent. */
  readonly wasCutOff: boolean;
}

/** The faults query opens every connection: unlike the model query, no tail of it is a command that prints. */
function greet(line: Line, limitMs: number): Promise<boolean> {
  line.send('query', query('faults'));
  return line.waitFor(() => line.inbox.length > 0 || line.isDamaged, limitMs);
}

/** Brings the parser out of any picture that an earlier connection left unfinished. */
function flushAndGreet(line: Line, extraMs: number): Promise<boolean> {
  line.send('job', emptyLines(MAX_BAND_PLAIN_BYTES));
  return greet(line, line.cableMs(MAX_BAND_PLAIN_BYTES) + REPLY_MS + extraMs);
}

/** Replies keep their order, so once this one is in, every earlier query has been answered or lost. */
export async function askName(line: Line, limitMs: number): Promise<string> {
  for (let tries = 1; ; tries++) {
    const name = await line.askText('model', limitMs);
    if (name !== undefined) return name;
    if (!line.isDamaged) break;
    if (tries === MAX_TEXT_TRIES) throw linkError('wrong-baud-rate');
  }
  const isNoise = /[\x80-\xff]/.test(latin1Text(Uint8Array.from(line.inbox)));
  throw linkError(isNoise ? 'wrong-baud-rate' : 'no-answer');
}

/** For queries that a printer may ignore or answer late. */
export async function askOptional(line: Line, name: 'serialNumber' | 'firmware'): Promise<string | undefined> {
  const text = await line.askText(name, OPTIONAL_REPLY_MS);
  if (text === undefined) await askName(line, REPLY_MS);
  return text;
}

export async function handshake(line: Line, { model, wasCutOff }: HandshakeOptions): Promise<Identity> {
  const isAnswering = wasCutOff
    ? await flushAndGreet(line, BACKLOG_MS)
    : (await greet(line, GREETING_MS)) || (await flushAndGreet(line, 0));
  if (!isAnswering) throw linkError('no-answer');

  const name = await askName(line, REPLY_MS).catch((error: OposError) => {
    throw error.reason === 'no-answer' && !wasCutOff ? linkError('not-slcs') : error;
  });
  const namedModel = modelNamed(name);
  if (model && namedModel && namedModel !== model) {
    throw new OposError(
      'wrong-printer',
      `This printer is a ${namedModel}, but the settings say ${model}. Change them.`,
    );
  }
  const knownModel = namedModel ?? model;
  if (!knownModel) throw linkError('not-slcs', new Error(`The device calls itself ${JSON.stringify(name)}.`));
  return { model: knownModel, serialNumber: await askOptional(line, 'serialNumber') };
}
