import type { Value } from '@ripsaw/core';
import { colorOf } from '@ripsaw/core/base';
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

export function paintFor(field: string, value: Value, palette: Palette): Paint | undefined {
  const color = colorOf(field, value);
  return color && palette[color];
}
