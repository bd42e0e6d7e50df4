import { Marked } from 'marked'
import readme from '../../../README.md?raw'

const DOCS = '../../../docs/'
const texts = import.meta.glob<string>('../../../docs/*.md', { eager: true, query: '?raw', import: 'default' })
const images = import.meta.glob<string>('../../../docs/images/*', { eager: true, query: '?url', import: 'default' })

export interface ManualPage {
  /** Its file's name in docs/. The README's is empty. */
  name: string
  title: string
  text: string
}

const page = (name: string, text: string): ManualPage => ({ name, title: /^# (.*)/.exec(text)?.[1] ?? name, text })

/** The README, then the pages in the order of its table of them. */
export const PAGES: ManualPage[] = [
  page('', readme),
  ...Array.from(readme.matchAll(/^\| \[.*?\]\(docs\/([\w-]+)\.md\)/gm), ([, name]) =>
    page(name, texts[`${DOCS}${name}.md`]),
  ),
]

/** As GitHub makes them, so that one link serves there and here. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-')
}

/** Links become `#page/anchor`. Those that lead out of the manual are spelled out, since the app opens none. */
export function htmlOf({ name, text }: ManualPage): string {
  return new Marked({
    walkTokens(token) {
      if (token.type === 'image') token.href = images[DOCS + token.href.replace(/^docs\//, '')]
    },
    renderer: {
      heading({ depth, text, tokens }) {
        return `<h${depth} id="${name}/${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>`
      },
      link({ href, tokens }) {
        const words = this.parser.parseInline(tokens)
        const inside = /^(?:(?:docs\/)?([\w-]+)\.md)?(?:#(.*))?$/.exec(href)
        if (!inside) return /^https?:/.test(href) ? `${words} (${href})` : words
        const [, target = name, anchor] = inside
        return `<a href="#${target}${anchor ? `/${anchor}` : ''}">${words}</a>`
      },
    },
  }).parse(text, { async: false })
}
