/** Parts of iconv-lite. Its main entry would bring every table at once. */

declare module 'iconv-lite/encodings/sbcs-data-generated.js' {
  /** `chars` has all 256 characters, or the upper 128 when the rest is ASCII. A string is an alias. */
  const encodings: Record<string, string | { chars: string }>;
  export default encodings;
}

declare module 'iconv-lite/encodings/dbcs-codec.js' {
  interface Codec {
    decoder: new (options: undefined, codec: Codec) => { write(bytes: Uint8Array): string; end(): string };
  }
  const codecs: {
    _dbcs: new (
      options: { table(): unknown },
      defaults: { defaultCharUnicode: string; defaultCharSingleByte: string },
    ) => Codec;
  };
  export default codecs;
}
