import type { WireKind } from '../link/connection/channel.ts';
import type { Link } from '../link/link.ts';
import { latin1Text } from '../model/bytes.ts';

const MAX_ENTRIES = 5000;

export interface WireEntry {
  readonly atMs: number;
  readonly kind: WireKind;
  readonly bytes: Uint8Array;
}

interface ReportEntry {
  readonly atMs: number;
  readonly kind: WireKind;
  readonly lengthBytes: number;
  readonly hex?: string;
  readonly text?: string;
}

export function hexOf(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' ');
}

/** What passes over a link, from now until `stop`. */
export class WireLog {
  readonly stop: () => void;
  readonly entries: WireEntry[] = [];

  constructor(link: Link) {
    const startMs = performance.now();
    this.stop = link.wire.on((kind, bytes) => {
      this.entries.push({ atMs: Math.round(performance.now() - startMs), kind, bytes: bytes.slice() });
      if (this.entries.length >= MAX_ENTRIES) this.stop();
    });
  }

  /** A customer's receipt may have printed meanwhile, so of a job only the length is given unless more is asked for. */
  forReport(includesJobs: boolean): ReportEntry[] {
    return this.entries.map(({ atMs, kind, bytes }) => {
      const entry = { atMs, kind, lengthBytes: bytes.length };
      if (kind === 'job' && !includesJobs) return entry;
      return { ...entry, hex: hexOf(bytes), text: latin1Text(bytes).replace(/[^ -~]/g, '.') };
    });
  }
}
