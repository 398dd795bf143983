import { parcelZpl } from '/support/zpl-labels.js';
import {
  cableMs,
  medians,
  printUntimed,
  readyElement,
  round,
  runLengthPictureBytes,
  sinkPort,
  timeMs,
} from '../instruments.js';
import { PARCEL_PAPER } from '../workloads.js';

/** From the call until the last byte is sent. The first print in a page also loads the interpreter, workers and fonts. */
export async function zplLabel() {
  const element = await readyElement(sinkPort(undefined, PARCEL_PAPER.model), PARCEL_PAPER);
  const contents = { '203 dpi': { zpl: parcelZpl() }, '300 dpi': { zpl: parcelZpl(300 / 203.2), dpi: 300 } };
  const coldMs = await timeMs(() => element.print(contents['203 dpi']));
  const rows = {};
  for (const [name, content] of Object.entries(contents)) {
    const [warmMs] = await medians(11, () => timeMs(() => element.print(content)));
    const { sentBytes, pages } = await printUntimed({ content, ...PARCEL_PAPER });
    const pictureBytes = runLengthPictureBytes(pages[0].bitmap);
    rows[`ZPL parcel label, ${name}`] = {
      ...(!content.dpi && { 'cold, ms': round(coldMs, 0) }),
      'warm, ms': round(warmMs, 0),
      bytes: sentBytes,
      'one picture': pictureBytes,
      'bytes / picture': round(sentBytes / pictureBytes, 3),
      'cable, s': round(cableMs(sentBytes) / 1000),
    };
  }
  return rows;
}
