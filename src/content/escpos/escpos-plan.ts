import { msg } from '../../messages/message.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { invalid, misuse, shown } from '../../model/error.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { planFlow, type Plan } from '../plan.ts';
import { splitStream } from './commands.ts';
import { EscposDecoder } from './decoder.ts';
import type { HeldEscpos } from './kind.ts';
import { TWO_BYTE_ENCODINGS } from './text.ts';
import { StreamWarnings } from './warnings.ts';

/** About 7 m of full-width picture on a PV3. */
const MAX_ESCPOS_BYTES = 4_000_000;
const NOT_A_BYTE = /[\u0100-\uffff]/;

/** ESC, FS or GS, and then a command's letter. */
// eslint-disable-next-line no-control-regex -- those are what a stream starts with
const STARTS_WITH_COMMAND = /^[\0\n]*[\x1b-\x1d][!-~]/;

/** Servers and QZ Tray pass a stream as base64 or hex, which would print as a block of letters. */
function refuseEncoded(text: string): void {
  const compact = text.replace(/\s/g, '');
  if (/^[\da-f]{8,}$/i.test(compact) && /^1[bcd][2-7]/i.test(compact) && /1[bcd]|0a/i.test(compact.slice(4))) {
    misuse('escpos is written in hex. Pass its bytes: hex.match(/../g).map((pair) => parseInt(pair, 16)).');
  }
  const isBase64 = /^[a-z\d+/]{8,}=*$/i.test(compact) && compact.length % 4 === 0 && !text.trim().includes(' ');
  if (isBase64 && STARTS_WITH_COMMAND.test(atob(compact.slice(0, 8)))) {
    misuse('escpos is written in base64. Pass its bytes: { escpos: atob(text) }.');
  }
}

export async function escposPlan({ escpos, language }: HeldEscpos, { setup, warn }: PlanContext): Promise<Plan> {
  if (escpos.length > MAX_ESCPOS_BYTES) {
    invalid(
      msg('ESC/POS may have {limit} bytes, not {count}. Print it in parts.', {
        limit: MAX_ESCPOS_BYTES,
        count: escpos.length,
      }),
    );
  }
  if (language !== undefined && !Object.hasOwn(TWO_BYTE_ENCODINGS, language)) {
    misuse(`language must be one of ${Object.keys(TWO_BYTE_ENCODINGS).join(', ')}, not ${shown(language)}.`);
  }
  if (typeof escpos === 'string') refuseEncoded(escpos);
  // Some programs mix commands with Unicode text in one string. Cut to its low byte, "ě" would be ESC, so such a
  // character stands as "?" while the commands are found, and the text between them is taken from the string.
  const unicode = typeof escpos === 'string' && NOT_A_BYTE.test(escpos) ? escpos : undefined;
  const bytes = typeof escpos === 'string' ? latin1Bytes(escpos.replace(new RegExp(NOT_A_BYTE, 'g'), '?')) : escpos;

  const warnings = new StreamWarnings(warn);
  const decoder = new EscposDecoder(setup.paper, language, warnings);
  const yieldIfDue = timeSlicer();
  for (const token of splitStream(bytes)) {
    warnings.offset = token.start;
    const written = unicode?.slice(token.start, token.end);
    if (token.kind === 'text') {
      await decoder.print(written ?? bytes.subarray(token.start, token.end));
    } else if (token.kind === 'cut-off') {
      warnings.add(
        'skipped',
        msg('The receipt ends in the middle of {command}, which is left out. Is it complete?', { command: token.name }),
      );
    } else if (NOT_A_BYTE.test(written ?? '')) {
      warnings.add(
        'skipped',
        msg('{command} holds a character that is no byte, and is left out. Pass bytes instead.', {
          command: token.name,
        }),
      );
    } else {
      await decoder.obey(token);
    }
    await yieldIfDue();
  }
  return planFlow(decoder.finish(), setup);
}
