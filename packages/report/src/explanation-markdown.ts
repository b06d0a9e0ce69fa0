import type { Result } from '@ripsaw/core';
import { type Section, toExplanation } from './explanation.ts';
import { describeInputs } from './figures.ts';
import { escapeMarkdown } from './markdown.ts';
import { chartLines } from './terminal/explanation.ts';
import { paletteFor } from './terminal/style.ts';

/** Longer than any run of backticks in the text, so that the text cannot end it. */
const fenceFor = (text: string, least: number) =>
  '`'.repeat(Math.max(least, ...Array.from(text.matchAll(/`+/g), ([run]) => run.length + 1)));

function code(text: string): string {
  const [fence, gap] = [fenceFor(text, 1), text.includes('`') ? ' ' : ''];
  return fence + gap + text + gap + fence;
}

const block = (text: string, language: string) => `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;

function paragraphsOf({ title, sentences, chart, lead, findings, messages, command }: Section): string[] {
  const width = Number.POSITIVE_INFINITY;
  const drawn = chart ? chartLines(chart, width, paletteFor({ width, color: false })) : [];
  return [
    `## ${escapeMarkdown(title)}`,
    escapeMarkdown(sentences.join(' ')),
    drawn.length > 0 ? block(drawn.join('\n'), 'text') : '',
    findings.length > 0 ? `${lead}:` : lead,
    findings
      .map(
        ({ where, figures, also }, rank) =>
          `${rank + 1}. ${code(where)}: ${figures}.${also ? ` ${escapeMarkdown(also)}.` : ''}`,
      )
      .join('\n'),
    messages.length > 0 ? 'Rare messages just before it:' : '',
    messages.map(({ time, file, text }) => `- ${time} ${escapeMarkdown(file)}: ${code(text)}`).join('\n'),
    command ? `${command.purpose}:\n\n${block(command.text, 'sh')}` : '',
  ];
}

export function renderExplanationMarkdown(result: Result, rowsArguments?: string[]): string {
  const { verdict, sections, notes } = toExplanation(result, rowsArguments);
  const heading = `**${escapeMarkdown(describeInputs(result.inputs).name)}**${verdict && `: ${verdict}`}`;
  return `${[heading, ...sections.flatMap(paragraphsOf), ...notes.map(escapeMarkdown)].filter(Boolean).join('\n\n')}\n`;
}
