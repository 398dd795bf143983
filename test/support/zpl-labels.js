/** A parcel label of 4 x 6 inches in the manner of a carrier's. `scale` writes it for a finer printer. */
export function parcelZpl(scale = 1) {
  const at = (...dots) => dots.map((each) => Math.round(each * scale)).join();
  const text = (x, y, size, data) => `^FO${at(x, y)}^A0N,${at(size, size)}^FD${data}^FS`;
  const rule = (y) => `^FO${at(8, y)}^GB${at(796, 4, 4)}^FS`;
  return [
    `^XA^CI28^PW${at(812)}^LL${at(1218)}^LH0,0^PR6^MD10`,
    `^FO${at(8, 8)}^GB${at(796, 1200, 4)}^FS`,
    ...[192, 528, 864].map(rule),
    `^FO${at(32, 32)}^ADN,${at(18, 10)}^FB${at(420)},4,${at(6)}^FDFROM Corner Market\\&12 Station Road\\&Springfield 40021^FS`,
    `^FO${at(600, 12)}^GB${at(200, 180, 180)}^FS^FO${at(660, 48)}^A0N,${at(150, 150)}^FR^FDP^FS`,
    text(32, 216, 30, 'SHIP TO'),
    text(64, 270, 48, 'Zoë Müller, Dock 4'),
    text(64, 330, 48, '800 Harbour Street'),
    text(64, 390, 48, 'Port Town 90210'),
    `^FT${at(780, 510)}^A0B,${at(22, 22)}^FDREF 2026-1042^FS`,
    `^FO${at(48, 590)}^BXN,${at(8)},200,,,,_^FD_142090210_19405511899223197428490^FS`,
    text(300, 580, 110, 'PT 902'),
    text(300, 720, 70, '2.4 kg'),
    `^FO${at(590, 690)}^BY2,3,10^BQN,2,${at(4)}^FDMA,https://example.com/t/1042^FS`,
    `^FO${at(90, 910)}^BY${at(4)}^BCN,${at(210)},Y,N,N^FD>;>89405511899223197428490^FS`,
    '^PQ1^XZ',
  ].join('\r\n');
}

/** What a scanner reads on it, after the identifier of each symbology. */
export const PARCEL_CODES = [
  ']C19405511899223197428490',
  ']Q1https://example.com/t/1042',
  ']d242090210\x1d9405511899223197428490',
];
