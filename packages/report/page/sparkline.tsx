const HEIGHT = 18;
/** Anything above zero shows. */
const LEAST_HEIGHT = 2;

export function Sparkline({ counts }: { counts: number[] }) {
  const most = Math.max(1, ...counts);
  const bars = counts.map((count, at) =>
    count > 0 ? `M${at} ${HEIGHT}v${-Math.max(LEAST_HEIGHT, (HEIGHT * count) / most)}h0.8V${HEIGHT}z` : '',
  );
  return (
    <svg class="sparkline" viewBox={`0 0 ${counts.length} ${HEIGHT}`} preserveAspectRatio="none" role="img">
      <title>{counts.join(' ')}</title>
      <path d={bars.join('')} />
    </svg>
  );
}
