import type { Stretch } from '../../shared/text/font-shelf'
import type { TypeSpec } from '../../shared/text/typesetter'
import type { FaceHeader } from './font-header'

// The usual sans serifs of Linux, macOS and Windows. Each tradition draws the same Han characters its own way.
const FOR_LANGUAGE: Record<string, RegExp> = {
  ja: /\bJP$|^Hiragino (Sans$|Kaku|Mincho)|^Yu |^Meiryo|^MS P?(Gothic|Mincho)|^IPA/,
  ko: /\bKR$|^Apple SD Gothic|^Malgun|^Nanum|^Batang/,
  'zh-Hans': /\b(SC|CN|GB)$|^Microsoft YaHei|^SimSun|^WenQuanYi/,
  'zh-Hant': /\b(TC|TW)$|^Microsoft JhengHei|MingLiU/,
}
const SANS = /Sans|Gothic|Hei|PingFang|Meiryo|Segoe UI|Nirmala|Leelawadee|Arial|Geeza|Kohinoor|Thonburi/
const SERIF = /(?<!Sans )Serif|Naskh|Mincho|Ming|Song|Sun$|Batang|Times|Georgia|Garamond|Palatino|Baskerville|Roman/
const UNSUITED = /Mono|Code|Nastaliq|Kufi|Rashi|Display|Math|Emoji|Unifont/

/** As in CSS: width matters most, then slant, then weight. */
export function mismatch(face: FaceHeader, { weight, italic }: Pick<TypeSpec, 'weight' | 'italic'>): number {
  return 10_000 * Math.abs(face.width - 5) + 1000 * Number(face.italic !== italic) + Math.abs(face.weight - weight)
}

/** The faces in the order in which to try them for a stretch that the type's own font cannot set. */
export function standInsFor({ script, language }: Stretch, beside: TypeSpec, faces: FaceHeader[]): FaceHeader[] {
  const style = SERIF.test(beside.font) ? SERIF : SANS
  const scriptName = script.replaceAll('_', ' ')
  // Each fault outweighs all those after it.
  const faults = ({ family, embeddable }: FaceHeader): boolean[] => [
    !embeddable,
    UNSUITED.test(family),
    language ? !FOR_LANGUAGE[language].test(family) : !family.includes(scriptName),
    !style.test(family),
    // "Noto Sans Thai" before "Noto Sans Thai Looped", and "Noto Sans" before another script's font that has Latin too.
    !language && !family.endsWith(scriptName) && !/(Sans|Serif)$/.test(family),
  ]
  return faces
    .filter((face) => !face.family.startsWith('.'))
    .map((face) => ({
      face,
      rank: faults(face).reduce((rank, fault) => 2 * rank + Number(fault), 0),
      off: mismatch(face, beside),
    }))
    .sort((a, b) => a.rank - b.rank || a.off - b.off)
    .map(({ face }) => face)
}
