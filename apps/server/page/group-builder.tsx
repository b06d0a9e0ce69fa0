import { Chip } from './chip.tsx';
import type { View } from './view.ts';

interface GroupBuilderProps {
  view: View;
  go(change: (view: View) => Partial<View>): void;
  fields: string[];
  numericFields: string[];
}

const BUCKETS = ['1m', '5m', '1h', '1d'].map((bucket) => `time:${bucket}`);
const OF_NUMBERS = ['sum', 'avg', 'p50', 'p95', 'p99', 'max', 'min'];

interface PickerProps {
  label: string;
  chosen: string[];
  offered: string[];
  onChange(chosen: string[]): void;
}

function Picker({ label, chosen, offered, onChange }: PickerProps) {
  const add = ({ currentTarget }: { currentTarget: HTMLSelectElement }) => {
    const { value } = currentTarget;
    currentTarget.value = '';
    // There can be only one bucket of time.
    onChange([...chosen.filter((old) => !(old.startsWith('time:') && value.startsWith('time:'))), value]);
  };
  return (
    <div class="picker">
      <span>{label}</span>
      <ul class="chips">
        {chosen.map((name) => (
          <Chip key={name} text={name} onRemove={() => onChange(chosen.filter((old) => old !== name))} />
        ))}
        <li>
          <select class="button" aria-label={label} onChange={add}>
            <option value="">Add…</option>
            {offered
              .filter((name) => !chosen.includes(name))
              .map((name) => (
                <option key={name}>{name}</option>
              ))}
          </select>
        </li>
      </ul>
    </div>
  );
}

export function GroupBuilder({ view, go, fields, numericFields }: GroupBuilderProps) {
  const keys = fields.flatMap((field) => (field === 'time' ? BUCKETS : field));
  const aggregates = [
    'count',
    ...numericFields.flatMap((field) => OF_NUMBERS.map((name) => `${name}(${field})`)),
    ...fields.map((field) => `distinct(${field})`),
  ];
  return (
    <div class="card builder">
      <Picker label="Group by" chosen={view.by} offered={keys} onChange={(by) => go(() => ({ by }))} />
      <Picker
        label="Aggregate"
        chosen={view.agg.length > 0 ? view.agg : ['count']}
        offered={aggregates}
        onChange={(agg) => go(() => ({ agg }))}
      />
    </div>
  );
}
