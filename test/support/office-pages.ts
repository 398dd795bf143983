// Makes office pages with labels on them, from a seed, and says where each label's lines and barcodes are.
// Lengths are in millimetres, from the top left corner.
import { modulesOf, pdfOf } from './pdf.ts';

const POINTS_PER_MM = 72 / 25.4;
const A4 = [210, 297];
const LETTER = [215.9, 279.4];
const NAMES = ['Ann Lee', 'Goods Inwards, Dock 4', 'Bartholomew Okonkwo', 'J. Silva', 'Harbour Supplies Ltd'];
const STREETS = ['1 Mill Lane', '2280 North Canal Road', 'Am Alten Markt 17', 'Rue des Lilas 5, Bat. C'];
const SENTENCE = 'Fold the page along the line and fix the label to the largest side of the parcel with clear tape. ';

function randomOf(seed) {
  let state = seed * 2654435761;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + next() * (high - low),
    pick: (items) => items[Math.floor(next() * items.length)],
    chance: (share) => next() < share,
  };
}

const text = (x, baseline, size, words) => `BT /F1 ${size} Tf 1 0 0 -1 ${x} ${baseline} Tm (${words}) Tj ET`;
const line = (x, y, toX, toY, dashes = '') => `q [${dashes}] 0 d 0.3 w ${x} ${y} m ${toX} ${toY} l S Q`;

function symbol(bcid, data, x, y, module, rowHeight = module) {
  const rows = modulesOf(bcid, data);
  const runs = rows.flatMap((modules, row) =>
    Array.from(modules.join('').matchAll(/1+/g), ({ 0: run, index }) =>
      [x + index * module, y + row * rowHeight, run.length * module, rowHeight, 're'].join(' '),
    ),
  );
  return { content: `${runs.join(' ')} f`, rect: [x, y, rows[0].length * module, rows.length * rowHeight] };
}

function paragraphs(x, y, width, height) {
  const words = SENTENCE.repeat(2).slice(0, Math.floor(width / 1.5));
  const rows = Array.from({ length: Math.floor((height - 8) / 4.5) }, (_, row) => row).filter((row) => row % 5 !== 4);
  return [text(x, y + 4, 4.5, 'Instructions'), ...rows.map((row) => text(x, y + 10 + 4.5 * row, 3.2, words))].join(
    '\n',
  );
}

/** The parts of a label, each with its rectangle. `design` is the same for all the labels of a sheet. */
function labelParts([width, height], design, id, random) {
  const parts = [];
  const codes = [];
  const write = (x, baseline, size, words) =>
    parts.push({
      content: text(x, baseline, size, words),
      rect: [x + 0.5, baseline - 0.6 * size, 0.35 * size * words.length, 0.6 * size],
    });
  const bars = (x, y, barHeight, data) => {
    codes.push(data);
    parts.push(symbol('code128', data, x, y, design.module, barHeight));
    write(x, y + barHeight + 3.5, 3, data);
  };
  const rule = (y) => design.hasRules && parts.push({ content: line(0, y, width, y, design.ruleDashes) });

  if (height < 50) {
    write(4, 6, 3.5, random.pick(NAMES));
    bars(4, 8, 10, id);
    write(4, height - 2, 4, `${Math.floor(random.between(1, 300))}.99`);
  } else {
    const isWide = width > height * 1.4 && height > 100;
    write(5, 7, 2.8, 'From: Example Stores, Canal Road');
    const addressTop = 16 + design.blankShare * Math.max(0, height - 125);
    [random.pick(NAMES), random.pick(STREETS), '01067 Dresden'].forEach((words, row) =>
      write(5, addressTop + 5.5 * row, 4.2, words),
    );
    if (design.hasMatrix && height > 100) {
      codes.push(`DM/${id}/01067/DE`);
      parts.push(symbol('datamatrix', codes.at(-1), 70, addressTop - 5, 0.9));
    }
    const barHeight = design.barHeight(random);
    const top = height - barHeight - 9;
    if (isWide) parts.push({ content: `0.8 w ${width - 88} 30 86 ${height - 32} re S` });
    else [addressTop + 16, top - 3].forEach(rule);
    if (height > 140 && design.hasSecondBars) bars(10, top - 28, 16, `R${id}`);
    bars(isWide ? width - 80 : 8, top, barHeight, id);
  }
  if (design.isFramed) parts.push({ content: `0.4 w 0 0 ${width} ${height} re S` });
  return { parts, codes };
}

/** Each gives the page's size, the label's size, where each label lies with its turn clockwise, and what else is there. */
export const LAYOUTS = {
  'alone on the page'(random) {
    const page = random.pick([A4, LETTER, A4.toReversed(), [148, 210]]);
    const label = [100, random.between(145, 200)];
    const turn = page[0] > 205 ? random.pick([0, 90, 180, 270]) : 0;
    const [width, height] = turn % 180 ? label.toReversed() : label;
    return {
      page,
      label,
      places: [[random.between(3, page[0] - width - 3), random.between(3, page[1] - height - 3), turn]],
    };
  },
  'above a cut line and a receipt'(random) {
    const page = random.pick([A4, LETTER]);
    const label = [100, random.between(150, 198)];
    const fold = page[1] / 2;
    const others = [
      line(4, fold, page[0] - 4, fold, random.pick(['2 1.5', '0.4 1', ''])),
      text(20, fold + 15, 5, 'Receipt for the sender'),
      ...STREETS.map((street, row) => text(20, fold + 28 + 6 * row, 3.5, street)),
      symbol('qrcode', 'https://example.com/receipt/4711', 150, fold + 20, 0.9).content,
    ];
    return { page, label, places: [[5, random.between(8, 30), random.pick([90, 270])]], others, leavesOut: true };
  },
  'half a sheet above instructions': () => ({
    page: LETTER,
    label: [195, 122],
    places: [[10, 10, 0]],
    others: [line(8, 139, 208, 139, '0.4 1'), paragraphs(15, 146, 180, 80)],
    leavesOut: true,
  }),
  'beside instructions'(random) {
    const label = [100, random.between(145, 195)];
    const [labelX, textX] = random.pick([
      [15, 150],
      [180, 15],
    ]);
    const others = [paragraphs(textX, 15, 125, random.between(60, 170))];
    return { page: A4.toReversed(), label, places: [[labelX, 8, 0]], others, leavesOut: true };
  },
  "under a browser's header"(random) {
    const others = [
      text(9, 8, 2.8, '1/2/26, 10:15'),
      text(100, 8, 2.8, 'Your label'),
      text(9, 291, 2.8, 'https://example.com/label'),
      text(196, 291, 2.8, '1/1'),
    ];
    return { page: A4, label: [100, random.between(145, 200)], places: [[12, 16, 0]], others, leavesOut: true };
  },
  'two to a sheet'(random) {
    const turn = random.pick([90, 270]);
    return random.chance(0.5)
      ? {
          page: LETTER,
          label: [100, random.between(148, 195)],
          places: [
            [10, 20, turn],
            [10, 159.7, turn],
          ],
        }
      : {
          page: A4.toReversed(),
          label: [100, random.between(148, 195)],
          places: [
            [24, 7, 0],
            [172.5, 7, 0],
          ],
        };
  },
  'in the quarters of a sheet'(random) {
    const places = [
      [3, 4, 0],
      [108, 4, 0],
      [3, 152.5, 0],
      [108, 152.5, 0],
    ].slice(0, random.pick([3, 4, 4]));
    const others = random.chance(0.3) ? [line(105, 0, 105, 297, '2 1.5'), line(0, 148.5, 210, 148.5, '2 1.5')] : [];
    return { page: A4, label: [99, random.pick([62, 75, 110, 140])], places, others };
  },
  'on a sheet of small labels'(random) {
    const count = random.pick([5, 9, 14]);
    const places = Array.from({ length: count }, (_, index) => [
      4.7 + 101.6 * (index % 2),
      15.1 + 38.1 * (index >> 1),
      0,
    ]);
    return { page: A4, label: [99, 37], places, stock: { widthMm: 100, lengthMm: 38 } };
  },
};

/** The matrix that puts a label's own corner in its place. */
function matrixOf([x, y, turn], [width, height]) {
  return {
    0: [1, 0, 0, 1, x, y],
    90: [0, 1, -1, 0, x + height, y],
    180: [-1, 0, 0, -1, x + width, y + height],
    270: [0, -1, 1, 0, x, y + width],
  }[turn];
}

export function officePage(layout, seed) {
  const random = randomOf(seed);
  const { page, label, places, others = [], stock, leavesOut = false } = LAYOUTS[layout](random);
  const isFramed = random.chance(0.35);
  const barHeight = random.between(14, 24);
  const design = {
    isFramed,
    hasRules: random.chance(0.6),
    ruleDashes: random.pick(['', '', '2 1']),
    hasMatrix: random.chance(0.5),
    hasSecondBars: random.chance(0.5),
    blankShare: random.pick([0, 0, 0.5]),
    module: random.pick([0.33, 0.375, 0.42, 0.5]),
    // Framed labels may come from different carriers.
    barHeight: isFramed ? ({ between }) => between(8, 24) : () => barHeight,
  };
  const labels = places.map((place, index) => {
    const { parts, codes } = labelParts(label, design, `PV${seed}N${index}X`, random);
    const [a, b, c, d, e, f] = matrixOf(place, label);
    const corners = parts.flatMap(({ rect: [x, y, width, height] = [] }) =>
      x === undefined
        ? []
        : [
            [x, y],
            [x + width, y + height],
          ].map(([u, v]) => [a * u + c * v + e, b * u + d * v + f]),
    );
    const content = `q ${[a, b, c, d, e, f].join(' ')} cm\n${parts.map((part) => part.content).join('\n')} Q`;
    return { content, codes: codes.sort().join(' '), corners, turn: place[2] };
  });
  const size = page.map((mm) => mm * POINTS_PER_MM);
  const content = [
    `${POINTS_PER_MM} 0 0 ${-POINTS_PER_MM} 0 ${size[1]} cm`,
    ...labels.map((each) => each.content),
    ...others,
  ];
  return {
    file: pdfOf([{ size, content: content.join('\n') }]),
    labels,
    stock,
    leavesOut,
    isWide: label[0] > label[1],
  };
}
