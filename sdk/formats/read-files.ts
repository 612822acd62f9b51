/** Sends a file, or each part file of a folder, to the reader of its format. */
import { chooseFormat, isStructured } from "./choose-format.js";
import type { Format } from "./choose-format.js";
import type { ReadOptions } from "./read-options.js";
import { whilePartsUnchanged } from "./source/changes.js";
import { nameOf, withInput } from "./source/open-input.js";
import type { OpenInput } from "./source/open-input.js";
import { isRegularFile, partFiles } from "./source/parts.js";
import type { PartFile } from "./source/parts.js";
import { StagingSink } from "./staging/staging-sink.js";
import type { Staging } from "./staging/staging.js";
import { readStructured, readStructuredVertices } from "./structured/index.js";
import type { StructuredFormat } from "./structured/index.js";
import type { Part } from "./table/sample.js";
import { TextReader } from "./text/text-reader.js";
import type { Content } from "./text/text-reader.js";
import { TABLES, sheetOfVertices, unusedOptions } from "./unused-options.js";

async function readThroughSink(
  staging: Staging,
  format: StructuredFormat,
  input: OpenInput,
  content: Content,
  more: boolean,
  part?: Part,
): Promise<void> {
  const sink = new StagingSink(staging, input.name, () =>
    staging.context.onProgress?.({ stage: "reading", done: input.storedBytesRead, total: input.storedBytes }),
  );
  if (content === "vertices") await readStructuredVertices(format, input, sink, part);
  else {
    staging.reading.format = format;
    await readStructured(format, input, sink, { ...staging.options, part });
  }
  sink.close(more);
  if (content === "edges" && staging.roster.count > 0) staging.roster.file = input.name;
  sink.checkWeightWasFound();
}

/** Every process takes the direction that the first to know one has found. */
async function agreeOnDirection(staging: Staging): Promise<void> {
  const { declaredDirected, limits } = staging;
  const all = await limits.share?.gather([declaredDirected === undefined ? -1 : Number(declaredDirected)]);
  const known = all?.find(([direction]) => direction >= 0);
  if (known) staging.declaredDirected = known[0] === 1;
}

function describeInput({ reading }: Staging, { encoding, packing }: OpenInput): void {
  if (packing.sheet !== undefined) delete reading.delimiter;
  else if (encoding) reading.encoding = encoding;
  Object.assign(reading, packing);
}

export async function readFiles(staging: Staging, path: string, content: Content): Promise<void> {
  const parts = await partFiles(path, staging);
  await whilePartsUnchanged(parts?.map((part) => part.path) ?? [], () =>
    readEach(staging, path, parts, content),
  );
}

async function readEach(
  staging: Staging,
  path: string,
  parts: PartFile[] | undefined,
  content: Content,
): Promise<void> {
  const { options, context } = staging;
  const notice = (text: string) => staging.notice(text);
  const sheet = content === "edges" ? options.sheet : sheetOfVertices(options, staging.reading.format);
  const { encoding, decimal } = options;
  const settings = { encoding, decimal, sheet, content, signal: context.signal, notice };
  const paths = parts?.map((part) => part.path) ?? [path];
  const ofEdges = content === "edges";
  const share = ofEdges ? staging.limits.share : undefined;
  const text = new TextReader(staging, content, paths.length);
  const isShared = share && (parts !== undefined || (await isRegularFile(path)));

  for (const [index, file] of paths.entries()) {
    const isMine = !share || Math.floor((index * share.count) / paths.length) === share.index;
    // The first part with rows settles the dialect, so every process looks at it.
    if (!isMine && (text.isSettled || !isShared)) continue;
    await withInput(file, settings, async (input) => {
      if (parts && input.head.length === 0) return;
      const format = chooseFormat(input, ofEdges ? (options as ReadOptions<Format>) : undefined);
      if (input.head.length === 0) notice(`${input.name} is empty.`);
      if (ofEdges) for (const text of unusedOptions(options, input.packing.format ?? format)) notice(text);
      if (format && !TABLES.includes(format) && parts?.[index].columns.length)
        notice(
          `The values in the names of the folders in ${path} were not read, since ${format} is no table.`,
        );
      if (!format || !isStructured(format))
        await text.read(input, format, isShared && paths.length === 1 ? share : isMine, parts?.[index]);
      else if (isMine)
        await readThroughSink(staging, format, input, content, index + 1 < paths.length, parts?.[index]);
      if (ofEdges) describeInput(staging, input);
    });
  }
  if (!ofEdges) {
    if (!staging.vertices.isEmpty) staging.roster.file ??= nameOf(path);
    return;
  }
  if (parts) staging.reading.parts = parts.length;
  await text.finish();
  await agreeOnDirection(staging);
}
