import { describe, expect, it } from 'vitest'
import { inCapitals, inLowerCase, inTitleCase } from '../../../src/shared/text/capitals'

describe('capitals', () => {
  it.each([
    ['tr', 'Eskişehir, Diyarbakır', 'ESKİŞEHİR, DİYARBAKIR'],
    ['az-Latn', 'Şirvan, Gəncə', 'ŞİRVAN, GƏNCƏ'],
    ['el', 'Κρήτη, Ήπειρος', 'ΚΡΗΤΗ, ΗΠΕΙΡΟΣ'],
    ['el', 'Αχαΐα, Νεράιδα', 'ΑΧΑΪΑ, ΝΕΡΑΪΔΑ'],
    ['en', 'Crete (Κρήτη)', 'CRETE (ΚΡΗΤΗ)'],
    ['lt', 'Vi\u0307\u0300lnius, Panevėžys', 'VI\u0300LNIUS, PANEVĖŽYS'],
    ['de', 'Gießen, Köln', 'GIESSEN, KÖLN'],
    ['ga', 'Dún na nGall, An tSionainn', 'DÚN NA nGALL, AN tSIONAINN'],
    ['hy', 'Երևան', 'ԵՐԵՎԱՆ'],
    ['fr', 'Île-de-France', 'ÎLE-DE-FRANCE'],
    [null, 'Diyarbakır Province, Lima', 'DİYARBAKIR PROVINCE, LIMA'],
  ])('in %s, of %s', (language, text, capitals) => expect(inCapitals(text, language)).toBe(capitals))

  it.each([
    ['tr', 'İZMİR ISPARTA', 'izmir ısparta', 'İzmir Isparta'],
    [null, 'İZMİR DIJON', 'izmir dijon', 'İzmir Dijon'],
    ['en', 'İZMİR', 'izmir', 'İzmir'],
    ['el', 'ΑΓΙΟΣ ΝΙΚΟΛΑΟΣ', 'αγιος νικολαος', 'Αγιος Νικολαος'],
    ['nl', 'IJSSEL NIJMEGEN', 'ijssel nijmegen', 'IJssel Nijmegen'],
    [null, 'თბილისი', 'თბილისი', 'თბილისი'],
  ])('in %s, are taken from %s', (language, text, lower, title) => {
    expect([inLowerCase(text, language), inTitleCase(text, language)]).toEqual([lower, title])
  })
})
