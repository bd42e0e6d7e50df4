/** A number as people type it: 0.5, 0,5, 1,000,000 or 1 000 000. NaN when it is none. */
export function readNumber(text: string): number {
  const plain = text.replace(/[\s'_]/g, '').replace('−', '-')
  const isGrouped = /^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain)
  const digits = isGrouped ? plain.replaceAll(',', '') : plain.replace(',', '.')
  const number = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN
  return Number.isFinite(number) ? number : NaN
}

export function writeNumber(number: number, decimals = 2): string {
  const rounded = Number(number.toFixed(decimals)) + 0
  return rounded.toLocaleString('en-US', { maximumFractionDigits: decimals, useGrouping: Math.abs(rounded) >= 10_000 })
}
