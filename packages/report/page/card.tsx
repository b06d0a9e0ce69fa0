import type { ComponentChildren } from 'preact';

interface CardProps {
  title: string;
  notes?: string[];
  /** How many of the grid's six columns it takes on a wide screen. */
  span?: 2 | 3 | 6;
  children: ComponentChildren;
}

export function Card({ title, notes = [], span = 6, children }: CardProps) {
  return (
    <section class="card" data-span={span} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {notes.length > 0 && <p>{notes.join(' · ')}</p>}
      </header>
      {children}
    </section>
  );
}
