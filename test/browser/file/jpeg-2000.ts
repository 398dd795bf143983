const BASE64 =
  '/0//UQApAAAAAAAIAAAACAAAAAAAAAAAAAAACAAAAAgAAAAAAAAAAAABBwEB/1IADAAAAAEAAAQEAAH/XAAEQED/ZAAFAAF4/5AACgAAAAAAOwAB/5PfgVARUEIMzWE/QxDRCEhE2ZgGEg1J3gprSEAH8YHlTIJQAwPKmQSgBgeVMj//2Q==';

/** 8 x 8 grey pixels, black in the top left quarter and white elsewhere, compressed by OpenJPEG's opj_compress. */
export const JPEG_2000_CORNER = Uint8Array.from(atob(BASE64), (character) => character.charCodeAt(0));
