const BYTES_PER_MB = 1_000_000;

/** A file in the form in which a template keeps it. */
export function dataUrlOf(file: Blob, maxMb = Infinity): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > maxMb * BYTES_PER_MB)
      throw new Error(`The file is too large to keep in a label. Choose one of ${maxMb} MB or less.`);
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('The file could not be read. Choose it again.', { cause: reader.error }));
    reader.readAsDataURL(file);
  });
}
