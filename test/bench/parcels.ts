// Parcel labels of 4 x 6 inches in the manner of three carriers, as PDFs that Chromium writes.
import bwip from 'bwip-js';

const STYLE = `<style>
  @page { size: 4in 6in; margin: 0 }
  body { box-sizing: border-box; height: 5.9in; margin: 0.05in; font: 10pt sans-serif }
  body.framed { border: 2px solid }
  section { display: flex; gap: 4mm; justify-content: space-between; padding: 2mm 3mm; border-bottom: 2px solid }
  section.code { flex-direction: column; align-items: center; gap: 1mm }
  p { margin: 0; white-space: pre-line }
  small { font-size: 7pt }
  b { font-size: 28pt }
  .reverse { padding: 0 2mm; background: #000; color: #fff }
</style>`;

const FROM = '<p><small>Corner Market\n12 Station Road\nSpringfield 40021</small></p>';
const TO = '<p>RECEIVING, DOCK 4\n800 HARBOUR STREET\nPORT TOWN 90210</p>';
const TRACKING = '9405511899223197428490';

function symbol(bcid, text, widthMm, heightMm) {
  const size = `preserveAspectRatio="none" style="width: ${widthMm}mm; height: ${heightMm}mm; flex: none"`;
  return bwip.toSVG({ bcid, text }).replace('<svg', `<svg ${size}`);
}

const LABELS = {
  'post.pdf': `<body class="framed">
    <section><b style="font-size: 60pt">P</b>${symbol('pdf417', `POSTAGE PAID ${TRACKING}`, 55, 12)}</section>
    <section><p style="font-size: 18pt">PRIORITY PARCEL 2-DAY</p></section>
    <section style="height: 42mm; flex-direction: column">${FROM}${TO}</section>
    <section class="code"><p>TRACKING NUMBER</p>${symbol('code128', TRACKING, 84, 24)}<p>${TRACKING}</p></section>
    <section style="border: 0">${symbol('datamatrix', TRACKING, 12, 12)}</section>`,
  'courier.pdf': `<body>
    <section>${FROM}<p>2.4 KG\n1 OF 1</p></section>
    <section>${TO}</section>
    <section>${symbol('maxicode', TRACKING, 28, 27)}<div><b>PT 902 4</b>${symbol('code128', '42090210', 45, 14)}</div></section>
    <section><p style="font-size: 16pt">GROUND\n<small>TRACKING ${TRACKING}</small></p><b class="reverse">2</b></section>
    <section class="code">${symbol('code128', '1Z999AA10123456784', 80, 26)}</section>`,
  'express.pdf': `<body class="framed">
    <section><p class="reverse" style="font-size: 18pt">EXPRESS</p>${FROM}</section>
    <section>${TO}${symbol('azteccode', `${TRACKING} PORT TOWN 90210`, 23, 23)}</section>
    <section><b>DE-0163-B22</b></section>
    <section class="code">${symbol('code128', '0163500012345678', 70, 26)}<p>0163 5000 1234 5678</p></section>
    <section class="code" style="border: 0">${symbol('code128', TRACKING, 84, 26)}<p>${TRACKING}</p></section>`,
};

/** By the path at which each is served. `/parcels.json` lists them. */
export async function parcelFiles(browser) {
  const page = await browser.newPage();
  const files = { '/parcels.json': JSON.stringify(Object.keys(LABELS)) };
  for (const [name, body] of Object.entries(LABELS)) {
    await page.setContent(`<!doctype html>${STYLE}${body}`);
    files[`/${name}`] = await page.pdf({ preferCSSPageSize: true, printBackground: true, pageRanges: '1' });
  }
  await page.close();
  return files;
}
