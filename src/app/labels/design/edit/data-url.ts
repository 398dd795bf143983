/** A file in the form in which a template keeps it. */
export function dataUrlOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Error('The file could not be read. Choose it again.', { cause: reader.error }));
    reader.readAsDataURL(file);
  });
}
