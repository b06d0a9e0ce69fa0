import type { Value } from '@ripsaw/core';
import picocolors from 'picocolors';

export interface TerminalOptions {
  /** Infinity cuts nothing. */
  width: number;
  color: boolean;
}

type Paint = (text: string) => string;
export type Palette = ReturnType<typeof picocolors.createColors>;

export function paletteFor({ color }: TerminalOptions): Palette {
  return picocolors.createColors(color);
}

/** The colour that tells how good or bad a status or a level is. */
export function paintFor(field: string, value: Value, palette: Palette): Paint | undefined {
  const { green, blue, yellow, red, gray } = palette;
  if (field === 'status') return [undefined, gray, green, blue, yellow, red][Math.floor(Number(value) / 100)];
  const byLevel = new Map<Value, Paint>([
    ['trace', gray],
    ['debug', gray],
    ['info', green],
    ['notice', blue],
    ['warn', yellow],
    ['error', red],
    ['fatal', red],
  ]);
  return field === 'level' ? byLevel.get(value) : undefined;
}
