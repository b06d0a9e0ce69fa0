// What the explorer shows. All of it is in the address, so Back, reloading and bookmarks work.
import { useEffect, useMemo, useState } from 'preact/hooks';

export const TABS = { overview: 'Overview', groups: 'Groups', records: 'Records' };
export type Tab = keyof typeof TABS;

export interface View {
  tab: Tab;
  /** Conditions, all of which must hold. */
  where: string[];
  since?: string;
  until?: string;
  by: string[];
  agg: string[];
  /** One input's number, or none for all. */
  input?: string;
  /** Set while the view follows the logs. */
  live?: string;
}

export const TOKEN = new URLSearchParams(location.search).get('token') ?? '';

function readView(search: string): View {
  const given = new URLSearchParams(search);
  const one = (name: string) => given.get(name) ?? undefined;
  const tab = Object.hasOwn(TABS, one('tab') ?? '') ? (one('tab') as Tab) : 'overview';
  return {
    tab,
    where: given.getAll('where'),
    since: one('since'),
    until: one('until'),
    by: given.getAll('by'),
    agg: given.getAll('agg'),
    input: one('input'),
    live: one('live'),
  };
}

export type Parameters = Record<string, string | string[] | undefined>;

export function toSearch(parameters: Parameters): string {
  const pairs = Object.entries(parameters).flatMap(([name, values]) =>
    [values ?? []].flat().map((value) => [name, value]),
  );
  return `?${new URLSearchParams(pairs)}`;
}

/** The view, and a function that goes to one that differs from the current in some parts. */
export function useView(): [View, (change: (view: View) => Partial<View>) => void] {
  const [search, setSearch] = useState(location.search);
  useEffect(() => {
    const follow = () => setSearch(location.search);
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, []);
  const go = useMemo(
    () => (change: (view: View) => Partial<View>) => {
      const view = readView(location.search);
      const { tab, ...rest } = { ...view, ...change(view) };
      const next = toSearch({ token: TOKEN, tab: tab === 'overview' ? undefined : tab, ...rest });
      if (next !== location.search) history.pushState(null, '', next);
      setSearch(location.search);
    },
    [],
  );
  return [useMemo(() => readView(search), [search]), go];
}
