import iconv from 'iconv-lite';

export const UNDEFINED = '\ufffd';

function upperHalf(encoding: string): string {
  const bytes = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));
  return iconv.decode(bytes, encoding).replace(/\p{Cc}/gu, UNDEFINED);
}

/** The characters of bytes 80 to FF, in the order in which `CS` numbers the pages. */
export function codePages(): string[] {
  const pages = (names: string): string[] => names.split(' ').map(upperHalf);
  return [
    ...pages('cp437 cp850 cp852 cp860 cp863 cp865 cp1252'),
    `€${upperHalf('cp865').slice(1, 32)}${upperHalf('cp1252').slice(32)}`,
    ...pages('cp857 cp737 cp1250 cp1253 cp1254 cp855 cp862 cp866 cp1251 cp1255'),
    upperHalf('iso-8859-7').replace(/[€₯ͺ]/g, UNDEFINED),
    ...pages('cp864 cp775 cp1257 cp858'),
  ];
}
