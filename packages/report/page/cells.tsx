import type { Value } from '@ripsaw/core';
import type { ComponentChildren } from 'preact';
import { useContext } from 'preact/hooks';
import { shortTime } from '../src/figures.ts';
import { cellText, harmless } from '../src/text.ts';
import { DrillContext } from './drill.ts';

const TONES: Record<string, string> = {
  '1xx': 'quiet',
  '2xx': 'good',
  '3xx': 'plain',
  '4xx': 'warn',
  '5xx': 'bad',
  trace: 'faint',
  debug: 'quiet',
  info: 'plain',
  notice: 'good',
  warn: 'warn',
  error: 'bad',
  fatal: 'worst',
};

/** The name of the colour that a status or a level always has. */
export function toneOf(field: string, value: Value): string | undefined {
  const key = field === 'status' ? `${String(value)[0]}xx` : field === 'level' ? String(value) : '';
  return Object.hasOwn(TONES, key) ? TONES[key] : undefined;
}

const MAX_SHOWN_CHARACTERS = 2000;

function shown(field: string, value: Value): ComponentChildren {
  if (value === null || value === '') return <span class="none">{value === null ? 'none' : 'empty'}</span>;
  const whole = field === 'time' || field === 'last_seen' ? shortTime(cellText(value)) : cellText(value);
  const text =
    whole.slice(0, MAX_SHOWN_CHARACTERS).replace(/[^\n\t]+/g, harmless) +
    (whole.length > MAX_SHOWN_CHARACTERS ? '…' : '');
  if (field !== 'pattern' && field !== 'template') return text;
  return text.split('<*>').flatMap((part, index) => (index === 0 ? [part] : [<mark key={part}>{'<*>'}</mark>, part]));
}

interface KeyCellProps {
  field: string;
  value: Value;
  /** Of a pattern, whose row counts that level alone. */
  level?: Value;
  isDrillable?: boolean;
}

/** A value from a log, which in the explorer can be kept or excluded. It only ever becomes a text node. */
export function KeyCell({ field, value, level, isDrillable = true }: KeyCellProps) {
  const drill = useContext(DrillContext);
  const tone = toneOf(field, value);
  const label = (
    <span class="text">
      {tone && <i class="dot" data-tone={tone} />}
      {shown(field, value)}
    </span>
  );
  const name = harmless(cellText(value).slice(0, 300)) || 'none';
  if (!drill || !isDrillable || !drill.canFilter(field))
    return (
      <span class="key" title={name}>
        {label}
      </span>
    );
  return (
    <span class="key">
      <button
        type="button"
        class="keep"
        title={`Keep only ${name}`}
        onClick={() => drill.keep(level === undefined ? { [field]: value } : { [field]: value, level })}
      >
        {label}
      </button>
      <button
        type="button"
        class="exclude"
        title="Exclude"
        aria-label={`Exclude ${field} ${name}`}
        onClick={() => drill.exclude(field, value)}
      >
        −
      </button>
    </span>
  );
}
