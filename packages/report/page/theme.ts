import { useEffect, useState } from 'preact/hooks';

const system = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

function setDark(isDark: boolean): void {
  root.dataset.theme = isDark ? 'dark' : 'light';
  dispatchEvent(new Event('themechange'));
}

setDark(system.matches);
system.addEventListener('change', () => setDark(system.matches));

/** The system's theme, until the reader switches. */
export function useTheme(): { isDark: boolean; toggle(): void } {
  const [, setTheme] = useState(root.dataset.theme);
  useEffect(() => {
    const follow = () => setTheme(root.dataset.theme);
    addEventListener('themechange', follow);
    return () => removeEventListener('themechange', follow);
  }, []);
  const isDark = root.dataset.theme === 'dark';
  return { isDark, toggle: () => setDark(!isDark) };
}
