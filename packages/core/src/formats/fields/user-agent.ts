import type Bowser from 'bowser';
import type { isbot } from 'isbot';
import { lazily } from '../../base/lazily.ts';

const bowser = lazily<typeof Bowser>('bowser');
const bots = lazily<{ isbot: typeof isbot }>('isbot');

/** Real agents are far shorter, and the libraries' patterns are slow on long text. */
const MAX_CHARACTERS = 512;

function parser(userAgent: string): Bowser.Parser.Parser | undefined {
  return userAgent ? bowser().getParser(userAgent.slice(0, MAX_CHARACTERS), true) : undefined;
}

export function toBrowser(userAgent: string): string | null {
  const name = parser(userAgent)?.getBrowserName();
  if (name && name !== 'Mozilla' && !name.includes('/')) return name;
  // Tools and crawlers name themselves first, or after "compatible".
  const own = /^(?:Mozilla\/\S+ \(compatible; ?)?([A-Za-z][\w.-]*)/.exec(userAgent)?.[1];
  return own && own !== 'Mozilla' ? own : null;
}

export function toOs(userAgent: string): string | null {
  return parser(userAgent)?.getOSName() || null;
}

export function isBot(userAgent: string): boolean {
  return bots().isbot(userAgent.slice(0, MAX_CHARACTERS));
}
