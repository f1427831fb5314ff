// Times Kùzu's COPY of numbered edges alone, with its default settings. The nodes are copied first, untimed.
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import kuzu from 'kuzu';

const { folder, nodes, edges } = await json(process.stdin);
const database = new kuzu.Database(join(folder, 'peer.kuzu'));
const connection = new kuzu.Connection(database);
const run = async (cypher) => (await connection.query(cypher)).close();

await run('CREATE NODE TABLE Node(number INT64 PRIMARY KEY)');
await run('CREATE REL TABLE Fact(FROM Node TO Node, relation UINT32)');
await run(`COPY Node FROM '${nodes}' (HEADER=false, AUTO_DETECT=false)`);
const start = performance.now();
const cpuBefore = process.cpuUsage();
await run(`COPY Fact FROM '${edges}' (HEADER=false, AUTO_DETECT=false)`);
const { user, system } = process.cpuUsage(cpuBefore);
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000, cpuSeconds: (user + system) / 1e6 }));
await connection.close();
await database.close();
