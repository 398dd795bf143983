export const WHITE_BYTE = 0x00;
export const BLACK_BYTE = 0xff;
export const MAX_RUN = 255;
/** A run takes two bytes: the value and its count. */
export const RUN_BYTES = 2;

/**
 * The coding of `LC`: a white or black byte is followed by its count, and any other stands for itself.
 * Returns the coded length. `coded` needs room for twice the plain length.
 */
export function runLengthEncode(plain: Uint8Array, coded: Uint8Array): number {
  const end = plain.length;
  let length = 0;
  for (let index = 0; index < end;) {
    const byte = plain[index++] ?? WHITE_BYTE;
    coded[length++] = byte;
    if (byte !== WHITE_BYTE && byte !== BLACK_BYTE) continue;
    let run = 1;
    while (run < MAX_RUN && index < end && plain[index] === byte) {
      run++;
      index++;
    }
    coded[length++] = run;
  }
  return length;
}
