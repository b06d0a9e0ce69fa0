// The user's own formats, from --formats and from the configuration folder.
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { describeError, usageError } from '@ripsaw/core/base';
import { type CustomFormat, checkCustomFormats } from '@ripsaw/core/formats';
import { statsOf } from '@ripsaw/core/io';
import { findJsonFault } from './json-fault.ts';

/** Far more than any list of formats, so that a log that is named by mistake is not read. */
const MAX_BYTES = 1024 * 1024;

/** Undefined for a user who has no home, as in some containers. */
function configurationFolder(): string | undefined {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  if (XDG_CONFIG_HOME && isAbsolute(XDG_CONFIG_HOME)) return XDG_CONFIG_HOME;
  if (process.platform === 'win32' && APPDATA) return APPDATA;
  try {
    const usual = join(homedir(), '.config');
    const isApples = process.platform === 'darwin' && !statsOf(join(usual, 'ripsaw'));
    return isApples ? join(homedir(), 'Library', 'Application Support') : usual;
  } catch {
    return undefined;
  }
}

function readText(path: string): string {
  if (Number(statsOf(path)?.size) > MAX_BYTES) throw usageError(`${path}: is too large to be a list of formats.`);
  try {
    const bytes = readFileSync(path);
    // Windows PowerShell writes UTF-16. The decoder drops a byte-order mark.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    throw usageError(`${path}: cannot read the formats in it: ${describeError(error)}.`);
  }
}

function readFormats(path: string): CustomFormat[] {
  const text = readText(path);
  let list: unknown;
  try {
    list = JSON.parse(text);
  } catch (error) {
    throw usageError(`${path}: invalid JSON: ${findJsonFault(text) ?? describeError(error)}`);
  }
  checkCustomFormats(list, path);
  return list;
}

/** Those of `file` come first, and replace any of the same name in the configuration folder. */
export function loadFormats(file: string | undefined): CustomFormat[] {
  const given = file === undefined ? [] : readFormats(file);
  const folder = configurationFolder();
  const usual = folder && join(folder, 'ripsaw', 'formats.json');
  const configured = usual && statsOf(usual) ? readFormats(usual) : [];
  return [...given, ...configured.filter(({ name }) => !given.some((entry) => entry.name === name))];
}
