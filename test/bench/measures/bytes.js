import { renderToPng } from '/lib/index.js';
import { printUntimed, round, runLengthPictureBytes } from '../instruments.js';
import { PARCEL_PAPER, shippingLabel, workloads } from '../workloads.js';

async function bytesOf(workload) {
  const raster = await printUntimed({ ...workload, rendering: 'raster' });
  const auto = await printUntimed(workload);
  const pictureBytes = raster.pages.reduce((sum, { bitmap }) => sum + runLengthPictureBytes(bitmap), 0);
  return {
    'one picture': pictureBytes,
    raster: raster.sentBytes,
    auto: auto.sentBytes,
    'raster / picture': round(raster.sentBytes / pictureBytes, 3),
    'auto / picture': round(auto.sentBytes / pictureBytes, 3),
    'tasks over 50 ms, virtual printer included': [...raster.longTasks, ...auto.longTasks].join() || 'none',
  };
}

export async function bytes() {
  const rows = {};
  for (const [name, workload] of Object.entries(await workloads())) rows[name] = await bytesOf(workload);
  return rows;
}

export async function labelFiles() {
  const picture = await renderToPng(shippingLabel(), PARCEL_PAPER);
  const rows = { 'shipping label, PNG': await bytesOf({ content: picture, ...PARCEL_PAPER }) };
  for (const name of await (await fetch('/parcels.json')).json()) {
    rows[name] = await bytesOf({ content: await (await fetch(`/${name}`)).blob(), ...PARCEL_PAPER });
  }
  return rows;
}
