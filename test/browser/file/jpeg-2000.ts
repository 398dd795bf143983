const BASE64 = '';

/** 8 x 8 grey pixels, black in the top left quarter and white elsewhere, compressed by OpenJPEG's opj_compress. */
export const JPEG_2000_CORNER = Uint8Array.from(atob(BASE64), (character) => character.charCodeAt(0));
