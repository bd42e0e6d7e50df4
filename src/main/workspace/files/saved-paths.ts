import nodePath, { type PlatformPath } from 'node:path'
import { resourcePath } from '../../installation'

/** Marks a file that comes with Shallot, such as the sample: it is found wherever Shallot is installed. */
const BUNDLED = 'shallot:'
/** Marks a path that is kept but never followed. With this before it, no system takes it for a share or a device. */
const UNFOLLOWED = 'unfollowed:'

/** `//server/share`, and Windows' `//./device`, `//?/UNC` and `/??/`; then the devices and automounts of Unix. */
const SHARE_OR_DEVICE = /^([\\/]{2}|([a-z]:)?[\\/]\?\?[\\/]|\/(dev|proc|net|afs|Network)\/(?!shm\/))/i

/** A path as a project in `folder` holds it, made absolute. */
export function absolutePath(saved: string, folder: string, paths: PlatformPath = nodePath): string {
  if (saved.startsWith(UNFOLLOWED)) return saved
  return saved.startsWith(BUNDLED) ? resourcePath(saved.slice(BUNDLED.length)) : paths.resolve(folder, saved)
}

/**
 * As `absolutePath`, for a project that anyone may have written. Merely looking for a file on a share makes Windows log
 * in there, so no share is followed but the one that the project itself is on.
 */
export function safePath(saved: string, folder: string, paths: PlatformPath = nodePath): string {
  const absolute = absolutePath(saved, folder, paths)
  const isElsewhere = SHARE_OR_DEVICE.test(absolute) ? shareOf(absolute) !== shareOf(folder) : /^[\\/]{2}/.test(saved)
  return isElsewhere && !saved.startsWith(BUNDLED) ? UNFOLLOWED + saved : absolute
}

/** Its first two steps: `server/share`, or `net/server`. */
function shareOf(path: string): string | null {
  const steps = path.toLowerCase().split(/[\\/]+/)
  return SHARE_OR_DEVICE.test(path) ? steps.slice(1, 3).join('/') : null
}

/** What `safePath` did not follow, as the project had it; null for any other path. */
export function unfollowed(path: string): string | null {
  return path.startsWith(UNFOLLOWED) ? path.slice(UNFOLLOWED.length) : null
}

/** An absolute path as a project in `folder` keeps it. `realPath` follows links, and has been applied to `folder`. */
export function savedPath(
  path: string,
  folder: string,
  realPath: (path: string) => string,
  paths: PlatformPath = nodePath,
): string {
  if (path.startsWith(UNFOLLOWED)) return path
  const forwardSlashes = (path: string): string => path.split(paths.sep).join('/')
  const within = (outer: string): string | null => {
    const way = paths.relative(outer, path)
    return way === '' || way.split(paths.sep)[0] === '..' || paths.isAbsolute(way) ? null : way
  }
  const bundled = within(resourcePath())
  if (bundled) return BUNDLED + forwardSlashes(bundled)
  // The system follows `..` from where a linked folder really is, so a path that climbs is taken between real places.
  const real = paths.join(realPath(paths.dirname(path)), paths.basename(path))
  const rootOf = (path: string): string => paths.parse(path).root.toLowerCase()
  // On another drive it keeps the letter that the user knows it by, and not the share behind that letter.
  const saved = within(folder) ?? (rootOf(real) === rootOf(folder) ? paths.relative(folder, real) : path)
  const looksMarked = saved.startsWith(BUNDLED) || saved.startsWith(UNFOLLOWED)
  return looksMarked ? `./${forwardSlashes(saved)}` : forwardSlashes(saved) || '.'
}
