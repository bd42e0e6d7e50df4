import { join } from 'node:path'

// This module is two folders deep both as source (src/main) and as built (out/main).
export const ROOT = join(__dirname, '..', '..')

export function resourcePath(...parts: string[]): string {
  return join(ROOT, 'resources', ...parts)
}

/** The built script of `NAME.entry.ts`, to start as a worker thread or a utility process. */
export function entryPath(name: string): string {
  return join(ROOT, 'out', 'main', `${name}.js`)
}
