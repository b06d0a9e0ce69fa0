import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} library */
function licenceOf(library) {
  const name = readdirSync(library).find((file) => /^licen[cs]e/i.test(file));
  if (!name) throw new Error(`${library} has no licence file`);
  return `${library.split('node_modules/').at(-1)}\n\n${readFileSync(join(library, name), 'utf8')}`;
}

/** The licences of the libraries among a bundle's input files. @param {string[]} inputs */
export function licencesOf(inputs) {
  const libraries = new Set(inputs.flatMap((input) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...libraries].map(licenceOf).join('\n\n');
}
