/** The rows that a page holds unless more are asked for. A page is drawn whole, so it cannot take all. */
export const PAGE_ROWS = { summary: 50, groups: 5000, records: 10_000 };
