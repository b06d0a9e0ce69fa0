import { DAY, HOUR } from '../../base/units.ts';
import { type Functions, TIME } from './definition.ts';

export const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
/** 1 January 1970 was a Thursday. */
const FIRST_WEEKDAY = WEEKDAYS.indexOf('thursday');

const modulo = (number: number, base: number) => number - Math.floor(number / base) * base;

export const TIME_FUNCTIONS: Functions = {
  hour: {
    about: 'from 0 to 23, in --tz',
    takes: [TIME],
    gives: 'number',
    ofTime: (zone) => (time) => modulo(Math.floor((time + zone.offsetAt(time)) / HOUR), 24),
  },
  weekday: {
    about: 'from 1 for Monday to 7, in --tz',
    takes: [TIME],
    gives: 'number',
    ofTime: (zone) => (time) => modulo(Math.floor((time + zone.offsetAt(time)) / DAY) + FIRST_WEEKDAY, 7) + 1,
  },
  time: {
    about: "another field's text, read as a time",
    takes: [{ ...TIME, name: 'f' }],
    gives: 'time',
    ofTime: () => (time) => time,
  },
};
