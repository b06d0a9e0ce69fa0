import '@ripsaw/report/page';
import { render } from 'preact';
import { ask } from './client.ts';
import { Explorer } from './explorer.tsx';
import './explorer.css';

ask('inputs').then(
  (text) => render(<Explorer site={JSON.parse(text)} />, document.body),
  (error) =>
    render(
      <main>
        <p class="card empty" role="alert">
          {error.message}
        </p>
      </main>,
      document.body,
    ),
);
