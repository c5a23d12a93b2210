/**
 * A browser that blocks cookies throws on any use of its storage, and so does one whose storage is full.
 * @template T
 * @param {() => T} use
 */
export function withStorage(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** Returns a name that no other tab will choose. */
export function freshName() {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}
