/**
 * Jest runs modules in a sandbox with built-in classes of its own, while Node makes what a worker sends from the
 * classes outside it. A Float64Array from a worker would then be no instance of Float64Array.
 */

const CLONED_CLASS = /^(Object|Map|Set|Date|\w*Array|\w*ArrayBuffer)$/;

function partsOf(value: object): Iterable<unknown> {
  if (ArrayBuffer.isView(value)) return [value.buffer];
  if (value instanceof Map) return [...value].flat();
  return value instanceof Set ? value : Object.values(value);
}

/** Gives a fresh clone, and all that is in it, the classes of this realm. Outside a sandbox it has them already. */
export function adopt<T>(clone: T): T {
  if (typeof clone !== "object" || clone === null || clone instanceof Object) return clone;
  const name = (Object.getPrototypeOf(clone) as object).constructor.name;
  if (!CLONED_CLASS.test(name)) return clone;
  Object.setPrototypeOf(clone, (Reflect.get(globalThis, name) as ObjectConstructor).prototype);
  for (const part of partsOf(clone)) adopt(part);
  return clone;
}
