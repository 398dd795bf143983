import { msg } from '../../../messages/message.ts';
import type { Report } from '../label.ts';
import type { Tally } from '../limits.ts';
import type { Command } from './commands.ts';
import { objectName, Parameters } from './parameters.ts';

/** Stored formats may recall each other, and so may go round in a circle. */
const MAX_DEPTH = 4;
/** A command counts once more for each so many characters, since it is read again at each recall. */
const CHARS_PER_COMMAND = 100;

/** Keeps the commands between ^DF and ^XZ, and gives them in the place of each ^XF that names them. */
export function* withFormatsRecalled(commands: Iterable<Command>, tally: Tally, report: Report): Generator<Command> {
  const stored = new Map<string, Command[]>();
  const nameIn = (command: Command): string => objectName(new Parameters(command).text(0));

  function* expand(command: Command, depth: number): Generator<Command> {
    tally.add('commands', 1 + Math.floor(command.text.length / CHARS_PER_COMMAND));
    if (command.name !== '^XF') {
      yield command;
      return;
    }
    const name = nameIn(command);
    const format = depth < MAX_DEPTH ? stored.get(name) : undefined;
    if (!format) {
      const wording = msg('The stored format {name} is not in this ZPL, so its fields are left out.', { name });
      report('skipped', wording, command.offset);
    }
    for (const recalled of format ?? []) yield* expand(recalled, depth + 1);
    if (format) yield { ...command, name: '^FS', text: '' };
  }

  let storing: Command[] | undefined;
  for (const command of commands) {
    if (command.name === '^XZ') storing = undefined;
    if (command.name === '^DF') {
      stored.set(nameIn(command), (storing = []));
    } else if (storing && command.name.startsWith('^')) {
      tally.add('commands');
      storing.push(command);
    } else {
      yield* expand(command, 0);
    }
  }
}
