/** Run on ranks, it prints what joining the cluster has done to the process. */
import koffi from "koffi";
import { joinCluster } from "../../dist/index.js";

const libc = koffi.load(null);
const codeOf = (name) => String(koffi.decode(libc.symbol(name), koffi.array("uint8_t", 16)));

/** A module whose start function reads the first word beyond its one page of memory. */
const STRAY = "0061736d010000000104016000000302010005030100010801000a0c010a00418080042802001a0b";

function stray() {
  try {
    new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(STRAY, "hex")));
  } catch (error) {
    return error.name;
  }
}

const before = Object.entries({ munmap: codeOf("munmap"), madvise: codeOf("madvise") });
const { rank } = await joinCluster();
const patched = before.filter(([name, code]) => codeOf(name) !== code).map(([name]) => name);
const thrown = stray();
if (rank === 0) console.log(JSON.stringify({ patched, thrown }));
