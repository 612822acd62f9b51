/** Preloaded, it maps a page right after the C heap, as V8 does by chance in about one process of a hundred. */
const { createRequire } = process.getBuiltinModule("node:module");

const PAGE_BYTES = 4096n;
const [MAP_PRIVATE, MAP_ANONYMOUS, MAP_FIXED_NOREPLACE] = [0x2, 0x20, 0x100000];

if (process.env.OMPI_COMM_WORLD_RANK && process.getBuiltinModule("node:worker_threads").isMainThread) {
  const libc = createRequire(__filename)("koffi").load(null);
  const sbrk = libc.func("uintptr_t sbrk(intptr_t)");
  const mmap = libc.func("uintptr_t mmap(uintptr_t, size_t, int, int, int, long)");
  const end = BigInt(sbrk(0));
  const after = ((end + PAGE_BYTES - 1n) / PAGE_BYTES) * PAGE_BYTES;
  mmap(after, PAGE_BYTES, 0, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0);
}
