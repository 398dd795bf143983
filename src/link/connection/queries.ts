import type { QueryName } from '../../slcs/commands.ts';
import { isStatusReply, isTextEnded, lastText, STATUS_REPLY_BYTES } from '../../slcs/replies.ts';
import type { Channel } from './channel.ts';
import { linkError } from '../errors.ts';

export const REPLY_MS = 2000;
/** A printer may ignore any `^PI` query, so less time is spent on one. */
const OPTIONAL_REPLY_MS = 500;
/** How often a query goes again to a printer that may be ignoring queries while it prints. */
const REPEAT_MS = 250;
const MAX_TRIES = 3;
/** Padding or a second line end may follow a text reply. A USB serial adapter can hold bytes back for 16 ms. */
const TAIL_MS = 25;

/** A printer that has answered, and what its replies look like. */
export interface Responder {
  readonly channel: Channel;
  /** The printer's reply to the model query, if it gives one. */
  readonly name: string | undefined;
  /** The length of its status reply, with any line end. */
  readonly statusBytes: number;
}

interface Asking {
  readonly limitMs: number;
  /** Whether to ask again while no reply comes. */
  readonly repeats?: boolean;
  /** True once the reply has begun to show. */
  readonly isAnswered: (received: string) => boolean;
  /** True once its end has come. Failing that, it ends with a silence. */
  readonly isEnded?: (received: string) => boolean;
}

/** Asks one query, and takes all that comes until it is answered or the time is up. A damaged reply is asked again. */
async function ask(channel: Channel, name: QueryName, asking: Asking): Promise<string> {
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    channel.take();
    channel.isDamaged = false;
    channel.ask(name);
    let wasRepeated = false;
    const askAgain = (): void => {
      wasRepeated = true;
      channel.ask(name);
    };
    const repeat = asking.repeats ? { afterMs: () => REPEAT_MS + channel.roundTripMs, ask: askAgain } : undefined;
    const hasCome = (): boolean => channel.isDamaged || asking.isAnswered(channel.inbox);
    // What is left of a damaged or repeated reply must pass too, or it would be taken for the next.
    const isOver = (): boolean => !channel.isDamaged && !wasRepeated && (asking.isEnded?.(channel.inbox) ?? false);
    if (await channel.waitFor(hasCome, asking.limitMs, { repeat })) {
      await channel.untilQuiet(isOver);
      await channel.untilQuiet(() => channel.printsInstantly, TAIL_MS);
    }
    if (!channel.isDamaged) return channel.take();
  }
  throw linkError('wrong-baud-rate');
}

/** Collects all that comes in answer to a query whose reply is text. */
export function askText(channel: Channel, name: QueryName, limitMs: number): Promise<string> {
  return ask(channel, name, { limitMs, isAnswered: (received) => lastText(received) !== '', isEnded: isTextEnded });
}

/** Asks for status until one reply comes by itself, with no late ones around it. Gives what came last. */
export async function askStatusAlone(channel: Channel, limitMs: number, repeats = false): Promise<string> {
  const isAnswered = (received: string): boolean => received.length >= STATUS_REPLY_BYTES;
  await channel.untilQuiet();
  for (let tries = 1; ; tries++) {
    const received = await ask(channel, 'status', { limitMs, repeats, isAnswered });
    if (!received) throw linkError('no-answer');
    if (isStatusReply(received) || tries === MAX_TRIES) return received;
  }
}

/**
 * Ends with every earlier query answered or lost for good, and gives what came meanwhile. Replies keep their order, so
 * the printer's name marks that place. For a printer that gives no name, a silence must do.
 */
export async function skipReplies({ channel, name }: Responder, limitMs: number, repeats = false): Promise<string> {
  if (name === undefined) {
    await askStatusAlone(channel, limitMs, repeats);
    return '';
  }
  const isAnswered = (received: string): boolean => lastText(received).endsWith(name);
  const received = await ask(channel, 'model', { limitMs, repeats, isAnswered, isEnded: isTextEnded });
  if (!isAnswered(received)) throw linkError('no-answer');
  return received.slice(0, received.lastIndexOf(name));
}

/** Asks a query that a printer may ignore, and gives nothing if it does. */
export async function askOptional(printer: Responder, name: 'serialNumber' | 'firmware'): Promise<string | undefined> {
  const { channel } = printer;
  const text = lastText(await askText(channel, name, OPTIONAL_REPLY_MS + 2 * channel.roundTripMs));
  // The reply may only be late, and then it comes before that of the next query.
  return text || lastText(await skipReplies(printer, REPLY_MS)) || undefined;
}
