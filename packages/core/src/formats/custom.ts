import { describeError, usageError } from '../errors.ts';
import { asNumber } from '../fields/numbers.ts';
import { NUMERIC_FIELDS } from '../fields/sources.ts';
import { toNginxSyntax } from '../parsing/config-syntax.ts';
import { fromLogFormat } from '../parsing/log-format.ts';
import { groupNames } from '../parsing/matching.ts';
import { usualColumns } from '../parsing/usual-keys.ts';
import { type FormatKind, Rejection } from './format.ts';

export const logFormat: FormatKind = {
  name: 'log-format',
  description: 'an nginx log_format or Apache LogFormat string, given with --log-format',
  build: ({ source = '' }) => fromLogFormat(toNginxSyntax(source)),
};

function compile(source: string): { regex: RegExp; keys: string[] } {
  try {
    // Python and Go write named groups with a P.
    const regex = new RegExp(source.replaceAll('(?P<', '(?<'));
    return { regex, keys: groupNames(regex) };
  } catch (error) {
    throw usageError(describeError(error));
  }
}

export const regex: FormatKind = {
  name: 'regex',
  description: 'a regular expression whose named groups are fields, given with --regex',
  build({ source = '' }) {
    const { regex, keys } = compile(source);
    if (keys.length === 0) throw usageError('The regular expression has no named group, such as (?<status>\\d+).');
    const fields = usualColumns(keys);
    for (const field of NUMERIC_FIELDS) if (fields[field]) fields[field][0].convert ??= asNumber;
    return {
      keys,
      fields,
      parse(text) {
        const groups = regex.exec(text)?.groups;
        return groups
          ? Object.fromEntries(keys.map((key) => [key, groups[key] ?? null]))
          : new Rejection('does not match the regular expression');
      },
    };
  },
};
