import { bwipp_gs1_128, bwipp_gs1datamatrix, bwipp_gs1qrcode } from 'bwipp';
import { msg, type Message } from '../messages/message.ts';
import { messageOf } from '../model/error.ts';
import { encoderText, GS1_ENCODER_OPTIONS, parseGs1, type Gs1Field } from './gs1-fields.ts';
import { fitQr } from './matrix.ts';
import { drawLinear, drawMatrix, runEncoder } from './modules.ts';
import { patternOf, type Input, type Name, type SymbolPlan } from './plan.ts';

/** GS1's limit for one GS1-128 symbol, counting the AIs and their values. */
const MAX_GS1_128_CHARS = 48;
/** How bwip-js reports a break of GS1's rules, as in "bwipp.GS1badMonth#3346: AI 17: Invalid month". */
const RULE_BREAK = /^bwipp\.GS1\w*#\d+: (.+)/;

/** bwip-js has GS1's whole table of AIs, but applies it only while encoding. GS1-128 is its quickest encoder. */
export function ruleDoubt(name: Name, bracketed: string): Message | undefined {
  try {
    runEncoder(name, bwipp_gs1_128, bracketed, { ...GS1_ENCODER_OPTIONS, dontlint: false });
    return undefined;
  } catch (error) {
    const rule = RULE_BREAK.exec(messageOf((error as Error).cause))?.[1];
    return rule
      ? msg('The barcode breaks a rule of GS1, so a retailer may turn it down. {rule}.', { rule })
      : undefined;
  }
}

function lengthDoubt(fields: readonly Gs1Field[]): Message | undefined {
  const chars = fields.reduce((sum, { ai, value }) => sum + ai.length + value.length, 0);
  if (chars <= MAX_GS1_128_CHARS) return undefined;
  return msg('GS1 allows {max} characters in a GS1-128, and this has {chars}. Share the fields between two barcodes.', {
    max: MAX_GS1_128_CHARS,
    chars,
  });
}

/** What the three symbologies share. The caption has parentheses however the data was written. */
function planFields(name: Name, fields: readonly Gs1Field[]): Omit<SymbolPlan, 'draw'> {
  return {
    text: fields.map(({ ai, value }) => `(${ai})${value}`).join(''),
    doubt: ruleDoubt(name, encoderText(fields)),
    // The AIs stay as they are, since they decide where a separator is needed.
    sizeKey: fields.map(({ ai, value }) => `(${ai})${patternOf(value)}`).join(''),
  };
}

export function planGs1Code128(input: Input): SymbolPlan {
  const { name } = input;
  const { fields } = parseGs1(input);
  const plan = planFields(name, fields);
  return {
    ...plan,
    doubt: plan.doubt ?? lengthDoubt(fields),
    draw: () => drawLinear(name, bwipp_gs1_128, encoderText(fields), GS1_ENCODER_OPTIONS),
  };
}

export function planGs1DataMatrix(input: Input): SymbolPlan {
  const { name } = input;
  const { fields } = parseGs1(input);
  return {
    ...planFields(name, fields),
    draw: () => drawMatrix(name, bwipp_gs1datamatrix, encoderText(fields), GS1_ENCODER_OPTIONS),
  };
}

export function planGs1Qr(input: Input): SymbolPlan {
  const { name } = input;
  const { fields } = parseGs1(input);
  return {
    ...planFields(name, fields),
    draw: () =>
      fitQr((options) =>
        drawMatrix(name, bwipp_gs1qrcode, encoderText(fields), { ...GS1_ENCODER_OPTIONS, ...options }),
      ),
  };
}
