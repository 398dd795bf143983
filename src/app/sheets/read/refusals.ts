import { msg, type Message } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { MAX_COLUMNS, MAX_ROWS } from '../sheet.ts';

/** `finding` is a sentence that says what the file is. */
export function refuseFormat(finding: Message): never {
  return invalid(
    msg('{finding} Save the sheet as .xlsx or “CSV UTF-8”, or copy its cells and paste them here.', { finding }),
  );
}

export function refuseRowCount(): never {
  return invalid(msg('There are over {limit} rows. Split them up.', { limit: MAX_ROWS }));
}

export function refuseRowLength(row: number): never {
  return invalid(msg('Row {row} has over {limit} cells. Remove some columns.', { row, limit: MAX_COLUMNS }));
}
