// A time as each generated format spells it.

/** Remembers the last result, because neighbouring lines share a second. */
function perSecond(print: (date: Date) => string): (time: number) => string {
  let last = { second: Number.NaN, text: '' };
  return (time) => {
    const second = Math.floor(time / 1000);
    if (second !== last.second) last = { second, text: print(new Date(time)) };
    return last.text;
  };
}

const fromParts = (print: (parts: Record<'weekday' | 'day' | 'month' | 'year' | 'clock', string>) => string) =>
  perSecond((date) => {
    const [weekday, day, month, year, clock] = date.toUTCString().split(/,? /);
    return print({ weekday, day, month, year, clock });
  });

export const millisecondsOf = (time: number) => String(time % 1000).padStart(3, '0');

/** Without its zone. */
export const clfTime = fromParts(({ day, month, year, clock }) => `${day}/${month}/${year}:${clock}`);
export const syslogTime = fromParts(({ day, month, clock }) => `${month} ${day.replace(/^0/, ' ')} ${clock}`);
export const compactTime = perSecond((date) => date.toISOString().slice(2, 19).replace(/[-:]/g, '').replace('T', ' '));

const isoSecond = perSecond((date) => date.toISOString().slice(0, -'000Z'.length));
export const isoTime = (time: number) => `${isoSecond(time)}${millisecondsOf(time)}Z`;

/** As Go writes nanoseconds: without the zeros at their end. */
export const nanoTime = (time: number, nanoseconds: number) =>
  `${(isoSecond(time) + millisecondsOf(time) + String(nanoseconds).padStart(6, '0')).replace(/\.?0*$/, '')}Z`;

const apacheSecond = fromParts(({ weekday, day, month, clock }) => `${weekday} ${month} ${day} ${clock}`);
const yearOf = fromParts(({ year }) => year);
export const apacheTime = (time: number, microseconds: number) =>
  `${apacheSecond(time)}.${millisecondsOf(time)}${String(microseconds).padStart(3, '0')} ${yearOf(time)}`;
