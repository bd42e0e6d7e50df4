/** A double holds this many decimal digits for certain. A number with fewer is as someone wrote it. */
const SURE_DIGITS = 15
/** The digits that survive a few sums and differences. */
const SURVIVING_DIGITS = 12
/** Single precision is taken for the cause when that explains this many digits away. Fewer could be chance. */
const LEAST_SAVED = 5
/** What is left when equal numbers are subtracted, as in 0.1 + 0.2 - 0.3. */
const RESIDUE = /^-?\d\.\d{14,}e-1[3-7]$/

/** The decimal that was meant: 0.3 for 0.30000000000000004, and 12.3 for single precision's 12.300000190734863. */
export function withoutNoise(decimal: string): string {
  if (digitsIn(decimal) <= LEAST_SAVED || !/[.,]/.test(decimal)) return decimal
  const meant = String(meantBy(Number(decimal.replace(',', '.'))))
  // A text may have more digits than its number needs, as 3.2999999999999998 does.
  const saved = digitsIn(decimal.replace(/0+$/, '')) - digitsIn(meant)
  return saved < LEAST_SAVED ? decimal : decimal.includes(',') ? meant.replace('.', ',') : meant
}

function meantBy(number: number): number {
  if (Number.isInteger(number) || !Number.isFinite(number)) return number
  const digits = digitsIn(String(number))
  if (RESIDUE.test(String(number)) && Number.isInteger(number * 2 ** 60)) return 0
  const single = Math.fround(number)
  if (roundedTo(single, digits) === number) {
    for (let fewer = 1; fewer <= digits - LEAST_SAVED; fewer++) {
      if (Math.fround(roundedTo(single, fewer)) === single) return roundedTo(single, fewer)
    }
  }
  if (digits < SURE_DIGITS) return number
  // Noise is a run of noughts or nines, so rounding within the run drops the rest of it too.
  for (const kept of [SURVIVING_DIGITS, SURE_DIGITS]) {
    const rounded = roundedTo(number, kept)
    if (digitsIn(String(rounded)) <= Math.min(kept - 3, digits - LEAST_SAVED)) return rounded
  }
  return number
}

function roundedTo(number: number, digits: number): number {
  return Number(number.toPrecision(digits))
}

/** How many significant digits a decimal is written with. The noughts that end a whole number count. */
function digitsIn(decimal: string): number {
  return decimal.replace(/^[-0.,]+|[.,]|e.*/gi, '').length
}
