/**
 * Preloaded, it makes a system call fail on folders. The file fault.json says how:
 * `{ call: "open" or "fsync", code, spared }`, where `spared` calls succeed first.
 */
const fs = process.getBuiltinModule("node:fs");

let { call, code, spared = 0 } = JSON.parse(fs.readFileSync("fault.json", "utf8"));

function strike(syscall, stats) {
  if (syscall !== call || !stats?.isDirectory() || spared-- > 0) return;
  fs.writeFileSync("struck", "");
  throw Object.assign(new Error(`${code}: ${syscall}`), { code, syscall });
}

const [{ openSync, fsyncSync }, { open }] = [fs, fs.promises];
const statOf = (path) => fs.statSync(path, { throwIfNoEntry: false });

fs.openSync = (path, ...rest) => (strike("open", statOf(path)), openSync(path, ...rest));
fs.fsyncSync = (file) => (strike("fsync", fs.fstatSync(file)), fsyncSync(file));
fs.promises.open = async (path, ...rest) => {
  strike("open", statOf(path));
  const handle = await open(path, ...rest);
  return Object.assign(handle, { sync: async () => fs.fsyncSync(handle.fd) });
};
process.getBuiltinModule("node:module").syncBuiltinESMExports();
