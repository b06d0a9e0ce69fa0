import { DAY } from '@ripsaw/core/base';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import type uPlot from 'uplot';
import { shortTime } from '../src/figures.ts';
import { humanMeasure } from '../src/units.ts';
import { DrillContext } from './drill.ts';
import { drawTimeline } from './plot.ts';
import type { Series, Timeline } from './series.ts';
import { useTheme } from './theme.ts';

interface TimeChartProps {
  timeline: Timeline;
  tz: string;
  isEstimate: boolean;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** The legend shows the bucket under the pointer, which the arrow keys move too. */
export function TimeChart({ timeline, tz, isEstimate }: TimeChartProps) {
  const { times, printed, bucketLength, series, measure, addsUp } = timeline;
  const drill = useContext(DrillContext);
  const { isDark } = useTheme();
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>();
  const [hovered, setHovered] = useState<number>();
  const place = hovered !== undefined && hovered < times.length ? hovered : undefined;

  /** To whole buckets, so that what was selected is what is counted. */
  const zoom = (from: number, to: number) => {
    const inside = times.filter((time) => time + bucketLength > from && time < to);
    const last = inside[inside.length - 1];
    const next = times.at(times.indexOf(last) + 1);
    // Days, months and years vary in length.
    const until = next !== undefined && bucketLength < DAY ? last + bucketLength : next;
    if (inside.length > 0) drill?.zoom(inside[0], until);
  };

  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const drawn = drawTimeline(element, timeline, { tz, onHover: setHovered, onSelect: drill && zoom });
    plot.current = drawn;
    const observer = new ResizeObserver(() =>
      drawn.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      drawn.destroy();
    };
  }, [timeline, tz, isDark, drill]);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Enter' && place !== undefined) zoom(times[place], times[place] + 1);
    if (!Object.hasOwn(STEPS, event.key) || !plot.current) return;
    event.preventDefault();
    const next = Math.max(0, Math.min(times.length - 1, (place ?? -1) + STEPS[event.key]));
    plot.current.setCursor({ left: plot.current.valToPos(times[next] + bucketLength / 2, 'x'), top: 1 });
  };

  const entry = ({ label, tone, values, key }: Series) => {
    const total = addsUp ? values.reduce<number>((sum, value) => sum + (value ?? 0), 0) : null;
    const value = place === undefined ? total : (values[place] ?? (addsUp ? 0 : null));
    const content = (
      <>
        <i class="dot" data-tone={tone} />
        {label} {value !== null && <b>{`${isEstimate ? '~' : ''}${humanMeasure(measure, value)}`}</b>}
      </>
    );
    if (!key || !drill?.canFilter(key.field) || label === 'other') return <li key={label}>{content}</li>;
    const keep = () =>
      key.field === 'status' && /^\dxx$/.test(label)
        ? drill.filterBy(`${key.field} = ${label}`)
        : drill.keep({ [key.field]: key.value });
    return (
      <li key={label}>
        <button type="button" title={`Keep only ${label}`} onClick={keep}>
          {content}
        </button>
      </li>
    );
  };

  return (
    <>
      <div
        ref={holder}
        class="plot"
        role="slider"
        tabIndex={0}
        aria-label={`Time. The arrow keys move through it${drill ? ', and Enter zooms in' : ''}.`}
        aria-valuemin={0}
        aria-valuemax={times.length - 1}
        aria-valuenow={place ?? 0}
        aria-valuetext={shortTime(printed[place ?? 0], bucketLength)}
        onKeyDown={onKeyDown}
      />
      <ul class="legend" aria-live="polite">
        {series.map(entry)}
        <li class="when">{place === undefined ? 'drag to zoom' : shortTime(printed[place], bucketLength)}</li>
      </ul>
    </>
  );
}
