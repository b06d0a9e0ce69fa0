// What the kernel asks of its TypeScript host.

/** Runs a function that the host has registered, on the text from `start` to `end`. */
export declare function callHost(id: i32, start: usize, end: usize): usize;
