// Vitest would run its own copy of the workspace's bundles beside Node's, and so of the error class.
export default { test: { server: { deps: { external: [/dist\/bundle/] } } } };
