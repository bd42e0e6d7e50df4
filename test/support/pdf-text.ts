import { execFileSync } from 'node:child_process'

export interface PdfWord {
  text: string
  /** In points from the top left of the page. */
  box: [number, number, number, number]
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** Every word on the first page, as poppler finds it. */
export function pdfWords(path: string): PdfWord[] {
  const html = execFileSync('pdftotext', ['-bbox', '-l', '1', path, '-'], { encoding: 'utf8', maxBuffer: 1 << 28 })
  return [...html.matchAll(/<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<\/word>/g)].map((word) => ({
    text: word[5].replace(/&(\w+);/g, (_, name) => ENTITIES[name]),
    box: [+word[1], +word[2], +word[3], +word[4]],
  }))
}
