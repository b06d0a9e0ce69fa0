import type { Accounting } from '@ripsaw/core';
import { failuresOf, groupDigits, placeOf, plural } from '@ripsaw/core/base';
import { harmless } from '../src/text.ts';
import { Card } from './card.tsx';

const KINDS = {
  matched: 'plain',
  filtered: 'quiet',
  continued: 'teal',
  header: 'violet',
  blank: 'faint',
  rejected: 'bad',
} as const;

/** What must not be missed, because the figures below may be short of it. */
export function noticesOf({ inputs, lines, warnings }: Accounting): string[] {
  return [
    ...failuresOf(inputs),
    ...(lines.rejected > 0 ? [`${plural(lines.rejected, 'line')} could not be read. Samples are under Lines.`] : []),
    ...warnings,
  ];
}

export function Notices({ notices }: { notices: string[] }) {
  if (notices.length === 0) return null;
  return (
    <ul class="notices">
      {notices.map((notice) => (
        <li key={notice}>{harmless(notice)}</li>
      ))}
    </ul>
  );
}

export function Lines({ accounting: { lines, rejects } }: { accounting: Accounting }) {
  const kinds = (Object.keys(KINDS) as (keyof typeof KINDS)[]).filter((kind) => lines[kind] > 0 || kind === 'rejected');
  return (
    <Card title="Lines" notes={[`${groupDigits(lines.total)} in all`]}>
      <div class="shares">
        {kinds.map(
          (kind) => lines[kind] > 0 && <i key={kind} data-tone={KINDS[kind]} style={{ flexGrow: lines[kind] }} />,
        )}
      </div>
      <ul class="legend">
        {kinds.map((kind) => (
          <li key={kind}>
            <i class="dot" data-tone={KINDS[kind]} />
            {kind} <b>{groupDigits(lines[kind])}</b>
          </li>
        ))}
      </ul>
      {rejects.map((reject) => (
        <div class="reject" key={placeOf(reject)}>
          <p>
            <b>{harmless(placeOf(reject))}</b> {harmless(reject.reason)}
          </p>
          <code>{harmless(reject.text)}</code>
        </div>
      ))}
    </Card>
  );
}
