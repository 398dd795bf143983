import { latin1Bytes } from '../../model/bytes.ts';
import { invalid, shown } from '../../model/error.ts';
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

export async function escposPlan({ escpos, language }: HeldEscpos, { setup, warn }: PlanContext): Promise<Plan> {
  if (escpos.length > MAX_ESCPOS_BYTES) {
    invalid(`ESC/POS may have ${MAX_ESCPOS_BYTES} bytes, not ${escpos.length}. Print it in parts.`);
  }
  if (language !== undefined && !Object.hasOwn(TWO_BYTE_ENCODINGS, language)) {
    invalid(`language must be one of ${Object.keys(TWO_BYTE_ENCODINGS).join(', ')}, not ${shown(language)}.`);
  }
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
      warnings.add('skipped', `The receipt ends in the middle of ${token.name}, which is left out. Is it complete?`);
    } else if (NOT_A_BYTE.test(written ?? '')) {
      warnings.add('skipped', `${token.name} holds a character that is no byte, and is left out. Pass bytes instead.`);
    } else {
      await decoder.obey(token);
    }
    await yieldIfDue();
  }
  return planFlow(decoder.finish(), setup);
}
