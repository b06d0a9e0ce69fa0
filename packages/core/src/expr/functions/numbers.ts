import { scale } from '../../base/units.ts';
import { between, type Functions, NUMBER } from './definition.ts';

/** A float's last bit only shows how decimals were rounded to binary: 1.005 is a little less than that. */
const NUDGE = 1 + 2 * Number.EPSILON;
/** From here on the nudge itself would change a whole number. */
const MAX_NUDGED = 2 ** 48;

const nudged = (number: number) => (Math.abs(number) < MAX_NUDGED ? number * (number < 0 ? 1 / NUDGE : NUDGE) : number);

export const NUMBER_FUNCTIONS: Functions = {
  round: {
    about: 'to that many decimals, or none',
    takes: [NUMBER, { name: 'digits', kind: 'integer', isOptional: true, faultOf: between(-15, 15) }],
    gives: 'number',
    ofNumber([digits = 0]) {
      const [up, down] = [10 ** Math.max(0, Number(digits)), 10 ** Math.max(0, -Number(digits))];
      return (number) => (Math.sign(number) * Math.round(nudged((Math.abs(number) * up) / down)) * down) / up;
    },
  },
  floor: { about: 'the whole number at or below it', takes: [NUMBER], gives: 'number', ofNumber: () => Math.floor },
  abs: { about: 'without its sign', takes: [NUMBER], gives: 'number', ofNumber: () => Math.abs },
  bucket: {
    about: 'the multiple of the width at or below it',
    takes: [
      NUMBER,
      { name: 'width', kind: 'amount', faultOf: (width) => (Number(width) > 0 ? undefined : 'must be above 0') },
    ],
    gives: 'number',
    ofNumber([setting]) {
      const width = Number(setting);
      if (Number.isInteger(width)) return (number) => Math.floor(number / width) * width;
      // Dividing by a power of ten gives the nearest float to a decimal, and multiplying by 0.1 does not.
      const unit = 10 ** Math.min(15, width.toFixed(15).replace(/0+$/, '').split('.')[1].length);
      const steps = scale(width, unit);
      return (number) => (Math.floor(nudged(number / width)) * steps) / unit;
    },
  },
};
