import { msg } from '../messages/message.ts';
import { OposError } from '../model/error.ts';

export function hasCanvas(): boolean {
  return typeof OffscreenCanvas !== 'undefined';
}

/** A canvas kept in main memory: it reads back fast, and its pixels do not depend on the graphics card. */
export function createContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context)
    throw new OposError('internal', msg('The browser gave no canvas to draw on. Close some tabs and try again.'));
  return context;
}
