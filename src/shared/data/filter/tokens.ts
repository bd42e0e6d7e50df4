import { UserError } from '../../user-error'

export interface Token {
  /** A `word` is a keyword, a function or a field; a `field` was in double quotes. */
  kind: 'number' | 'text' | 'field' | 'word' | 'sign' | 'end'
  value: string
  /** As it was typed. */
  typed: string
}

const TOKEN = new RegExp(
  [
    String.raw`(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)`,
    String.raw`(?<word>[\p{L}_][\p{L}\p{M}\p{N}_]*)`,
    String.raw`(?<sign><=|>=|<>|!=|==|\|\||[-+*/%=<>(),])`,
    String.raw`(?<text>'[^']*(?:''[^']*)*')`,
    String.raw`(?<field>"[^"]*(?:""[^"]*)*")`,
    String.raw`(?<stray>\S)`,
  ].join('|'),
  'gu',
)

export function tokensOf(filter: string): Token[] {
  const tokens = [...filter.matchAll(TOKEN)].map(({ 0: typed, groups }): Token => {
    const kind = Object.keys(groups!).find((name) => groups![name] !== undefined)
    if (kind === 'stray') {
      throw new UserError(
        `'"`.includes(typed)
          ? `The filter opens a quotation with ${typed} and does not close it; add the closing ${typed}.`
          : `The filter has ${typed}, which means nothing there; put text in 'single' and fields in "double" quotes.`,
      )
    }
    const quoted = kind === 'text' || kind === 'field'
    const value = quoted ? typed.slice(1, -1).replaceAll(typed[0].repeat(2), typed[0]) : typed
    return { kind: kind as Token['kind'], value, typed }
  })
  return [...tokens, { kind: 'end', value: '', typed: '' }]
}
