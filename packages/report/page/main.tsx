import { render } from 'preact';
import type { ReportData } from '../src/html/document.ts';
import { Command, describeInputs, Masthead, ResultView } from './index.ts';

const { result, command, tz, rowsArguments }: ReportData = JSON.parse(
  document.getElementById('data')?.textContent ?? '',
);
const { name, about } = describeInputs(result.inputs);

render(
  <main>
    <Masthead title={name} about={about} />
    <ResultView result={result} tz={tz} rowsArguments={rowsArguments} />
    {command && <Command text={command} />}
  </main>,
  document.body,
);
