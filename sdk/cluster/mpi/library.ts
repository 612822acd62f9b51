/** Open MPI's C interface, through koffi. Each thread binds it on first use; the library itself is loaded once. */
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { OptionError, messageOf } from "../../runtime/errors.js";

type Koffi = typeof import("koffi");

/** The address of one of the library's objects. */
export type Handle = bigint;

/** Memory that the library reads or writes where it lies, WebAssembly memory included. */
type Memory = ArrayBufferView;

type Call<Parameters extends unknown[]> = (...parameters: Parameters) => number;
type PointToPoint = [data: Memory, count: number, type: Handle, peer: number, tag: number, comm: Handle];

/** Versions 4 and 5 share this name, and their binary interface. */
const LIBRARY = "libmpi.so.40";

/** The flags of dlopen on Linux. */
const [RTLD_NOW, RTLD_GLOBAL, RTLD_NODELETE] = [0x2, 0x100, 0x1000];

export const THREAD_MULTIPLE = 3;
export const ANY_SOURCE = -1;
export const IN_PLACE: Handle = 1n;
export const STATUS_WORDS = 6;

export const INSTALL_MPI = "Install Open MPI on every host: apt-get install openmpi-bin libopenmpi3";

export function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)("koffi") as Koffi;
  } catch (cause) {
    const message =
      "Running on `ranks` needs the package koffi, which could not be loaded. Install it: npm install koffi";
    throw new OptionError("NO_KOFFI", message, { cause });
  }
}

/** The library must be that of the mpirun that started the rank. From version 5, mpirun says where its own is. */
function libraryPath(): string {
  const folder = process.env.OMPI_LIBDIR_LOC;
  return folder && existsSync(join(folder, LIBRARY)) ? join(folder, LIBRARY) : LIBRARY;
}

/** Open MPI, and the UCX that many builds of it load, change the whole process unless they are told not to. */
const RESTRAINTS = {
  // Open MPI would rewrite the machine code of munmap and its like while V8's other threads may be running it.
  OMPI_MCA_memory: "^patcher",
  // UCX tests its own hooks by growing and shrinking the C heap. Where V8 has mapped code right after the heap, as
  // in about one process of a hundred, only the shrinking succeeds, and a page that is in use is gone.
  UCX_MEM_EVENTS: "no",
  // V8 needs SIGSEGV for itself, to turn an access beyond a WebAssembly memory into an exception.
  UCX_ERROR_SIGNALS: "",
  // Its warnings would stand among the rows on standard output.
  UCX_LOG_FILE: "stderr",
};

function loadLibrary() {
  for (const [name, value] of Object.entries(RESTRAINTS)) process.env[name] ??= value;
  const [koffi, path] = [loadKoffi(), libraryPath()];
  try {
    // koffi unloads a library when Node ends, and Open MPI 5 leaves threads and exit handlers that then crash.
    koffi.load(null).func("dlopen", "void *", ["str", "int"])(path, RTLD_NOW | RTLD_GLOBAL | RTLD_NODELETE);
    // Open MPI's plug-ins look for its symbols among the process's own.
    return koffi.load(path, { global: true });
  } catch (cause) {
    const remedy = `${INSTALL_MPI}. If it is installed elsewhere, add its lib folder to LD_LIBRARY_PATH.`;
    throw new OptionError("NO_MPI", `Could not load ${path} (${messageOf(cause)}). ${remedy}`, { cause });
  }
}

function bind() {
  const library = loadLibrary();
  const handle = (name: string) => library.symbol(`ompi_mpi_${name}`) as Handle;
  // In a signature, p is a pointer and i an int. The library ends the job itself when a call fails.
  const call = <Parameters extends unknown[]>(name: string, signature: string): Call<Parameters> =>
    library.func(
      `MPI_${name}`,
      "int",
      [...signature].map((letter) => (letter === "p" ? "void *" : "int")),
    );
  return {
    world: handle("comm_world"),
    types: { byte: handle("byte"), float64: handle("double"), uint32: handle("uint32_t") },
    folds: { sum: handle("op_sum"), min: handle("op_min"), max: handle("op_max"), or: handle("op_bor") },
    init: call<[null, null, wanted: number, provided: Int32Array]>("Init_thread", "ppip"),
    finalize: call<[]>("Finalize", ""),
    abort: call<[comm: Handle, exitCode: number]>("Abort", "pi"),
    rank: call<[comm: Handle, rank: Int32Array]>("Comm_rank", "pp"),
    size: call<[comm: Handle, size: Int32Array]>("Comm_size", "pp"),
    send: call<[...PointToPoint, request: Memory]>("Isend", "pipiipp"),
    receive: call<[...PointToPoint, request: Memory]>("Irecv", "pipiipp"),
    probe: call<[peer: number, tag: number, comm: Handle, found: Int32Array, status: Int32Array]>(
      "Iprobe",
      "iippp",
    ),
    count: call<[status: Int32Array, type: Handle, count: Int32Array]>("Get_count", "ppp"),
    test: call<[count: number, requests: Memory, done: Int32Array, null]>("Testall", "ippp"),
    allToAll: call<[Memory, number, Handle, Memory, number, Handle, comm: Handle, request: Memory]>(
      "Ialltoall",
      "pippippp",
    ),
    allReduce: call<
      [from: Handle, into: Memory, count: number, type: Handle, fold: Handle, comm: Handle, request: Memory]
    >("Iallreduce", "ppipppp"),
  };
}

let bound: ReturnType<typeof bind> | undefined;

export function mpi(): ReturnType<typeof bind> {
  return (bound ??= bind());
}
