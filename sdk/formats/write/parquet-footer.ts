/**
 * A Parquet footer, encoded a row group at a time. The library encodes whole footers only, which takes seconds for
 * a large file, so each group is cut from a footer of its own. In Thrift's compact protocol a footer is
 *
 *   version, schema, row count | list header | row groups | writer's name, column orders | length (4 bytes)
 */
import { ByteWriter } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";

/** The writer depends on its own version of hyparquet, whose types differ from the reader's. */
type Metadata = Parameters<typeof writeMetadata>[1];
export type SchemaElement = Metadata["schema"][number];
export type RowGroup = Metadata["row_groups"][number];

/** The header of a list of structs whose length follows as a varint. */
const LONG_LIST = 0xfc;
const LENGTH_BYTES = 4;

export class ParquetFooter {
  private readonly groups: Uint8Array[] = [];
  private rows = 0n;
  /** Where the list's header stands in a footer of no rows, and how many bytes follow the list. */
  private readonly listAt: number;
  private readonly tailBytes: number;

  constructor(private readonly schema: SchemaElement[]) {
    const [none, one] = [this.encode([]), this.encode([{ columns: [], total_byte_size: 0n, num_rows: 0n }])];
    this.listAt = none.findIndex((byte, at) => byte !== one[at]);
    this.tailBytes = none.length - this.listAt - 1;
  }

  /** Without the length. */
  private encode(groups: RowGroup[], rows = 0n): Uint8Array {
    const writer = new ByteWriter();
    writeMetadata(writer, {
      version: 2,
      created_by: "hyparquet",
      schema: this.schema,
      num_rows: rows,
      row_groups: groups,
      metadata_length: 0,
    });
    return writer.getBytes().subarray(0, -LENGTH_BYTES);
  }

  add(group: RowGroup): void {
    this.groups.push(this.encode([group]).slice(this.listAt + 1, -this.tailBytes));
    this.rows += group.num_rows;
  }

  bytes(): Uint8Array {
    const [frame, writer] = [this.encode([], this.rows), new ByteWriter()];
    writer.appendBytes(frame.subarray(0, -this.tailBytes - 1));
    writer.appendUint8(LONG_LIST);
    writer.appendVarInt(this.groups.length);
    for (const group of this.groups) writer.appendBytes(group);
    writer.appendBytes(frame.subarray(-this.tailBytes));
    writer.appendUint32(writer.offset);
    return writer.getBytes();
  }
}
