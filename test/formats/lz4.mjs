/** Parquet's older LZ4 codec, in each framing that writers have used. The blocks hold only literals. */
import { parquetWriteBuffer } from "hyparquet-writer";

export function bareLz4(bytes) {
  const rest = bytes.length - 15;
  const length =
    rest < 0 ? [bytes.length << 4] : [0xf0, ...Array(Math.floor(rest / 255)).fill(255), rest % 255];
  return Buffer.from([...length, ...bytes]);
}

function word(value, order) {
  const bytes = Buffer.alloc(4);
  bytes[`writeUInt32${order}`](value);
  return bytes;
}

const sized = (block, order) => Buffer.concat([word(block.length, order), block]);

/** Two blocks, the second in two pieces. */
export function hadoopLz4(bytes) {
  const [first, second, third] = [bytes.subarray(0, 5), bytes.subarray(5, 9), bytes.subarray(9)].map(
    (piece) => sized(bareLz4(piece), "BE"),
  );
  return Buffer.concat([word(5, "BE"), first, word(bytes.length - 5, "BE"), second, third]);
}

export const framedLz4 = (bytes) =>
  Buffer.concat([Buffer.from("04224d18604082", "hex"), sized(bareLz4(bytes), "LE"), word(0, "LE")]);

/** The edges 1→2, 2→3 and 3→4. */
export function lz4Parquet(compress) {
  const columnData = [
    { name: "source", data: [1n, 2n, 3n], type: "INT64" },
    { name: "target", data: [2n, 3n, 4n], type: "INT64" },
  ];
  return Buffer.from(parquetWriteBuffer({ columnData, codec: "LZ4", compressors: { LZ4: compress } }));
}
