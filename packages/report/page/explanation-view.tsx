import type { Result } from '@ripsaw/core';
import { useMemo } from 'preact/hooks';
import { type Chart, type Section, toExplanation } from '../src/explanation.ts';
import { Card } from './card.tsx';
import { Command } from './frame.tsx';
import type { Timeline } from './series.ts';
import { TimeChart } from './time-chart.tsx';

function timelineOf({ label, isShare, points }: Chart): Timeline {
  const times = points.map(({ time }) => Date.parse(time));
  const name = isShare ? label : `${label} a minute`;
  const valuesOf = (inside: boolean) => points.map(({ value, isInside }) => (isInside === inside ? value : 0));
  const series = points.every(({ isInside }) => isInside)
    ? [{ label: name, tone: 'plain', values: valuesOf(true) }]
    : [
        { label: `${name}, in the period`, tone: 'bad', values: valuesOf(true) },
        { label: 'around it', tone: 'quiet', values: valuesOf(false) },
      ];
  return {
    times,
    printed: points.map(({ time }) => time),
    bucketLength: times[1] - times[0],
    series,
    column: 'value',
    measure: isShare ? 'share' : 'number',
    addsUp: false,
    hasBars: true,
  };
}

function SectionCard({ section, tz }: { section: Section; tz: string }) {
  const { title, sentences, chart, lead, findings, messages, command } = section;
  const timeline = useMemo(() => (chart && chart.points.length > 1 ? timelineOf(chart) : undefined), [chart]);
  return (
    <Card title={title}>
      <div class="explanation">
        <p>{sentences.join(' ')}</p>
        {timeline && <TimeChart timeline={timeline} tz={tz} isEstimate={false} />}
        {lead && <h3>{lead}</h3>}
        {findings.length > 0 && (
          <ol>
            {findings.map(({ where, figures, also }) => (
              <li key={where}>
                <code>{where}</code>
                <p>{figures}</p>
                {also && <p class="detail">{also}</p>}
              </li>
            ))}
          </ol>
        )}
        {messages.length > 0 && <h3>Rare messages just before it</h3>}
        {messages.map(({ time, file, text }) => (
          <p key={text}>
            <span class="detail">{`${time} ${file}`}</span> <code>{text}</code>
          </p>
        ))}
        {command && <h3>{command.purpose}</h3>}
        {command && <Command text={command.text} />}
      </div>
    </Card>
  );
}

export function ExplanationView({
  result,
  tz,
  rowsArguments,
}: {
  result: Result;
  tz: string;
  rowsArguments?: string[];
}) {
  const { verdict, sections, notes } = useMemo(() => toExplanation(result, rowsArguments), [result, rowsArguments]);
  return (
    <>
      {verdict && <p class="card verdict">{verdict}</p>}
      {sections.map((section) => (
        <SectionCard key={section.title} section={section} tz={tz} />
      ))}
      {notes.length > 0 && <p class="detail">{notes.join(' ')}</p>}
    </>
  );
}
