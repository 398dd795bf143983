/** By then the browser has started saving, and the URL can be revoked. */
const DOWNLOAD_URL_LIFE_MS = 60_000;

export function download(fileName: string, file: Blob): void {
  const url = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href: url, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(url), DOWNLOAD_URL_LIFE_MS);
}

export function downloadJson(fileName: string, value: unknown): void {
  download(fileName, new Blob([`${JSON.stringify(value, undefined, 2)}\n`], { type: 'application/json' }));
}

/** Shows the file chooser, so it must be called from a click. Resolves with no files if that is closed. */
export function pickFiles(accept: string, { multiple = false } = {}): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    const finish = (): void => resolve([...(input.files ?? [])]);
    input.onchange = finish;
    input.oncancel = finish;
    input.click();
  });
}
