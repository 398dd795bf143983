import { OposError, toOposError } from '../../model/error.ts';

/** Throws for a fault at a place in the document, such as `blocks[3].data`. */
export function refuse(path: string, why: string): never {
  throw new OposError('invalid', path ? `${path}: ${why}` : why, { path });
}

/** Runs a step of layout, and gives its failure the place in the document that caused it. */
export async function at<Result>(path: string, step: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await step();
  } catch (thrown) {
    const error = toOposError(thrown);
    if (error.path !== undefined || error.reason === 'load-failed') throw error;
    throw new OposError(error.reason, `${path}: ${error.message}`, { path, cause: error.cause });
  }
}
