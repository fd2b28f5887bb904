// The two sheets that go to the machine with a turning job.
import type { TurningProgram } from '../../../dsl/turn/program.js';

type Cell = string | number | undefined;

export interface OperationRow {
  readonly description: string;
  readonly turret?: number;
  readonly station?: number;
  readonly rpm?: number;
  readonly mmPerMinute?: number;
  readonly mmPerRev?: number;
  /** From the start of the job to the end of this operation. */
  readonly minutes: number;
}

export interface ToolRow {
  readonly turret: number;
  readonly station: number;
  readonly tool?: number;
  readonly description?: string;
  readonly category?: number;
  readonly diameter?: number;
  readonly noseRadius?: number;
  readonly lengthOffset?: number;
  readonly radiusOffset?: number;
}

/** `seconds` has the time at which each operation ends. */
export function operationRows(program: TurningProgram, seconds: readonly number[]): OperationRow[] {
  return program.operations.flatMap(({ description, settings, passes }, index) => {
    if (description === '' && passes.length === 0) return [];
    const { rpm, mmPerRev } = settings ?? {};
    const mmPerMinute = rpm && mmPerRev && Number((rpm * mmPerRev).toFixed(6));
    const minutes = Number(((seconds[index] ?? 0) / 60).toFixed(6));
    return [{ description, ...settings, mmPerMinute, minutes }];
  });
}

/** Each station that the job defines or indexes. */
export function toolRows({ setup, indexed }: TurningProgram): ToolRow[] {
  const described = setup.stations.map(({ turret, number, tool, lengthOffset, radiusOffset }) => {
    const { description, category, diameter, noseRadius } = tool;
    const data = tool.known ? { description, category, diameter, noseRadius } : {};
    return { turret, station: number, tool: tool.number, ...data, lengthOffset, radiusOffset };
  });
  const others = indexed.filter(({ turret, station }) => !setup.station(turret, station));
  return [...described, ...others].sort((a, b) => a.turret - b.turret || a.station - b.station);
}

/** A heading has its lines between bars. The column `textColumn` is set to the left. */
function table(headings: string[], rows: Cell[][], textColumn: number): string[] {
  const heads = [0, 1, 2].map((line) => headings.map((heading) => heading.split('|')[line] ?? ''));
  const body = rows.map((row) => row.map((cell) => String(cell ?? '')));
  const widths = headings.map((_, column) =>
    [...heads, ...body].reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  const line = (row: string[]) =>
    widths
      .map((width, column) => {
        const cell = row[column] ?? '';
        return column === textColumn ? cell.padEnd(width) : cell.padStart(width);
      })
      .join('  ')
      .trimEnd();
  const rule = '='.repeat(widths.reduce((sum, width) => sum + width + 2, -2));
  return [...heads.map(line), rule, ...body.map(line), rule];
}

export function operationSheet(rows: readonly OperationRow[]): string[] {
  const headings = [
    'OPERATION|DESCRIPTION',
    'TURRET|NO.',
    'STATION|NO.',
    'WORK|PLANE|MM',
    'CLEAR|PLANE|MM',
    'SPINDLE|SPEED|REV/MIN',
    'FHC||MM/MIN',
    'FPR||MM/REV',
    'M/C|TIME|MIN',
  ];
  // The two planes belong to milling, and stay empty on a lathe's sheet.
  const cells = rows.map((row) => [
    row.description,
    row.turret,
    row.station,
    undefined,
    undefined,
    row.rpm,
    row.mmPerMinute?.toFixed(1),
    row.mmPerRev?.toFixed(3),
    row.minutes.toFixed(3),
  ]);
  return ['OPERATION SHEET', ...table(headings, cells, 0)];
}

export function toolSheet(rows: readonly ToolRow[]): string[] {
  const headings = [
    'TURRET|NO.',
    'STATION|NO.',
    'TOOL|NO.',
    'TOOL|DESCRIPTION',
    'TOOL|CATEGORY',
    'TOOL|DIAM|MM',
    'CORNER|RADIUS|MM',
    'CUTTER|LENGTH|MM',
    'LENGTH|COMP|NO.',
    'RADIUS|COMP|NO.',
  ];
  // No statement gives a cutter's length: the setter fills it in.
  const cells = rows.map((row) => [
    row.turret,
    row.station,
    row.tool,
    row.description,
    row.category,
    row.diameter?.toFixed(3),
    row.noseRadius?.toFixed(3),
    undefined,
    row.lengthOffset,
    row.radiusOffset,
  ]);
  return ['TOOL SETUP SHEET', ...table(headings, cells, 3)];
}
