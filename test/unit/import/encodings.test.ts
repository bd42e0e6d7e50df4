import { describe, expect, test } from 'vitest'
import { encodingNamed } from '../../../src/main/import/encoding/encoding-names'
import { ENCODINGS } from '../../../src/shared/data/encodings'
import { encodeShapefile, placeFeatures, type ShapefileOptions } from '../../support/write-shapefile'
import { named, read, refusal, warningsOf } from './reading'

const SWISS = ['Zürich', 'Genève', 'Neuchâtel']
const RUSSIAN = ['Москва', 'Нижний Новгород', 'Ярославль']

const filesOf = (names: string[], options: ShapefileOptions) =>
  encodeShapefile(placeFeatures(names.map((name, i) => [name, i, 0])), options)

async function readNames(names: string[], options: ShapefileOptions, encoding?: string) {
  const dataset = await read(named('towns', filesOf(names, options)), { encoding })
  return { names: dataset.fields[0].values, warnings: warningsOf(dataset), encoding: dataset.encoding }
}

test.each(
  Object.entries({
    'utf-8': ['UTF-8', 'utf8', '65001', ' UTF-8\r\n', 'cp65001'],
    'windows-1252': ['1252', 'ANSI 1252', 'CP1252', 'Windows-1252', '88591', 'ISO 8859-1', 'latin1', 'LDID/3'],
    'iso-8859-15': ['885915', '8859-15', 'ISO_8859_15', '28605'],
    cp850: ['850', 'OEM 850', 'IBM850'],
    gbk: ['936', 'GB2312', 'cp936', 'GBK'],
    shift_jis: ['932', 'SJIS', 'Shift_JIS', 'MS932'],
    big5: ['950', 'Big-5'],
    'euc-kr': ['949', 'EUC-KR'],
    'koi8-r': ['20866', 'koi8r'],
    'windows-874': ['874'],
  }),
)('%s is known in all its spellings', (name, spellings) => {
  expect(spellings.map(encodingNamed)).toEqual(spellings.map(() => name))
})

test('what names no encoding is not taken for one', () => {
  expect(['System', '', 'ANSI', '0', 'base64', '__proto__', 'constructor'].map(encodingNamed)).toEqual(
    Array(7).fill(null),
  )
})

test('each encoding on offer is known by the name it is offered under', () => {
  expect(ENCODINGS.map(({ name }) => encodingNamed(name))).toEqual(ENCODINGS.map(({ name }) => name))
})

describe('the order of trust', () => {
  test("the user's choice beats the .cpg", async () => {
    expect(await readNames(RUSSIAN, { encoding: 'cp866', cpg: '1251' }, 'CP866')).toMatchObject({
      names: RUSSIAN,
      warnings: '',
    })
  })

  test('the .cpg beats the language byte, also when an editor marked it', async () => {
    const options = { encoding: 'cp850', cpg: '\ufeff850\r\n', languageByte: 0xc9 }
    expect(await readNames(SWISS, options)).toMatchObject({ names: SWISS, warnings: '' })
  })

  test('valid UTF-8 beats the language byte', async () => {
    expect(await readNames(SWISS, { cpg: null, languageByte: 0x03 })).toMatchObject({ names: SWISS, warnings: '' })
  })

  test('the language byte beats a guess, and a .cpg that says nothing', async () => {
    const options = { encoding: 'cp866', cpg: 'System', languageByte: 0x26 }
    expect(await readNames(RUSSIAN, options)).toMatchObject({ names: RUSSIAN, warnings: '' })
  })

  test('the language byte that every program writes does not garble other scripts', async () => {
    const ansi = { cpg: null, languageByte: 0x57 }
    expect(await readNames(SWISS, { ...ansi, encoding: 'windows-1252' })).toMatchObject({ names: SWISS, warnings: '' })
    expect(await readNames(RUSSIAN, { ...ansi, encoding: 'windows-1251' })).toMatchObject({
      names: RUSSIAN,
      encoding: { guessed: true },
    })
  })
})

test.each([
  ['windows-1252', ['São Paulo', 'Málaga', 'Tromsø']],
  ['cp850', SWISS],
  ['windows-1250', ['Łódź', 'Gdańsk', 'Białystok']],
  ['windows-1250', ['České Budějovice', 'Příbram', 'Děčín']],
  ['windows-1254', ['Şanlıurfa', 'Diyarbakır', 'Eskişehir']],
  ['windows-1257', ['Šiauliai', 'Panevėžys', 'Klaipėda', 'Telšiai', 'Mažeikiai', 'Biržai', 'Plungė']],
  ['windows-1251', RUSSIAN],
  ['cp866', RUSSIAN],
  ['koi8-r', RUSSIAN],
  ['windows-1253', ['Αθήνα', 'Θεσσαλονίκη', 'Πάτρα']],
  ['windows-1253', ['ΚΕΝΤΡΙΚΗ ΜΑΚΕΔΟΝΙΑ', 'ΗΠΕΙΡΟΣ', 'ΚΡΗΤΗ']],
  ['windows-1255', ['ירושלים', 'תל אביב', 'באר שבע']],
  ['windows-1256', ['القاهرة', 'الإسكندرية', 'أسوان']],
  ['windows-874', ['กรุงเทพมหานคร', 'เชียงใหม่', 'ภูเก็ต']],
  ['gbk', ['北京', '哈尔滨', '乌鲁木齐']],
  ['big5', ['臺北市', '高雄', '花蓮縣']],
  ['shift_jis', ['東京', 'さいたま', '横浜']],
  ['euc-jp', ['札幌市', 'つくば', '名古屋']],
  ['euc-kr', ['서울', '부산', '제주']],
  ['windows-1252', ['23.4° N', 'UTC±0']],
])('undeclared %s is guessed from %j, and called a guess', async (name, names) => {
  const result = await readNames(names, { encoding: name, cpg: null })
  expect(result).toMatchObject({ names, encoding: { name, guessed: true } })
  expect(result.warnings).toMatch(`${name} is a guess`)
})

test('a guess comes with the same names in other encodings, and each can be chosen', async () => {
  const options = { encoding: 'windows-1251', cpg: null }
  const { choices } = (await readNames(RUSSIAN, options)).encoding!
  expect(choices[0]).toEqual({ name: 'windows-1251', label: 'Cyrillic (windows-1251)', samples: RUSSIAN })
  expect(new Set(choices.map(({ samples }) => samples.join())).size).toBeGreaterThan(2)
  expect((await readNames(RUSSIAN, options, choices[1].name)).names).toEqual(choices[1].samples)
})

test('plain ASCII needs no guess', async () => {
  expect(await readNames(['Bern'], { cpg: null })).toEqual({ names: ['Bern'], warnings: '', encoding: undefined })
})

describe('a declaration that does not fit', () => {
  test('UTF-8 that is not gives way to a guess', async () => {
    const { names, warnings } = await readNames(SWISS, { encoding: 'windows-1252', cpg: 'UTF-8' })
    expect(names).toEqual(SWISS)
    expect(warnings).toMatch('is not UTF-8, although its .cpg says so')
  })

  test.each([
    [{ cpg: '1252' }, 'utf-8'],
    [{ encoding: 'windows-1251', cpg: null, languageByte: 0x03 }, 'windows-1251'],
  ])('%j is followed, with a warning that offers %s', async (options, likelier) => {
    const { encoding, warnings } = await readNames(RUSSIAN, options)
    expect(encoding!.choices.slice(0, 2).map(({ name }) => name)).toEqual(['windows-1252', likelier])
    expect(warnings).toMatch(`its text looks like ${likelier}`)
  })

  test('characters that the chosen encoding lacks are counted', async () => {
    expect((await readNames(SWISS, { encoding: 'windows-1252' }, 'UTF-8')).warnings).toMatch(
      '3 characters that cannot be read as utf-8',
    )
  })

  test('an unknown choice is refused', async () => {
    expect(await refusal(readNames(SWISS, {}, 'klingon'))).toMatch(/^towns.dbf .*"klingon", which is no known encoding/)
  })
})

test('half a character at the end of a full cell is dropped, and the text is still UTF-8', async () => {
  const files = filesOf(['Москва', 'Ярославль.'], { cpg: null })
  files.dbf[files.dbf.lastIndexOf('.')] = 0xd0
  const dataset = await read(named('towns', files))
  expect(dataset.fields[0].values).toEqual(['Москва', 'Ярославль'])
  expect(dataset.notices).toEqual([])
})

test('field names are decoded too', async () => {
  const features = [{ ...placeFeatures([['', 0, 0]])[0], properties: { 名称: 'Kyoto' } }]
  const dataset = await read(named('towns', encodeShapefile(features, { encoding: 'shift_jis', cpg: '932' })))
  expect(dataset.fields[0].name).toBe('名称')
})
