import type { WarmPool } from '@ripsaw/scheduler/internal';
import type { Board } from '../board.ts';
import type { Connection } from '../connection.ts';
import type { Root } from './root.ts';
import type { Turns } from './turns.ts';

/** What a worker brings to every run. */
export interface Workshop {
  id: string;
  /** For people. Containers may share one. */
  name: string;
  connection: Connection;
  board: Board;
  root: Root;
  pool: WarmPool;
  turns: Turns;
  memory: number;
  onNotice(notice: string): void;
}
