/** Lays rows out in columns. A column of numbers is set to the right. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string {
  const cellsOf = (column: number): string[] => rows.map((row) => row[column] ?? '');
  const layout = rows[0]!.map((_, column) => ({
    width: Math.max(...cellsOf(column).map((cell) => cell.length)),
    isNumeric: cellsOf(column)
      .slice(1)
      .every((cell) => /^(?:\d[\d,.]*(?: \w?B)?|-)$/.test(cell)),
  }));
  const pad = (cell: string, column: number): string => {
    const { width, isNumeric } = layout[column]!;
    return isNumeric ? cell.padStart(width) : cell.padEnd(width);
  };
  return rows.map((row) => indent + row.map(pad).join('  ').trimEnd()).join('\n');
}
