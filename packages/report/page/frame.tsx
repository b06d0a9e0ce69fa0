// What surrounds a result, in the report and in the explorer.
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { harmless } from '../src/text.ts';
import { useTheme } from './theme.ts';

export function Masthead({ title, about, children }: { title: string; about: string; children?: ComponentChildren }) {
  const { isDark, toggle } = useTheme();
  return (
    <header class="masthead">
      <svg class="logo" viewBox="0 0 32 32" role="img" aria-label="Ripsaw">
        <path d="M2 8h28v8l-7 9v-7l-7 7v-7l-7 7v-7l-7 7z" />
      </svg>
      <div>
        <h1>{harmless(title)}</h1>
        <p>{about}</p>
      </div>
      {children}
      <button type="button" class="button" onClick={toggle}>
        {isDark ? 'Light' : 'Dark'}
      </button>
    </header>
  );
}

export function Command({ text }: { text: string }) {
  const [copied, setCopied] = useState<string>();
  const copy = () =>
    navigator.clipboard.writeText(text).then(
      () => setCopied(text),
      () => {},
    );
  return (
    <div class="command">
      <code>{text}</code>
      {navigator.clipboard && (
        <button type="button" class="button" onClick={copy}>
          {copied === text ? 'Copied' : 'Copy'}
        </button>
      )}
    </div>
  );
}
