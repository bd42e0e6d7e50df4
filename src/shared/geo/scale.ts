import { UserError } from '../user-error'

/** Of paper. */
export const METRES_PER_POINT = 0.0254 / 72

/** Denominators, from a building plan to the world on a stamp. */
const SCALE_LIMITS = { min: 10, max: 2e9 }

/** The denominator of a scale typed as `1:500,000`, `1/500 000`, `1:500.000`, `500k` or `1:2.5M`. */
export function parseScale(text: string): number {
  const plain = text.toLowerCase().replace(/[\s'’_]|^\s*1\s*[:/]/g, '')
  const grouped = /^\d{1,3}([.,])(\d{2,3}\1)*\d{3}$/.test(plain) ? plain.replace(/[.,]/g, '') : plain
  const match = /^(\d+(?:[.,]\d+)?)(k|m|million)?$/.exec(grouped)
  if (!match) throw new UserError(`"${text}" is not a scale; type one such as 1:500,000.`)
  const denominator = Number(match[1].replace(',', '.')) * (match[2] === 'k' ? 1e3 : match[2] ? 1e6 : 1)
  if (denominator < SCALE_LIMITS.min || denominator > SCALE_LIMITS.max) {
    throw new UserError(
      `No map can be drawn at "${text}"; type a scale from ${formatScale(SCALE_LIMITS.min)} to ${formatScale(SCALE_LIMITS.max)}.`,
    )
  }
  return denominator
}

/** To five figures, which keeps a scale such as 1:63,360 whole. */
export function formatScale(denominator: number): string {
  return `1:${Math.round(Number(denominator.toPrecision(5))).toLocaleString('en-US')}`
}

export function roundScale(denominator: number): number {
  return Number(denominator.toPrecision(3))
}
