const BMPS_OF_PNG = {
  pal1: ['pal1', 'pal1wb'],
  pal1bg: ['pal1bg'],
  pal4: ['pal4', 'pal4rle'],
  pal4gs: ['pal4gs'],
  pal8: ['pal8', 'pal8-0', 'pal8rle', 'pal8topdown', 'pal8os2', 'pal8v4', 'pal8v5'],
  pal8gs: ['pal8gs'],
  pal8w124: ['pal8w124'],
  pal8w125: ['pal8w125'],
  pal8w126: ['pal8w126'],
  'pal8nonsquare-e': ['pal8nonsquare'],
  rgb16: ['rgb16', 'rgb16bfdef'],
  'rgb16-565': ['rgb16-565', 'rgb16-565pal'],
  rgb24: ['rgb24', 'rgb24pal', 'rgb32', 'rgb32bf', 'rgb32bfdef'],
};

/** Each good file of BMP Suite, with the PNG that has the same pixels. */
export const REFERENCE_PNG_OF_BMP = Object.fromEntries(
  Object.entries(BMPS_OF_PNG).flatMap(([png, bmps]) => bmps.map((bmp) => [bmp, png])),
);
