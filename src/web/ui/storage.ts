// Local storage that never throws: it may be blocked, full, or hold anything at all.
const PREFIX = "rasterlab.";

/** What was saved under this key and version, or undefined. The caller checks its shape. */
export function loadStored(key: string, version: number): unknown {
  try {
    const record = JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
    return record?.version === version ? record.value : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser refused. */
export function saveStored(key: string, version: number, value: unknown): boolean {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify({ version, value }));
    return true;
  } catch {
    return false;
  }
}

export function removeStored(key: string): void {
  try {
    localStorage.removeItem(PREFIX + key);
  } catch {
    // Blocked storage holds nothing to remove.
  }
}

export function storedKeys(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}
