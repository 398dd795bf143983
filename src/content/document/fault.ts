import { ENGLISH } from '../../messages/language.ts';
import { verbatim, wordingOf, type Message } from '../../messages/message.ts';
import { OposError, toOposError, type ErrorReason } from '../../model/error.ts';

/** A fault in English, and as data for other languages. */
export interface Explanation {
  readonly message: string;
  readonly wording: Message;
}

export function explained(wording: Message): Explanation {
  return { message: ENGLISH.say(wording), wording };
}

export function explanationOf(thrown: unknown): Explanation {
  return explained(wordingOf(thrown));
}

/** The path is for a programmer, so it starts the error's message and is no part of its wording. */
function errorAt(path: string, reason: ErrorReason, wording: Message, cause?: unknown): OposError {
  const why = ENGLISH.say(wording);
  return new OposError(reason, path ? `${path}: ${why}` : why, { path, wording, cause });
}

/** Throws for a fault at a place in the document, such as `blocks[3].data`. */
export function refuse(path: string, why: Message): never {
  throw errorAt(path, 'invalid', why);
}

/** Like `refuse`, for a document of the wrong form, which only a programmer can mend. The reason stays English. */
export function formError(path: string, why: string): OposError {
  return errorAt(path, 'invalid', verbatim(why));
}

/** Runs a step of layout, and gives its failure the place in the document that caused it. */
export async function at<Result>(path: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (thrown) {
    const error = toOposError(thrown);
    if (error.path !== undefined || error.reason === 'load-failed') throw error;
    throw errorAt(path, error.reason, error.wording, error.cause);
  }
}
