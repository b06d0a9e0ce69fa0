import { useEffect, useState } from 'preact/hooks';
import { type Answer, answerTo, followAnswers } from './questions.ts';
import type { View } from './view.ts';

interface Asked {
  /** The last one that came. It stays while the next is on its way, so the page does not jump. */
  answer?: Answer;
  error?: string;
  /** How far the scan has come, while one runs. */
  share?: number;
  milliseconds?: number;
}

/** Asks whenever the view or the file changes, and cancels the scan that this replaces. */
export function useAnswer(view: View, file: File | undefined): Asked {
  const [asked, setAsked] = useState<Asked>({ share: 0 });
  // The figures of another file must not stay, not even dimmed.
  useEffect(() => setAsked({ share: 0 }), [file]);
  useEffect(() => {
    const stop = new AbortController();
    const startedAt = performance.now();
    const onProgress = (share: number) => setAsked(({ answer }) => ({ answer, share }));
    onProgress(0);
    const onError = (error: Error) =>
      stop.signal.aborted || setAsked(({ answer }) => ({ answer, error: error.message }));
    if (view.live && !file) followAnswers(view, stop.signal, (answer) => setAsked({ answer })).catch(onError);
    else
      answerTo(view, { file, signal: stop.signal, onProgress }).then(
        (answer) => setAsked({ answer, milliseconds: performance.now() - startedAt }),
        onError,
      );
    return () => stop.abort();
  }, [view, file]);
  return asked;
}
