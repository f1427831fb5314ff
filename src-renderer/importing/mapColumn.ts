export type ColumnRole = 'head' | 'relation' | 'tail';
export type Columns = Partial<Record<ColumnRole, number>>;

export const columnRoles: ColumnRole[] = ['head', 'relation', 'tail'];

export function roleAt(columns: Columns, position: number): ColumnRole | undefined {
  return columnRoles.find((role) => columns[role] === position);
}

/** Gives a column a role. If it had another, the two roles swap columns. */
export function mapColumn(columns: Columns, role: ColumnRole, position: number): Columns {
  const displaced = roleAt(columns, position);
  return { ...columns, ...(displaced && { [displaced]: columns[role] }), [role]: position };
}
