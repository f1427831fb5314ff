// Times prepared queries on typed tables in a Kùzu database on disk, with its default settings. Loading is untimed.
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import kuzu from 'kuzu';
import { timeQueries } from './timeQueries.mjs';

const { folder, tables, queries, repeats } = await json(process.stdin);
const database = new kuzu.Database(join(folder, 'peer.kuzu'));
const connection = new kuzu.Connection(database);
const run = async (cypher) => (await connection.query(cypher)).close();
const file = (table) => `'${join(tables, table)}.csv' (HEADER=true)`;
const orderTypes =
  'id INT64, customer_id INT64, product_id INT64, placed DATE, quantity INT64, amount DOUBLE, discount INT64, status STRING, channel STRING';
const ordersWith = (columns) => `(LOAD WITH HEADERS (${orderTypes}) FROM ${file('orders')} RETURN ${columns})`;

await run('CREATE NODE TABLE customers(id INT64 PRIMARY KEY, name STRING, city STRING, age INT64)');
await run('CREATE NODE TABLE products(id INT64 PRIMARY KEY, name STRING, category STRING)');
await run(
  'CREATE NODE TABLE orders(id INT64 PRIMARY KEY, placed DATE, quantity INT64, amount DOUBLE, discount INT64, status STRING, channel STRING)',
);
await run(`COPY customers FROM ${file('customers')}`);
await run(`COPY products FROM ${file('products')}`);
await run(`COPY orders FROM ${ordersWith('id, placed, quantity, amount, discount, status, channel')}`);
for (const target of ['customer', 'product']) {
  await run(`CREATE REL TABLE ${target}_id(FROM orders TO ${target}s, MANY_ONE)`);
  await run(`COPY ${target}_id FROM ${ordersWith(`id, ${target}_id`)}`);
}

const timed = await timeQueries(queries, repeats, async (query) => {
  const statement = await connection.prepare(query);
  return async () => {
    const result = await connection.execute(statement);
    const rows = await result.getAll();
    result.close();
    return rows.map(Object.values);
  };
});
console.log(JSON.stringify({ timed }));
await connection.close();
await database.close();
