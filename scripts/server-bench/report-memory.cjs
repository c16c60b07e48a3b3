// Loaded into the server with --require and --expose-gc. Prints what survives a collection when it is signalled.
process.on('SIGUSR2', () => {
  globalThis.gc();
  globalThis.gc();
  process.stderr.write(`memory ${JSON.stringify(process.memoryUsage())}\n`);
});
