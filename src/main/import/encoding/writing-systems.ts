/** What place names look like in one language, or a few that are written alike. */
export interface Writing {
  script: 'latin' | 'alphabet' | 'ideographs'
  /** Its characters beyond ASCII, in lower case. An alphabet's are in order, the commonest first. */
  letters: string
  /** Spellings that it all but never has, in lower case. */
  unlikely?: RegExp
}

const latin = (letters: string, unlikely?: RegExp): Writing => ({ script: 'latin', letters, unlikely })

const GERMAN = latin('üöäßéè', /(?<!\p{L})ß|[^aeiouüöä]ß/gu)
const WESTERN = [
  latin('éèâôçêîëûïàœùÿ', /ç(?![aou])|è(?![b-df-hj-np-tv-z])|[^aeiou]ï|[^g][aeiouy][èêâ]/gu),
  latin('áíóéñúüèàçòï', /ñ(?![aeiouáéíóú])|[aeou][òè]|ç(?![aouó]|\P{L}|$)/gu),
  latin('ãáçéíóâõêúôà', /ã(?![oes]|\P{L}|$)|ç(?![aouãõáóúâô])/gu),
  latin('àòùìèé', /[àòùìè]\p{L}|[aeou][àòùìè]/gu),
  latin('øåæéü'),
  latin('äöåé'),
  latin('ðöíáóúæéþý', /(?<!\p{L})ð|(?<=\p{L})þ(?![aeiouáíóúöæjvr])/gu),
  latin('ëâéúïûôêç', /ç[^aeiouë]/gu),
  GERMAN,
]
const CENTRAL = [
  latin('íáěýřčžšéůňúťďó', /[^bdfmnptv]ě|(?<!\p{L})[ůý]/gu),
  latin('áčíšýžľéňúťôďóäĺŕ'),
  latin('łóśąęńżźć', /(?<!\p{L})[ąęń]|[śńźć][aeiouy]/gu),
  latin('áéőóöíúüű'),
  latin('čćšžđ'),
  latin('şţăâî'),
  GERMAN,
]
const TURKISH = latin('ıüşçöğâîİ', /(?<!\p{L})ğ|[^aeiouıüö]ğ/gu)
const BALTIC = [latin('ėšžūčųįąę'), latin('āēīšļņūžķčģ'), latin('äõüöšž')]
const VIETNAMESE = latin('\u0301\u0300\u0323\u0309\u0303ơưđăâêôàáóúíéùè', /[^aeiouyơưăâêô]\p{M}/gu)

const CYRILLIC: Writing = {
  script: 'alphabet',
  letters: 'аоенрикслвтдмуйгьбпіячыхзшцжюъјщєїфёэўљњћђџґќѓѕ',
  unlikely: /(?<![бвгджзклмнпрстфхцчшщ])[ьы]|[бвгджзклмнпртфхцчшщ]й|[бвгджзклмнпрфхцчшщ]{4}|[аеиоуыэюя]{3}/gu,
}
const GREEK: Writing = {
  script: 'alphabet',
  letters: 'αορινλκετσςμάηίυπγδόέωύήχθβφώζξψϊΐϋΰ',
  unlikely: /ς\p{L}|[βγδζθκλμνξπρτφχψ]{4}|[άέήίόύώ]\p{L}*[άέήίόύώ]|[βγδζθπφχ](?!\p{L})/gu,
}
const HEBREW: Writing = {
  script: 'alphabet',
  letters: 'יורלהאבנתמשןקדסעםחגפטכזצףץך',
  unlikely: /[ךםןףץ]\p{L}|[כמנ](?!\p{L})/gu,
}
const ARABIC: Writing = {
  script: 'alphabet',
  letters: 'اليروبنمةسدتكهعحقجفشزأصطخغکإگضىثپآذچئظءژؤ',
  unlikely: /[ةى]\p{L}/gu,
}
const THAI: Writing = {
  script: 'alphabet',
  letters:
    'านรงอ\u0e49\u0e48เมก\u0e31วบย\u0e35ลสดท\u0e34หต\u0e38พคแะปชข\u0e37\u0e39โจำไ\u0e4cใธ\u0e47ผศภถ\u0e36ณญซษฐฝฟฉฎฏ\u0e4aฮฒฬฑฆฤ\u0e4bฯฌๆ',
  unlikely: /(?<![ก-ฮ\p{M}])[\p{M}าะำ]|[เแโใไ](?![ก-ฮ])|[\u0e31\u0e34-\u0e39]{2}|[ก-ฮ]{6}/gu,
}

const SHARED_IDEOGRAPHS =
  '市山川江河湖海北南西中上下大小新城州安平林阳陽水口村田金石港宁寧长長东東县縣区區镇鎮乡鄉省国國京都家庄莊店桥橋' +
  '门門岭嶺湾灣岛島溪沙井泉原高台臺天太永和化德兴興昌华華福定清白黄黃青龙龍马馬凤鳳里路街道站公园園学學寺场場一二三四五' +
  '六七八九十百千万萬前后後内內外通武文明光春云雲丰豐宝寶吉庆慶康泰宜同临臨广廣深头頭坪塘屯营營关關源谷松竹花木人民子' +
  '自治族旗地方部所心生工的有不在是本日月年行名字语語体體立成建信义義仁正宫宮王李张張'
const CHINESE: Writing = {
  script: 'ideographs',
  letters: `${SHARED_IDEOGRAPHS}斯尔爾拉克特亚亞布利尼巴卡罗羅兰蘭阿塔伊维維科达達纳納多格奥奧瓦加哈萨薩波圣聖莱萊雷曼夫古普`,
}
const JAPANESE: Writing = {
  script: 'ideographs',
  letters: `${SHARED_IDEOGRAPHS}町郡県府駅丁目野崎沢浜岡津浦宿瀬戸坂阪森池塚神富士見久保古賀佐伊豆横根尾倉岩藤越広滝熊鹿美賀須多香`,
}
const KOREAN: Writing = {
  script: 'ideographs',
  letters:
    '시군구동리면읍도로길산천주성양해남북서대전광부인울경기강원제충청라상포항안수정평화영신진창고곡송장용문봉월공교학역' +
    '한국말가나다마바사아자차카타파하이스트르크프드니노레비미오우에유연여의은을일임명무모보백덕당내금계김거관운암야현홍흥중지조소석선삼',
}

export interface Candidate {
  encoding: string
  /** The natural logarithm of how much rarer it is than windows-1252, in files that declare nothing. */
  rarity: number
  writings: Writing[]
  /** The range of the two-byte codes that its standard sets aside for common characters. */
  commonCodes?: [from: number, to: number]
}

export const CANDIDATES: Candidate[] = [
  { encoding: 'windows-1252', rarity: 0, writings: WESTERN },
  { encoding: 'cp850', rarity: 3, writings: WESTERN },
  { encoding: 'cp437', rarity: 4, writings: WESTERN },
  { encoding: 'macintosh', rarity: 4, writings: WESTERN },
  { encoding: 'windows-1250', rarity: 2, writings: CENTRAL },
  { encoding: 'iso-8859-2', rarity: 3, writings: CENTRAL },
  { encoding: 'cp852', rarity: 4, writings: CENTRAL },
  { encoding: 'windows-1254', rarity: 2.5, writings: [TURKISH] },
  { encoding: 'cp857', rarity: 5, writings: [TURKISH] },
  { encoding: 'windows-1257', rarity: 3.5, writings: BALTIC },
  { encoding: 'windows-1258', rarity: 5, writings: [VIETNAMESE] },
  { encoding: 'windows-1251', rarity: 1, writings: [CYRILLIC] },
  { encoding: 'cp866', rarity: 2.5, writings: [CYRILLIC] },
  { encoding: 'koi8-r', rarity: 4, writings: [CYRILLIC] },
  { encoding: 'iso-8859-5', rarity: 5, writings: [CYRILLIC] },
  { encoding: 'windows-1253', rarity: 2.5, writings: [GREEK] },
  { encoding: 'iso-8859-7', rarity: 3, writings: [GREEK] },
  { encoding: 'cp737', rarity: 5, writings: [GREEK] },
  { encoding: 'windows-1255', rarity: 3, writings: [HEBREW] },
  { encoding: 'cp862', rarity: 5, writings: [HEBREW] },
  { encoding: 'windows-1256', rarity: 2.5, writings: [ARABIC] },
  { encoding: 'iso-8859-6', rarity: 5, writings: [ARABIC] },
  { encoding: 'windows-874', rarity: 3, writings: [THAI] },
  { encoding: 'gbk', rarity: 1, writings: [CHINESE], commonCodes: [0xb0a1, 0xd7f9] },
  { encoding: 'big5', rarity: 2, writings: [CHINESE], commonCodes: [0xa440, 0xc67e] },
  { encoding: 'shift_jis', rarity: 1, writings: [JAPANESE], commonCodes: [0x889f, 0x9872] },
  { encoding: 'euc-jp', rarity: 3, writings: [JAPANESE], commonCodes: [0xb0a1, 0xcfd3] },
  { encoding: 'euc-kr', rarity: 2, writings: [KOREAN], commonCodes: [0xb0a1, 0xc8fe] },
]
