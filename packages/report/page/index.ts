// The components that the explorer shares with the report. They are bundled from source, and are no public API.
export { PAGE_ROWS } from '../src/html/page-rows.ts';

import 'uplot/dist/uPlot.min.css';
import './colours.css';
import './page.css';
import './table.css';

export { toCommand } from '../src/command.ts';
export { describeInputs } from '../src/figures.ts';
export { harmless } from '../src/text.ts';
export { humanDuration } from '../src/units.ts';
export { Notices } from './accounting.tsx';
export { Card } from './card.tsx';
export { DataTable } from './data-table.tsx';
export { type Drill, DrillContext } from './drill.ts';
export { Command, Masthead } from './frame.tsx';
export { ResultView } from './result-view.tsx';
