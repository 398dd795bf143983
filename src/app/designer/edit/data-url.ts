import { msg } from '../../../messages/message.ts';
import { invalid, OposError } from '../../../model/error.ts';

const BYTES_PER_MB = 1_000_000;

/** A file in the form in which a template keeps it. */
export function dataUrlOf(file: Blob, maxMb = Infinity): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > maxMb * BYTES_PER_MB)
      invalid(msg('The file is too large to keep in a label. Choose one of {maxMb, number} MB or less.', { maxMb }));
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () =>
      reject(new OposError('invalid', msg('The file could not be read. Choose it again.'), { cause: reader.error }));
    reader.readAsDataURL(file);
  });
}
