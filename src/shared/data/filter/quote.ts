/** A field's name as a filter writes it. */
export function quoteField(name: string): string {
  return `"${name.replaceAll('"', '""')}"`
}

/** A text as a filter writes it. */
export function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`
}
