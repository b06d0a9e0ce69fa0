import { accessLog } from './combined.ts';

export const common = accessLog(
  {
    name: 'common',
    description: 'the same without referrer and user agent',
    samples: [
      {
        records: [
          '192.0.2.17 - - [04/Mar/2025:10:00:00 -0700] "GET /products/1204/reviews?page=2 HTTP/1.0" 200 5120',
          'pool.example.net - ann [04/Mar/2025 10:00:01] "POST /checkout HTTP/1.1" 302 -',
        ],
      },
    ],
  },
  false,
);
