import { RipsawError } from '../../base/errors.ts';
import { checkFunction } from '../../base/options.ts';
import type { RejectedRecord } from '../../base/result.ts';
import type { BatchOption } from '../stage.ts';

/** The failure of a parser that has no `onReject`. */
export class RejectError extends RipsawError {
  constructor(readonly reject: RejectedRecord) {
    super('rejected', `line ${reject.line} (byte ${reject.offset}): ${reject.reason}`);
  }
}

export interface ParseOptions<InBatches extends boolean = boolean> extends BatchOption<InBatches> {
  /** Hears of each bad record, which is then skipped. Without it, the first one fails the stream. It may be async. */
  onReject?: (reject: RejectedRecord) => unknown;
}

export function rejecter({ onReject }: ParseOptions): (reject: RejectedRecord) => unknown {
  if (onReject !== undefined) checkFunction('onReject', onReject);
  return onReject ?? ((reject) => Promise.reject(new RejectError(reject)));
}
