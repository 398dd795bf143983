import { latin1Text } from '../model/bytes.ts';
import { DOTS_PER_MM } from '../model/paper.ts';
import { decodeStatus, STATUS_REPLY_BYTES } from '../slcs/replies.ts';
import { hexOf, type WireEntry } from './wire-log.ts';

export const STATUS_QUERY = '^cp';
const PAGE_LENGTH = /(?:^|\n)SL(\d+),(\d+),/;
const PRINT_ONE = 'P1\r\n';
/** Enough to show a line end, or a flag that comes and goes. */
const MAX_REPLIES_PER_QUERY = 8;

/** A query, and all that came before the next one was sent. */
interface Exchange {
  readonly query: string;
  readonly askedAtMs: number;
  readonly reply: number[];
  answeredAtMs?: number;
}

export interface PrintTiming {
  readonly lengthMm: number;
  /** Each change of the status reply after the print command. An empty one was not answered in time. */
  readonly statusChanges: readonly { readonly afterMs: number; readonly hex: string }[];
  readonly unansweredQueries: number;
  /** How long it read as idle before "printing". Null if that was never seen, and then so is the speed. */
  readonly startGapMs: number | null;
  readonly paperSpeedMmPerS: number | null;
}

/** What the link has to learn about a printer, worked out afresh from the bytes on the wire. */
export interface Measurements {
  /** The different replies to each query, in hexadecimal. */
  readonly replies: Readonly<Record<string, readonly string[]>>;
  /** The median time for a reply to the status query. */
  readonly latencyMs: number | null;
  /** The timing of the first page that was printed. */
  readonly print: PrintTiming | null;
}

function exchangesIn(entries: readonly WireEntry[]): Exchange[] {
  const exchanges: Exchange[] = [];
  for (const { kind, bytes, atMs } of entries) {
    const last = exchanges.at(-1);
    if (kind === 'query') exchanges.push({ query: latin1Text(bytes).trim(), askedAtMs: atMs, reply: [] });
    if (kind !== 'reply' || !last) continue;
    last.reply.push(...bytes);
    last.answeredAtMs ??= atMs;
  }
  return exchanges;
}

function repliesByQuery(exchanges: readonly Exchange[]): Record<string, string[]> {
  const replies: Record<string, string[]> = {};
  for (const { query, reply } of exchanges) {
    const seen = (replies[query] ??= []);
    const hex = hexOf(reply);
    if (hex && !seen.includes(hex) && seen.length < MAX_REPLIES_PER_QUERY) seen.push(hex);
  }
  return replies;
}

function medianLatencyMs(exchanges: readonly Exchange[]): number | null {
  const times = exchanges
    .flatMap(({ query, askedAtMs, answeredAtMs }) =>
      query === STATUS_QUERY && answeredAtMs !== undefined ? [answeredAtMs - askedAtMs] : [],
    )
    .sort((a, b) => a - b);
  return times[times.length >> 1] ?? null;
}

function isPrinting({ reply }: Exchange): boolean {
  return reply.length >= STATUS_REPLY_BYTES && decodeStatus(reply, false).isPrinting;
}

function timeFirstPage(entries: readonly WireEntry[]): PrintTiming | null {
  const jobText = ({ kind, bytes }: WireEntry): string => (kind === 'job' ? latin1Text(bytes) : '');
  const printIndex = entries.findIndex((entry) => jobText(entry) === PRINT_ONE);
  const sentAtMs = entries[printIndex]?.atMs;
  if (sentAtMs === undefined) return null;
  const [, lengthDots, gapDots] = PAGE_LENGTH.exec(entries.slice(0, printIndex).map(jobText).join('')) ?? [];
  const lengthMm = (Number(lengthDots) + Number(gapDots)) / DOTS_PER_MM;

  const later = entries.slice(printIndex + 1);
  const nextJobIndex = later.findIndex(({ kind }) => kind === 'job');
  const polls = exchangesIn(nextJobIndex < 0 ? later : later.slice(0, nextJobIndex));
  const statusChanges = polls
    .map(({ askedAtMs, reply }) => ({ afterMs: askedAtMs - sentAtMs, hex: hexOf(reply) }))
    .filter(({ hex }, index, all) => hex !== all[index - 1]?.hex);

  // Both ends are timed by when their query was sent, so that the latency drops out.
  const first = polls.find(isPrinting);
  const stopped = first && polls[polls.findLastIndex(isPrinting) + 1];
  const paperMs = first && stopped ? stopped.askedAtMs - first.askedAtMs : 0;
  return {
    lengthMm,
    statusChanges,
    unansweredQueries: polls.filter(({ reply }) => reply.length === 0).length,
    startGapMs: first ? first.askedAtMs - sentAtMs : null,
    paperSpeedMmPerS: paperMs > 0 ? Math.round((lengthMm * 1000) / paperMs) : null,
  };
}

export function measure(entries: readonly WireEntry[]): Measurements {
  const exchanges = exchangesIn(entries);
  return { replies: repliesByQuery(exchanges), latencyMs: medianLatencyMs(exchanges), print: timeFirstPage(entries) };
}
