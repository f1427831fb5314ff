import { decodePercents } from '../../../text/meaning/namespaces.js';
import { ArrayRow, type Table } from './Table.js';

const noValue = '__HIVE_DEFAULT_PARTITION__';

/** Spark, Hive and pandas split a table into folders such as `year=2024`, and leave that column out of the files. */
export function withPartitions(table: Table): Table {
  const known = table.columnNames ?? table.sample[0] ?? [];
  const partitions = table.name
    .split('/')
    .slice(0, -1)
    .flatMap((folder) => {
      const [, name, value] = /^([^=]+)=(.*)$/.exec(folder)?.map(decodePercents) ?? [];
      return name === undefined || known.includes(name) ? [] : [{ name, value: value === noValue ? '' : value! }];
    });
  if (partitions.length === 0) return table;

  const names = partitions.map(({ name }) => name);
  const values = partitions.map(({ value }) => value);
  const added = (row: number): string[] => (row === 0 && !table.columnNames ? names : values);
  return {
    ...table,
    columnNames: table.columnNames && [...table.columnNames, ...names],
    sample: table.sample.map((cells, row) => [...cells, ...added(row)]),
    read(reading, shape, onRow): Promise<void> {
      let count = 0;
      return table.read(reading, { ...shape, width: Math.max(0, shape.width - names.length) }, (row) => {
        const cells = Array.from({ length: row.length }, (_, column) => row.value(column));
        onRow(new ArrayRow([...cells, ...added(count++)], row.line));
      });
    },
  };
}
