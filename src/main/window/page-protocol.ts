import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { protocol, session, type WebContents } from 'electron'

// The page has an origin of its own, because a file: page may read any file on the disk.
const SCHEME = 'shallot'
const ORIGIN = `${SCHEME}://app/`
export const PAGE_URL = `${ORIGIN}index.html`
export const MANUAL_URL = `${ORIGIN}manual.html`

const BUILT_PAGE = join(__dirname, '..', 'renderer')
const BUILT_FILE = /^\/((index|manual)\.html|assets\/[\w-][\w.-]*)$/

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.woff2': 'font/woff2',
}

/** Call before the app is ready. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
}

/** Serves the built page, and refuses it every other request and every permission. */
export function servePage(): void {
  protocol.handle(SCHEME, ({ url }) => builtFile(new URL(url).pathname))

  const { defaultSession } = session
  defaultSession.webRequest.onBeforeRequest(({ url }, reply) =>
    reply({ cancel: !url.startsWith(ORIGIN) && !url.startsWith('devtools://') }),
  )
  defaultSession.setPermissionRequestHandler((_contents, _permission, grant) => grant(false))
  defaultSession.setPermissionCheckHandler(() => false)
  defaultSession.on('will-download', (event) => event.preventDefault())
  // Chromium would otherwise download dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
  defaultSession.setSpellCheckerLanguages([])
}

/** No page may leave for another, or open one. */
export function confine(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  contents.on('will-navigate', (event) => event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
}

async function builtFile(path: string): Promise<Response> {
  const bytes = BUILT_FILE.test(path) ? await readFile(join(BUILT_PAGE, path)).catch(() => null) : null
  if (!bytes) return new Response('', { status: 404 })
  return new Response(bytes, {
    headers: {
      'Content-Type': MEDIA_TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': CONTENT_SECURITY_POLICY,
      'X-Content-Type-Options': 'nosniff',
    },
  })
}
