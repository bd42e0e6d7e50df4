import { describe, expect, it } from 'vitest'
import { fillTemplate } from '../../../src/shared/data/template'
import { canonicalLanguage, guessLanguage } from '../../../src/shared/text/language'
import { tableDataset } from '../../support/table-dataset'

describe('the language of names', () => {
  it.each([
    ['tr', 'Denizli,Mersin,Sivas,Eskişehir,Rize'],
    ['az', 'Gəncə,Şirvan,Quba,Xaçmaz'],
    ['lt', 'Vilnius,Klaipėda,Kaunas'],
    ['el', 'Κρήτη,Ήπειρος'],
    [null, 'Iaşi,Timişoara,Braşov,Constanţa,Brăila'],
    [null, 'İzmir,Lima,Quito,Bogotá,Wien'],
    [null, 'Berlin,Köln,München'],
    [null, ''],
  ])('is %s for %s', (language, names) => expect(guessLanguage(names.split(','))).toBe(language))

  it('is written in many ways', () => {
    const tags = ['TR', 'pt_br', 'deu', 'zht', 'turkish', '../x'].map(canonicalLanguage)
    expect(tags).toEqual(['tr', 'pt-BR', 'de', 'zh-Hant', null, null])
  })
})

describe('a template in a language', () => {
  const fill = (template: string, columns: Parameters<typeof tableDataset>[0], language: string | null) =>
    fillTemplate(template, tableDataset(columns), undefined, language)

  it.each(['name:de', 'NAME_DE', 'name-de', 'name (de)', 'name{de}', 'name_deu', 'de_name'])('prefers %s', (field) => {
    const columns = { name: ['Genève', 'Lausanne', 'Vevey'], [field]: ['Genf', null, 'NULL'], name_it: ['a', 'b', 'c'] }
    expect(fill('{name}', columns, 'de-CH')).toEqual(['Genf', 'Lausanne', 'Vevey'])
    expect(fill('{name}', columns, null)).toEqual(columns.name)
  })

  it('keeps to the fields that a template asks for by their language', () => {
    const columns = { name: ['Genève'], name_de: ['Genf'], name_it: ['Ginevra'] }
    expect(fill('{name} ({name_de})', columns, 'de')).toEqual(['Genève (Genf)'])
    expect(fill('{name_it}', columns, 'de')).toEqual(['Ginevra'])
    expect(fill('{name_it}', { name_it: ['Ginevra'], name_de: ['Genf'] }, 'de')).toEqual(['Genf'])
  })

  it('takes no numbers for names, and tells the two kinds of Chinese apart', () => {
    expect(fill('{name}', { name: ['Jakarta'], name_id: ['17'] }, 'id')).toEqual(['Jakarta'])
    const columns = { NAME: ['Germany'], NAME_ZH: ['德国'], NAME_ZHT: ['德國'] }
    expect(['zh', 'zh-TW'].map((tag) => fill('{NAME}', columns, tag)[0])).toEqual(['德国', '德國'])
  })

  it('finds the language in nested names, and spells its capitals', () => {
    expect(fill('{name}', { name: ['{"primary":"Genève","common":{"de":"Genf"}}'] }, 'de')).toEqual(['Genf'])
    expect(fill('{name:upper}', { name: ['Rize'] }, 'tr')).toEqual(['RİZE'])
    expect(fill('{name:upper}', { name: ['Rize', 'Muğla'] }, null)).toEqual(['RİZE', 'MUĞLA'])
  })
})
