import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import type { PrinterModel } from '../../model/paper.ts';
import {
  isStatusReply,
  isTextEnded,
  lastText,
  modelNamed,
  splitStatusAndText,
  STATUS_REPLY_BYTES,
} from '../../slcs/replies.ts';
import type { Channel } from './channel.ts';
import { linkError, UnknownModelError } from '../errors.ts';
import { askOptional, askStatusAlone, askText, REPLY_MS, type Responder } from './queries.ts';

const FIRST_GREETING_MS = 800;
const NAME_MS = 1000;
const MAX_QUOTED_CHARS = 40;
/** An adapter may say a few words of its own when the port opens, and their first two bytes are no status. */
const MAY_BE_TEXT = /^[\r\n -~]{2}/;

export interface Identity {
  readonly model: PrinterModel;
  readonly serialNumber: string | undefined;
}

export interface HandshakeOptions {
  /** Trusted when the printer gives a name that we do not know, or none. */
  readonly model: PrinterModel | undefined;
  /** How long the printer may need for what is already in its buffer. */
  readonly backlogMs: number;
  /** The printer gave its name the last time, so a missing name means a missing printer. */
  readonly expectsName: boolean;
}

/**
 * The status query opens every connection: unlike the model query, no tail of it is a command that prints.
 * It is all that a silent device gets, since another kind of printer would feed paper for each line that we send.
 */
async function greet(channel: Channel, limitMs: number): Promise<boolean> {
  const startMs = channel.clock.nowMs();
  channel.ask('status');
  if (!(await channel.waitFor(() => channel.inbox !== '' || channel.isDamaged, limitMs))) return false;
  channel.noteRoundTrip(channel.clock.nowMs() - startMs);
  await channel.restoreMistakenByte(STATUS_REPLY_BYTES);
  await channel.untilQuiet(() => channel.inbox.length >= STATUS_REPLY_BYTES);
  return true;
}

/** Asks for the name behind the greeting's reply. What lies before the name is then that reply, line end and all. */
async function askNameAfterGreeting(channel: Channel, limitMs: number): Promise<string> {
  channel.ask('model');
  const hasText = (): boolean => lastText(channel.inbox.slice(STATUS_REPLY_BYTES)) !== '';
  if (await channel.waitFor(() => channel.isDamaged || hasText(), limitMs)) {
    await channel.untilQuiet(() => isTextEnded(channel.inbox));
  }
  return channel.take();
}

function notSlcsError(received: string): OposError {
  if (/[\x81-\xff]/.test(received)) return linkError('wrong-baud-rate');
  const text = lastText(received).slice(0, MAX_QUOTED_CHARS);
  const error = linkError('not-slcs');
  if (!text) return error;
  return new OposError('not-slcs', msg('{problem} It said "{text}".', { problem: error.wording, text }));
}

async function learnReplies(channel: Channel, { backlogMs, expectsName }: HandshakeOptions): Promise<Responder> {
  const limitMs = REPLY_MS + backlogMs;
  const answeredAtOnce = await greet(channel, FIRST_GREETING_MS + backlogMs);
  if (!answeredAtOnce && !(await greet(channel, REPLY_MS))) throw linkError('no-answer');
  const nameMs = expectsName ? limitMs : NAME_MS + 2 * channel.roundTripMs;

  // The usual case takes two round trips.
  const first = channel.isDamaged ? '' : await askNameAfterGreeting(channel, nameMs);
  const both = channel.isDamaged ? undefined : splitStatusAndText(first);
  // After trouble, what looks like a line end could be part of a late reply.
  const isCalm = answeredAtOnce && backlogMs === 0;
  if (both && !MAY_BE_TEXT.test(both.status) && (isCalm || both.status.length === STATUS_REPLY_BYTES)) {
    return { channel, name: both.text, statusBytes: both.status.length };
  }

  // Late replies may be about, or the printer gives no name, or it is no printer.
  const status = await askStatusAlone(channel, limitMs);
  if (!isStatusReply(status)) throw notSlcsError(status);
  const received = isCalm && first.length === status.length ? '' : await askText(channel, 'model', nameMs);
  if (received === status) throw notSlcsError(received);
  const name = lastText(received) || undefined;
  if (expectsName && !name) throw linkError('no-answer');
  return { channel, name, statusBytes: status.length };
}

/**
 * Finds out who is there, one query at a time as the vendor's software does. Only the status query must be answered.
 */
export async function handshake(channel: Channel, options: HandshakeOptions): Promise<Responder & Identity> {
  const printer = await learnReplies(channel, options);
  const named = modelNamed(printer.name ?? '');
  const model = options.model ?? named;
  if (!model) throw new UnknownModelError(printer.name);
  if (named && named !== model) {
    throw new OposError(
      'wrong-printer',
      msg('This printer is a {named}, but the settings say {model}. Change them.', { named, model }),
    );
  }
  return { ...printer, model, serialNumber: await askOptional(printer, 'serialNumber') };
}
