// The made-up shop whose traffic is generated.
import { type Random, scramble } from './random.ts';

const CLIENTS = 200_000;
const PATHS = 50_000;
const USER_AGENTS = 2_000;
const REFERRERS = 1_000;

const WORDS =
  'oak pine birch cedar maple walnut teak ash elm larch saw plane chisel clamp rasp lathe drill mallet vise gauge'.split(
    ' ',
  );
const FRONT_PAGES = [
  '/',
  '/api/v2/search',
  '/assets/app.js',
  '/assets/site.css',
  '/api/v2/cart',
  '/login',
  '/favicon.ico',
  '/checkout',
];
const TOOLS = [
  'curl/8.5.0',
  'Mozilla/5.0 (compatible; Googlebot/2.1; +http://www.google.com/bot.html)',
  'python-requests/2.32.3',
];
const SYSTEMS = [
  'Windows NT 10.0; Win64; x64',
  'Macintosh; Intel Mac OS X 10_15_7',
  'X11; Linux x86_64',
  'Linux; Android 14',
];

interface Page {
  path: string;
  bytes: number;
  milliseconds: number;
}

interface Shop {
  clients: string[];
  pages: Page[];
  userAgents: string[];
  referrers: string[];
}

function distinct(count: number, make: (index: number) => string, first: string[] = []): string[] {
  const items = new Set(first);
  for (let index = 0; items.size < count; index++) items.add(make(index));
  return [...items];
}

function makePage(random: Random): [path: string, milliseconds: number] {
  const slug = () => `${random.pick(WORDS)}-${random.pick(WORDS)}`;
  const kinds: (() => [string, number])[] = [
    () => [`/api/v2/orders/${random.below(1e6)}`, 60],
    () => [`/api/v2/users/${random.below(1e5)}/orders`, 140],
    () => [`/products/${random.below(1e5)}`, 45],
    () => [`/products/${random.below(1e5)}/reviews`, 90],
    () => [`/images/${random.hex(6)}/large.jpg`, 8],
    () => [`/guides/${slug()}-${random.pick(WORDS)}`, 20],
  ];
  return random.pick(kinds)();
}

function makeUserAgent(random: Random): string {
  const version = 110 + random.below(25);
  const kind = random.below(10);
  if (kind < 3) return `Mozilla/5.0 (${random.pick(SYSTEMS)}; rv:${version}.0) Gecko/20100101 Firefox/${version}.0`;
  if (kind < 6)
    return `ShopApp/${random.below(9)}.${random.below(40)}.${random.below(9)} (iPhone; iOS 17.${random.below(7)})`;
  return `Mozilla/5.0 (${random.pick(SYSTEMS)}) AppleWebKit/537.36 Chrome/${version}.0.${random.below(7000)}.0 Safari/537.36`;
}

export function makeSite(random: Random): Shop {
  const salt = random.below(2 ** 31);
  const clients = distinct(CLIENTS, (index) => {
    const bits = scramble(salt + index);
    return `${11 + ((bits >>> 24) % 200)}.${(bits >>> 16) & 255}.${(bits >>> 8) & 255}.${bits & 255}`;
  });

  const usualTimes = new Map(FRONT_PAGES.map((path) => [path, path.includes('.') ? 3 : 20 + random.below(200)]));
  while (usualTimes.size < PATHS) usualTimes.set(...makePage(random));
  const pages = Array.from(usualTimes, ([path, milliseconds]) => ({
    path,
    milliseconds,
    bytes: 200 + random.below(40_000),
  }));

  const userAgents = distinct(USER_AGENTS, (index) => (index % 4 === 3 && TOOLS[index >> 2]) || makeUserAgent(random));
  const referrers = distinct(REFERRERS, (index) => `https://shop.example${pages[index].path}`, [
    'https://search.example/',
  ]);
  return { clients, pages, userAgents, referrers };
}
