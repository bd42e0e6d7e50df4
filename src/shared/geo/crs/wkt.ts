/** One bracketed term of well-known text, such as `UNIT["Meter",1.0]`. */
export interface WktNode {
  /** In capitals. */
  keyword: string
  /** Its texts, numbers and bare words, in order. */
  values: string[]
  children: WktNode[]
}

/** Real systems nest six deep. */
const DEEPEST = 32

/** Reads the first term of the text. Null when it is not well-known text, or is cut short. */
export function parseWkt(text: string): WktNode | null {
  const open: WktNode[] = []
  for (const [, quoted, word, bracket, close] of text.matchAll(/"((?:[^"]|"")*)"|([\w.+-]+)(\s*[[(])?|([\])])/g)) {
    const parent = open.at(-1)
    if (bracket) {
      const node: WktNode = { keyword: word.toUpperCase(), values: [], children: [] }
      parent?.children.push(node)
      if (open.push(node) > DEEPEST) return null
    } else if (!parent) return null
    else if (!close) parent.values.push(quoted?.replaceAll('""', '"') ?? word)
    else if (open.length === 1) return parent
    else open.pop()
  }
  return null
}

export function childOf(node: WktNode | undefined, ...keywords: string[]): WktNode | undefined {
  return node?.children.find((child) => keywords.includes(child.keyword))
}

/** The first term with one of the keywords, at any depth, the node itself included. */
export function findNode(node: WktNode, ...keywords: string[]): WktNode | undefined {
  if (keywords.includes(node.keyword)) return node
  for (const child of node.children) {
    const found = findNode(child, ...keywords)
    if (found) return found
  }
  return undefined
}
