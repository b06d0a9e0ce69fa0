import { plural } from '@ripsaw/core/base';
import {
  Command,
  type Drill,
  DrillContext,
  describeInputs,
  harmless,
  humanDuration,
  Masthead,
  Notices,
  ResultView,
} from '@ripsaw/report/page';
import { useCallback, useMemo, useRef, useState } from 'preact/hooks';
import { ask, type Listing } from './client.ts';
import { conditionFor } from './conditions.ts';
import { FilterBar } from './filter-bar.tsx';
import { GroupBuilder } from './group-builder.tsx';
import { commandFor } from './questions.ts';
import { NewLines, Records } from './records.tsx';
import { subjectOf } from './subjects.ts';
import { useAnswer } from './use-answer.ts';
import { useDroppedFile } from './use-dropped-file.ts';
import { headOf, useFields } from './use-fields.ts';
import { TABS, type Tab, useView } from './view.ts';

const NO_FILTERS = { where: [], since: undefined, until: undefined, by: [], agg: [] };
const printed = (time: number) => new Date(time).toISOString().replace('.000', '');

export function Explorer({ site }: { site: Listing }) {
  const [view, go] = useView();
  const [file, setFile] = useState<File>();
  const { answer, error, share, milliseconds } = useAnswer(view, file);
  const { failures, ...fields } = useFields(view.input, file);
  const chooser = useRef<HTMLInputElement>(null);

  const open = useCallback(
    (chosen: File | undefined) => {
      setFile(chosen);
      go(() => NO_FILTERS);
    },
    [go],
  );
  const isFileHeld = useDroppedFile(open);
  const by = view.tab === 'groups' ? view.by : NO_FILTERS.by;
  const drill = useMemo((): Drill => {
    const filterBy = (condition: string) => go(({ where }) => ({ where: [...new Set([...where, condition])] }));
    const subject = (column: string) => subjectOf(column, by, fields.fields);
    return {
      filterBy,
      canFilter: (column) => subject(column) !== undefined,
      keep: (values) =>
        filterBy(
          Object.entries(values)
            .map(([field, value]) => conditionFor(subject(field) ?? field, value, true))
            .join(' and '),
        ),
      exclude: (field, value) => filterBy(conditionFor(subject(field) ?? field, value, false)),
      // A bar at either end may be cut by the bounds that are there.
      zoom: (since, until) =>
        go((old) => ({
          since: Date.parse(old.since ?? '') > since ? old.since : printed(since),
          until: until === undefined || Date.parse(old.until ?? '') < until ? old.until : printed(until),
        })),
    };
  }, [go, by, fields.fields]);
  // Asking for no rows checks a condition against the formats, and scans nothing.
  const check = (where: string) =>
    ask(
      'rows',
      { where, limit: '0', partial: '1', input: file ? undefined : view.input },
      { file: file && headOf(file) },
    );

  const { inputs } = site;
  const only = inputs.length === 1 ? inputs[0] : inputs.find(({ id }) => String(id) === view.input);
  const lastAbout = useRef('');
  if (!answer) lastAbout.current = '';
  else if ('result' in answer) lastAbout.current = describeInputs(answer.result.inputs).about;
  const isBusy = share !== undefined;

  return (
    <main data-dropping={isFileHeld}>
      <Masthead title={file?.name ?? only?.path ?? plural(inputs.length, 'file')} about={lastAbout.current}>
        {inputs.length > 1 && !file && (
          <select
            class="button"
            aria-label="Input"
            value={view.input ?? ''}
            onChange={({ currentTarget: { value } }) => go(() => ({ input: value || undefined }))}
          >
            <option value="">All files</option>
            {inputs.map(({ id, path }) => (
              <option key={id} value={id}>
                {harmless(path)}
              </option>
            ))}
          </select>
        )}
        {!file && (
          <button
            type="button"
            class="button"
            role="switch"
            aria-checked={Boolean(view.live)}
            onClick={() => go(({ live }) => ({ live: live ? undefined : '1' }))}
          >
            <i class="dot" data-tone={view.live && !error ? 'good' : 'faint'} />
            Live
          </button>
        )}
        <button type="button" class="button" onClick={() => (file ? open(undefined) : chooser.current?.click())}>
          {file ? 'Close file' : 'Open a file'}
        </button>
        <input
          ref={chooser}
          key={file}
          type="file"
          hidden
          onChange={({ currentTarget }) => open(currentTarget.files?.[0])}
        />
      </Masthead>
      <FilterBar
        view={view}
        go={go}
        check={check}
        error={file ? error?.replace(/^-:/, () => `${file.name}:`) : error}
      />
      <nav>
        {Object.entries(TABS).map(([tab, label]) => (
          <button
            key={tab}
            type="button"
            aria-current={tab === view.tab}
            onClick={() => go(() => ({ tab: tab as Tab }))}
          >
            {label}
          </button>
        ))}
        <output>
          {isBusy
            ? `Scanning${share > 0 ? ` ${Math.floor(share * 100)}%` : '…'}`
            : milliseconds && `Scanned in ${humanDuration(milliseconds)}`}
        </output>
      </nav>
      {isBusy && <progress aria-label="Scan" value={share || undefined} />}
      {view.tab === 'groups' && <GroupBuilder view={view} go={go} {...fields} />}
      {view.tab === 'records' && <Notices notices={failures} />}
      <DrillContext.Provider value={drill}>
        <div class="answer" aria-busy={isBusy} data-stale={error !== undefined}>
          {answer && 'result' in answer && <ResultView result={answer.result} tz={site.tz} />}
          {answer &&
            'lines' in answer &&
            (answer.records ? (
              <Records view={view} records={answer.records} lines={answer.lines} canExport={!file} />
            ) : (
              <NewLines lines={answer.lines} />
            ))}
        </div>
      </DrillContext.Provider>
      <Command text={commandFor(view, site, file)} />
    </main>
  );
}
