/** Limits on input, far above real use. docs/formats.md states them. */

/** The sort of integer ids keeps a length in 16 bits. */
export const MAX_ID_BYTES = 2 ** 16 - 1;

/** An adjacency list's line may hold millions of neighbours. */
export const MAX_LINE_BYTES = 64 * 2 ** 20;

export const MAX_COLUMNS = 4096;
/** Of a matrix in text. A square one of this size has a billion cells. */
export const MAX_MATRIX_COLUMNS = 2 ** 15;

/** Keys below 2^31 are direct ids. */
export const MAX_DECLARED_VERTICES = 2 ** 31 - 2 ** 16;

/** A header may declare this many vertices freely, and more in proportion to its edges. */
export const FREE_DECLARED_VERTICES = 2 ** 24;
export const DECLARED_VERTICES_PER_EDGE = 64;

/** Edge lists shrink to between a third and a twentieth, and deflate cannot do better than a 1,032nd. */
export const MAX_EXPANSION = 200;
export const FREE_EXPANDED_BYTES = 64 * 2 ** 20;

/** How far a file of this size may expand, through all its layers together. */
export function expansionLimit(storedBytes: number): number {
  return Math.max(FREE_EXPANDED_BYTES, MAX_EXPANSION * storedBytes);
}

/** Files and folders in an archive. A workbook has a few for each sheet. */
export const MAX_ARCHIVE_ENTRIES = 2 ** 14;
