import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** They wait for processes to start and fail, or fill inputs up to a limit. `npm run test:long` has them. */
export const LONG = [
  "test/cluster/{command,divided,launch,recovery}.test.mjs",
  "test/{formats,inputs,text}/{boundaries,limits}.test.mjs",
];

export default defineConfig({
  test: {
    include: ["test/**/*.test.mjs"],
    exclude: LONG,
    maxWorkers: "100%",
    testTimeout: 300_000,
    hookTimeout: 180_000,
    env: { SCATTER_COMBINE_CACHE: fileURLToPath(new URL(".cache/programs", import.meta.url)) },
    // Tests run the built package exactly as Node loads it, since worker threads load the same files.
    server: { deps: { external: [/\/dist\//] } },
  },
});
