import { severityOf } from '../../base/severity.ts';

/** Each folds a field's values into a few, however a log misuses the field. */
export const CLASSES = {
  status: (text: string) => (/^[1-5]\d\d$/.test(text) ? `${text[0]}xx` : 'other'),
  level: (text: string) => (severityOf(text) === -1 ? 'other' : text),
};
