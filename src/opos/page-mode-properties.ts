import { invalid } from '../model/error.ts';
import { checkLength, checkStation, meaningOf } from './arguments.ts';
import type { WrittenPosition } from './call-settings.ts';
import { PTR_S_RECEIPT } from './constants.ts';
import type { Device } from './device.ts';
import { toDots, toUnits } from './map-mode.ts';
import { parsePrintArea, PRINT_DIRECTIONS, wholePage } from './page-mode.ts';
import { PrinterProperties } from './printer-properties.ts';

function listInUnits({ settings }: Device, lengthsDots: number[]): string {
  return lengthsDots.map((dots) => toUnits(dots, settings.mapMode)).join();
}

function position(name: string, value: number, { settings, setup }: Device): WrittenPosition {
  const dots = toDots(checkLength(name, value, 0), settings.mapMode);
  const { widthDots, heightDots } = wholePage(setup.paper);
  // Which side of the page bounds it depends on a direction that may be written later.
  return dots > Math.max(widthDots, heightDots) ? invalid(`${name} ${value} lies beyond the page.`) : { dots };
}

/** The properties of page mode. Lengths are in the units of `mapMode`. */
export class PageModeProperties extends PrinterProperties {
  get pageModeStation(): number {
    return this.control.number(() => PTR_S_RECEIPT);
  }

  set pageModeStation(station: number) {
    this.control.write('enabled', () => checkStation(station));
  }

  /** `"width,height"` of the largest page. */
  get pageModeArea(): string {
    return this.control.string((device) => {
      const { widthDots, heightDots } = wholePage(device.setup.paper);
      return listInUnits(device, [widthDots, heightDots]);
    });
  }

  /** `"x,y,width,height"`. An area of no size stands for the whole page. */
  get pageModePrintArea(): string {
    return this.control.string((device) => {
      const { xDots, yDots, widthDots, heightDots } = device.settings.pageArea;
      return listInUnits(device, [xDots, yDots, widthDots, heightDots]);
    });
  }

  set pageModePrintArea(area: string) {
    this.control.write('enabled', (device) => {
      device.change({ pageArea: parsePrintArea(area, device.settings.mapMode, device.setup.paper) });
    });
  }

  get pageModePrintDirection(): number {
    return this.control.number(({ settings }) => settings.pageDirection);
  }

  set pageModePrintDirection(pageDirection: number) {
    this.control.write('enabled', (device) => {
      meaningOf('pageModePrintDirection', pageDirection, PRINT_DIRECTIONS, 'a PTR_PD_* constant');
      device.change({ pageDirection });
    });
  }

  /** Along the print direction. It reads as it was written, not as the cursor moves. */
  get pageModeHorizontalPosition(): number {
    return this.control.number(({ settings }) => toUnits(settings.pageHorizontal.dots, settings.mapMode));
  }

  set pageModeHorizontalPosition(value: number) {
    this.control.write('enabled', (device) => {
      device.change({ pageHorizontal: position('pageModeHorizontalPosition', value, device) });
    });
  }

  /** Of the top of the line, across the print direction. Writing it returns to the last horizontal position. */
  get pageModeVerticalPosition(): number {
    return this.control.number(({ settings }) => toUnits(settings.pageVertical.dots, settings.mapMode));
  }

  set pageModeVerticalPosition(value: number) {
    this.control.write('enabled', (device) => {
      device.change({ pageVertical: position('pageModeVerticalPosition', value, device) });
    });
  }
}
