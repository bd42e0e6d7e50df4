import { isUtf8 } from 'node:buffer'
import type { Notice } from '../../../shared/geo/dataset'
import { UserError } from '../../../shared/user-error'
import { encodingNamed, encodingOfLanguageByte } from './encoding-names'

export interface EncodingClues {
  /** By the user. */
  chosen?: string
  cpg?: string
  languageByte?: number
}

/** `texts` gives the pieces of the file's text that are not plain ASCII. */
export function chooseEncoding(
  label: string,
  texts: () => Iterable<Buffer>,
  { chosen, cpg = '', languageByte = 0 }: EncodingClues,
): { encoding: string; notices: Notice[] } {
  if (chosen && !encodingNamed(chosen))
    throw new UserError(
      `${label} cannot be read as "${chosen}", which is no known encoding; use a name such as UTF-8, windows-1252 or Shift_JIS.`,
    )
  const encoding =
    encodingNamed(chosen ?? cpg) ??
    ([...texts()].every((text) => isUtf8(text)) ? 'utf-8' : encodingOfLanguageByte(languageByte))
  if (encoding) return { encoding, notices: [] }
  const message = `${label} does not declare its encoding, so windows-1252 is a guess; choose another if names look wrong.`
  return { encoding: 'windows-1252', notices: [{ topic: 'encoding', message }] }
}
