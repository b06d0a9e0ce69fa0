import { useEffect, useRef, useState } from 'preact/hooks';
import { Chip } from './chip.tsx';
import type { View } from './view.ts';

interface FilterBarProps {
  view: View;
  go(change: (view: View) => Partial<View>): void;
  /** Rejects with the reason if a condition is wrong. */
  check(condition: string): Promise<unknown>;
  error?: string;
}

/** A condition stays in the box until it has been checked, so that a wrong one can be mended where it was typed. */
export function FilterBar({ view, go, check, error }: FilterBarProps) {
  const [draft, setDraft] = useState<{ text: string; replaces?: string }>({ text: '' });
  const [fault, setFault] = useState<string>();
  const box = useRef<HTMLInputElement>(null);

  useEffect(() => setFault(undefined), [view]);

  const submit = async (event: Event) => {
    event.preventDefault();
    const text = draft.text.trim();
    if (!text) return;
    try {
      await check(text);
    } catch (failure) {
      return setFault((failure as Error).message);
    }
    go(({ where }) => ({ where: [...new Set([...where.filter((old) => old !== draft.replaces), text])] }));
    setDraft({ text: '' });
  };
  const edit = (text: string) => {
    setDraft({ text, replaces: text });
    box.current?.focus();
  };
  const message = fault ?? error;
  const bounds = (['since', 'until'] as const).filter((bound) => view[bound]);

  return (
    <search>
      <form onSubmit={submit}>
        <label for="where">where</label>
        <input
          ref={box}
          id="where"
          value={draft.text}
          placeholder="status = 5xx and path contains /api, or click any value below"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          aria-invalid={fault !== undefined}
          aria-describedby="fault"
          onInput={({ currentTarget: { value } }) => {
            setFault(undefined);
            setDraft({ text: value, replaces: value ? draft.replaces : undefined });
          }}
        />
        <button type="submit" class="button">
          Filter
        </button>
      </form>
      <pre id="fault" role="alert" hidden={!message}>
        {message}
      </pre>
      <ul class="chips" aria-label="Filters">
        {view.where.map((text) => (
          <Chip
            key={text}
            text={text}
            onEdit={() => edit(text)}
            onRemove={() => go(({ where }) => ({ where: where.filter((old) => old !== text) }))}
          />
        ))}
        {bounds.map((bound) => (
          <Chip key={bound} text={`${bound} ${view[bound]}`} onRemove={() => go(() => ({ [bound]: undefined }))} />
        ))}
        {view.where.length + bounds.length > 1 && (
          <li>
            <button
              type="button"
              class="more"
              onClick={() => go(() => ({ where: [], since: undefined, until: undefined }))}
            >
              Clear all
            </button>
          </li>
        )}
      </ul>
    </search>
  );
}
