// Loads the benchmark's records into Kùzu, which is told their types and keys.
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import kuzu from 'kuzu';

const { folder, departments, employees } = await json(process.stdin);
const database = new kuzu.Database(join(folder, 'peer.kuzu'));
const connection = new kuzu.Connection(database);
const fromEmployees = (columns) => `(LOAD FROM '${employees}' (HEADER=true) RETURN ${columns})`;

for (const cypher of [
  'CREATE NODE TABLE Department(id INT64 PRIMARY KEY, name STRING)',
  'CREATE NODE TABLE Employee(id INT64 PRIMARY KEY, name STRING, salary INT64, hired DATE, remote BOOLEAN, rating DOUBLE)',
  'CREATE REL TABLE worksIn(FROM Employee TO Department)',
  'CREATE REL TABLE managedBy(FROM Employee TO Employee)',
  `COPY Department FROM '${departments}' (HEADER=true)`,
  `COPY Employee FROM ${fromEmployees('id, name, salary, hired, remote, rating')}`,
  `COPY worksIn FROM ${fromEmployees('id, department_id')}`,
  `COPY managedBy FROM ${fromEmployees('id, manager_id')}`,
]) {
  (await connection.query(cypher)).close();
}
await connection.close();
await database.close();
console.log('{}');
