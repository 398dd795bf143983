const WHITE_BYTE = 0x00;
const BLACK_BYTE = 0xff;
const MAX_RUN = 255;

/** The coding of `LC`: a white or black byte is followed by its count, and any other stands for itself. */
export function runLengthEncode(plain: Uint8Array): Uint8Array {
  const coded = new Uint8Array(plain.length * 2);
  let length = 0;
  for (let index = 0; index < plain.length;) {
    const byte = plain[index++] ?? WHITE_BYTE;
    coded[length++] = byte;
    if (byte !== WHITE_BYTE && byte !== BLACK_BYTE) continue;
    let run = 1;
    while (run < MAX_RUN && plain[index] === byte) {
      run++;
      index++;
    }
    coded[length++] = run;
  }
  return coded.subarray(0, length);
}
