import { PTR_MM_DOTS, PTR_MM_ENGLISH, PTR_MM_METRIC, PTR_MM_TWIPS } from './constants.ts';

const DOTS_PER_INCH = 203;

export const UNITS_PER_INCH: Readonly<Partial<Record<number, number>>> = {
  [PTR_MM_DOTS]: DOTS_PER_INCH,
  [PTR_MM_TWIPS]: 1440,
  [PTR_MM_ENGLISH]: 1000,
  [PTR_MM_METRIC]: 2540,
};

// Lengths are kept in dots and rounded both ways, so a value that is read and written back does not change.

export function toDots(units: number, mapMode: number): number {
  return Math.round((units * DOTS_PER_INCH) / (UNITS_PER_INCH[mapMode] ?? DOTS_PER_INCH));
}

export function toUnits(dots: number, mapMode: number): number {
  return Math.round((dots * (UNITS_PER_INCH[mapMode] ?? DOTS_PER_INCH)) / DOTS_PER_INCH);
}

export function listInUnits(lengthsDots: readonly number[], mapMode: number): string {
  return lengthsDots.map((dots) => toUnits(dots, mapMode)).join();
}
