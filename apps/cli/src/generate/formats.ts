// Apart from their recipes, so that the help need not load those.
export const GENERATED_FORMATS = [
  'combined',
  'minimal',
  'ndjson',
  'csv',
  'syslog',
  'text',
  'apache-error',
  'haproxy',
  'cri+ndjson',
  'docker+combined',
] as const;

export type GeneratedFormat = (typeof GENERATED_FORMATS)[number];

export const INCIDENT_KINDS = ['errors', 'latency', 'surge', 'drop', 'pattern'] as const;
export type IncidentKind = (typeof INCIDENT_KINDS)[number];
