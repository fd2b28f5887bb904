import type { Catalogue } from './entry.js';

/** Problems in technology tables, libraries and tuning. */
export const edmCodes = {
  'csv-syntax': {
    title: 'A table is not valid CSV',
    rule: 'Cells are parted by commas, semicolons or tabs. A cell that starts with a quote ends with one, and a quote within it is doubled.',
  },
  'technology-table': {
    title: 'A mistake in a technology table',
    rule: "The header names the columns s, amps, on_time_us and off_time_us, and may add open_volts, delay_us, jump_height_mm, jump_interval_s, undersize_mm, roughness_um and note. Each row has an S of its own, and each number has its column's unit or none.",
  },
  'library-clash': {
    title: 'Two libraries have one namespace',
    rule: 'A namespace belongs to one library. Two versions of a package cannot be in one project.',
  },
  'tune-unfinished': {
    title: 'Runs of `sinker tune` did not finish',
    rule: 'A run that faults or reaches the limit of --for has no result. Its settings are ranked last. `sinker run` with the same --set and --seed shows what happens.',
  },
} as const satisfies Catalogue;
