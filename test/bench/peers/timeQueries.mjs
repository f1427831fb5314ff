/** Runs each query once cold and then `repeats` times. `prepare` gives a function that fetches all its rows. */
export async function timeQueries(queries, repeats, prepare) {
  const timed = [];
  for (const query of queries) {
    const run = await prepare(query);
    const runs = [];
    let rows;
    for (let round = 0; round <= repeats; round++) {
      const start = performance.now();
      const cpuBefore = process.cpuUsage();
      rows = await run();
      const { user, system } = process.cpuUsage(cpuBefore);
      runs.push({ ms: performance.now() - start, cpuMs: (user + system) / 1000 });
    }
    timed.push({ rows, first: runs[0], later: runs.slice(1) });
  }
  return timed;
}
