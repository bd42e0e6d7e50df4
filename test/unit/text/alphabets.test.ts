import { expect, test } from 'vitest'
import { comparerOf } from '../../../src/shared/text/alphabets'

test.each([
  ['az', 'Cəlilabad Çeşməli Ermənikənd Əli Füzuli Hacıqabul Xaçmaz Işıqlı İsmayıllı Kürdəmir Quba Laçın Zəngilan'],
  ['be', 'Уя Ўа Фаніпаль'],
  ['cy', 'Cwm Chwilog Dyffryn Lwyn Llan Rwdlan Rhyl'],
  ['is', 'Azur Ás Borg Þing Æðey Ölfus'],
  ['kk', 'Ақтау Әулие Ұлы Үш Ырғыз Іле'],
  ['mk', 'Дебар Ѓорче Еднак Тетово Ќафа'],
  ['sq', 'Cudh Çorovoda Durrës Dhërmi Sukth Shkodër'],
  ['sv', 'Arvika Ystad Åre Öland'],
  ['en-ab-cd', 'Åre Arvika Route9 Route10'],
])('names are sorted by the alphabet of %s', (language, list) => {
  const names = list.split(' ')
  expect(names.toReversed().sort(comparerOf(language))).toEqual(names)
})
