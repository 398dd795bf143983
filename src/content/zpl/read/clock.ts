const DAY_MS = 86_400_000;

/** Fills in the codes of ^FC, such as `%Y-%m-%d`, with the local time. Names of days and months are English. */
export function withClock(text: string, indicator: string, atMs: number): string {
  const date = new Date(atMs);
  const two = (value: number): string => String(value).padStart(2, '0');
  const named = (options: Intl.DateTimeFormatOptions): string => date.toLocaleString('en', options);
  const year = date.getFullYear();
  const daysIntoYear = (Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 1)) / DAY_MS;
  const weekFrom = (firstDay: number): string =>
    two(Math.floor((daysIntoYear + 7 - ((date.getDay() + 7 - firstDay) % 7)) / 7));
  const codes: Partial<Record<string, () => string>> = {
    a: () => named({ weekday: 'short' }),
    A: () => named({ weekday: 'long' }),
    b: () => named({ month: 'short' }),
    B: () => named({ month: 'long' }),
    d: () => two(date.getDate()),
    H: () => two(date.getHours()),
    I: () => two(date.getHours() % 12 || 12),
    j: () => String(daysIntoYear + 1).padStart(3, '0'),
    m: () => two(date.getMonth() + 1),
    M: () => two(date.getMinutes()),
    p: () => (date.getHours() < 12 ? 'AM' : 'PM'),
    S: () => two(date.getSeconds()),
    U: () => weekFrom(0),
    W: () => weekFrom(1),
    w: () => two(date.getDay()),
    y: () => two(year % 100),
    Y: () => String(year),
  };
  const [start = '', ...pieces] = text.split(indicator);
  const filled = pieces.map((piece) => {
    const value = codes[piece.charAt(0)]?.();
    return value === undefined ? indicator + piece : value + piece.slice(1);
  });
  return start + filled.join('');
}
