import { FLOOR } from './races/peers.ts';
import { median, type Standing } from './standings.ts';

const [WIDTH, ROW, LABELS, FIGURES, TOP] = [640, 38, 76, 190, 30];

/** For each race, Ripsaw's time and the fastest peer's, as an SVG that reads on light and dark pages. */
export function drawChart(races: Map<string, Standing[]>): string {
  const pairs = Array.from(races, ([title, [ours, ...others]]) => {
    const peers = others.filter(({ name }) => !name.startsWith(FLOOR));
    return {
      title,
      ours,
      peer: peers.reduce((best, next) => (median(next.ratios) < median(best.ratios) ? next : best)),
    };
  });
  const scale =
    (WIDTH - LABELS - FIGURES) / Math.max(...pairs.flatMap(({ ours, peer }) => [ours.seconds, peer.seconds]));
  const bar = (y: number, seconds: number, colour: string, label: string) =>
    `<rect x="${LABELS}" y="${y}" width="${Math.round(seconds * scale)}" height="13" rx="2" fill="${colour}"/>` +
    `<text x="${LABELS + Math.round(seconds * scale) + 6}" y="${y + 11}" fill="${colour}">${seconds.toFixed(2)} s ${label}</text>`;
  const rows = pairs.map(({ title, ours, peer }, index) => {
    const y = TOP + index * ROW;
    const ratio = `Ripsaw, ${median(peer.ratios).toFixed(1)}× as fast`;
    return `<text x="0" y="${y + 19}">${title}</text>${bar(y, ours.seconds, '#d9622b', ratio)}${bar(y + 15, peer.seconds, '#7d8590', peer.name)}`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${TOP + rows.length * ROW}" font-family="sans-serif" font-size="12" fill="#7d8590">`,
    '<title>Ripsaw against the fastest other engine</title>',
    '<text x="0" y="14" font-size="13">Seconds for 1 GB of raw log, whole process, against the fastest other engine</text>',
    ...rows,
    '</svg>\n',
  ].join('\n');
}
