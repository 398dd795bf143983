import { ADDRESS_ROLES, addressRankOf, keyOf, rankOf, rolesOf, type Role } from '../column-names.ts';
import type { SheetRow } from '../sheet.ts';

/** A field's own name counts as 1. */
const OTHER_NAME_WEIGHT = 0.9;

function isNameFor(cell: string, role: Role): boolean {
  const rank = ADDRESS_ROLES.includes(role) ? addressRankOf : rankOf;
  return (rank(cell, role) ?? (role === 'name' ? rankOf(cell, 'description') : undefined)) !== undefined;
}

/** How many of the fields a row names. */
export function countNamedFields({ cells }: SheetRow, fields: readonly string[]): number {
  const filled = cells.filter(Boolean);
  const keys = filled.map(keyOf);
  const weights = Array.from(rolesOf(fields), ([field, role]) => {
    if (keys.includes(keyOf(field))) return 1;
    return role && filled.some((cell) => isNameFor(cell, role)) ? OTHER_NAME_WEIGHT : 0;
  });
  return weights.reduce((sum: number, weight) => sum + weight, 0);
}

/** A header may have digits in it, as "EAN13" has, but it seldom has a cell that starts with one. */
function looksLikeData({ cells }: SheetRow): boolean {
  return cells.some((cell) => /^\P{L}*\d|\d{3}|\s\d\d/u.test(cell));
}

function hasNumber({ cells }: SheetRow): boolean {
  return cells.some((cell) => /^\P{L}*\d\P{L}*$/u.test(cell));
}

/** True for the code "N1" above "B2": letters and digits in the very same places. */
function hasCodeLike({ cells }: SheetRow, below: SheetRow | undefined): boolean {
  const shapeOf = (cell = ''): string => cell.replace(/\p{L}/gu, 'A').replace(/\d/g, '0');
  return cells.some((cell, column) => /\d/.test(cell) && shapeOf(cell) === shapeOf(below?.cells[column]));
}

function isAboveNumbers(row: SheetRow, top: readonly SheetRow[]): boolean {
  return !hasNumber(row) && top.filter(hasNumber).length * 2 > top.length;
}

/** True for a header that was taken for one only because it comes first, as in a list of nothing but words. */
export function mayBeData(header: SheetRow, top: readonly SheetRow[], fields: readonly string[]): boolean {
  return countNamedFields(header, fields) === 0 && !isAboveNumbers(header, top);
}

/** The row that names the most fields, or else the first full row, unless that is like the data below it. */
export function findHeader(top: readonly SheetRow[], fields: readonly string[]): SheetRow | undefined {
  const filled = ({ cells }: SheetRow): number => cells.filter(Boolean).length;
  // One word such as "Item" or "Contains" may well be a cell of data.
  const [best] = top
    .map((row) => ({ row, named: countNamedFields(row, fields) }))
    .filter(({ row, named }) => named >= 1 || (named > 0 && !looksLikeData(row)))
    .sort((a, b) => b.named - a.named || filled(b.row) - filled(a.row));
  if (best) return best.row;
  const widest = Math.max(...top.map(filled));
  const first = top.find((row) => filled(row) * 2 > widest);
  if (!first || hasCodeLike(first, top[top.indexOf(first) + 1])) return undefined;
  return isAboveNumbers(first, top) || !looksLikeData(first) ? first : undefined;
}
