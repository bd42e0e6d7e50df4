/** The text encodings to offer, each with the writing that it is for. Others may be typed by name. */
export const ENCODINGS: { name: string; label: string }[] = Object.entries({
  'utf-8': 'Unicode',
  'utf-16le': 'Unicode',
  'utf-16be': 'Unicode',
  'windows-1252': 'Western European',
  'iso-8859-15': 'Western European',
  cp850: 'Western European, DOS',
  cp437: 'United States, DOS',
  macintosh: 'Western European, Mac',
  'windows-1250': 'Central European',
  'iso-8859-2': 'Central European',
  cp852: 'Central European, DOS',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  cp857: 'Turkish, DOS',
  'windows-1258': 'Vietnamese',
  'windows-1251': 'Cyrillic',
  'koi8-r': 'Cyrillic',
  'iso-8859-5': 'Cyrillic',
  cp866: 'Cyrillic, DOS',
  'windows-1253': 'Greek',
  'iso-8859-7': 'Greek',
  cp737: 'Greek, DOS',
  'windows-1255': 'Hebrew',
  cp862: 'Hebrew, DOS',
  'windows-1256': 'Arabic',
  'iso-8859-6': 'Arabic',
  'windows-874': 'Thai',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-jp': 'Japanese',
  'euc-kr': 'Korean',
}).map(([name, writing]) => ({ name, label: `${writing} (${name})` }))

export function encodingLabel(name: string): string {
  return ENCODINGS.find((encoding) => encoding.name === name)?.label ?? name
}
