import type { Dataset } from '../data/dataset'
import { fillTemplate } from '../data/template'
import { DEFAULT_ABBREVIATIONS } from '../document/schema/abbreviations'
import type { Layer } from '../document/schema/layer'
import type { Project } from '../document/schema/project'
import { featureCount } from '../geo/geometry'

/**
 * The words of street names in each language, as `word=short form` with bars between. `kinds` say what kind of street
 * it is, and an ending of compounds begins with a hyphen. `small` words are dropped only from a name without room.
 */
const LANGUAGES: Record<string, { kinds: string; others?: string; small?: string }> = {
  pt: {
    kinds:
      'Rua=R.|Avenida=Av.|Travessa=Tv.|Praça=Pç.|Praceta=Pct.|Largo=Lg.|Calçada=Cç.|Estrada=Estr.|Alameda=Al.|Beco=Bc.|Viela=Vla.|Escadas=Esc.|Escadaria=Esc.|Escadinhas=Esc.|Rotunda=Rot.|Caminho=Cam.|Passeio=Pas.|Rodovia=Rod.|Ladeira=Lad.|Pátio=Pát.|Bairro=B.º|Cais|Rampa|Viaduto=Vd.|Ponte=Pte.',
    others:
      'São=S.|Santa=Sta.|Santo=Sto.|Dom=D.|Dona=D.|Doutor=Dr.|Doutora=Dra.|Professor=Prof.|Professora=Prof.ª|Engenheiro=Eng.|Arquitecto=Arq.|Arquiteto=Arq.|Padre=Pe.|General=Gen.|Coronel=Cel.|Capitão=Cap.|Tenente=Ten.|Almirante=Alm.|Marechal=Mal.|Comendador=Com.|Conselheiro=Cons.|Presidente=Pres.|Visconde=Visc.|Marquês=Marq.|Infante=Inf.|Nossa Senhora=N. Sra.|Senhora=Sra.|Senhor=Sr.|Particular=Part.|Jardim=Jd.|Igreja=Ig.',
    small: 'de|da|do|das|dos',
  },
  es: {
    kinds:
      'Calle=C.|Avenida=Av.|Plaza=Pl.|Paseo=P.º|Carretera=Ctra.|Camino=Cno.|Travesía=Trav.|Callejón=Cjón.|Pasaje=Pje.|Glorieta=Gta.|Ronda=Rda.|Cuesta=Cta.|Bulevar=Blvr.|Carrera=Cra.|Calzada=Calz.|Privada=Priv.|Cerrada=Cda.|Jirón=Jr.',
    others:
      'San=S.|Santa=Sta.|Santo=Sto.|Don=D.|Doctor=Dr.|General=Gral.|Coronel=Cnel.|Capitán=Cap.|Presidente=Pdte.|Ingeniero=Ing.|Profesor=Prof.|Nuestra Señora=Ntra. Sra.|Francisco=Fco.',
    small: 'de|del|de la|de los|de las',
  },
  ca: {
    kinds:
      'Carrer=C.|Avinguda=Av.|Plaça=Pl.|Passeig=Pg.|Passatge=Ptge.|Carretera=Ctra.|Camí|Rambla=Rbla.|Travessera=Trav.|Baixada=Bda.|Placeta=Pta.|Carreró=Cró.|Urbanització=Urb.',
    others: 'Sant=St.|Santa=Sta.|Doctor=Dr.|Mossèn=Mn.|General=Gral.',
    small: 'de|del|dels|de la|de les',
  },
  fr: {
    kinds:
      'Rue=R.|Avenue=Av.|Boulevard=Bd|Place=Pl.|Impasse=Imp.|Allée=All.|Chemin=Ch.|Route=Rte|Passage=Pass.|Quai=Q.|Square=Sq.|Cours=Crs|Ruelle=Rle|Promenade=Prom.|Esplanade=Espl.|Montée=Mtée|Traverse=Trav.|Rond-Point=Rd-Pt|Escalier=Esc.|Sentier=Sent.',
    others:
      'Saint=St|Sainte=Ste|Faubourg=Fg|Général=Gal|Maréchal=Mal|Docteur=Dr|Président=Pdt|Professeur=Pr|Commandant=Cdt|Lieutenant=Lt|Notre-Dame=N.-D.|Grande=Gde|Grand=Gd',
    small: 'de|du|des|de la',
  },
  it: {
    kinds:
      'Via=V.|Viale=V.le|Piazza=P.za|Piazzale=P.le|Piazzetta=P.tta|Corso=C.so|Vicolo=Vic.|Vico|Largo=L.go|Strada=Str.|Salita=Sal.|Lungomare=Lungom.|Borgo=B.go|Traversa=Trav.|Fondamenta=Fond.',
    others: 'San=S.|Santa=S.|Santo=S.|Santi=SS.|Generale=Gen.|Giuseppe=G.|Giovanni=G.|Vittorio=V.|Francesco=F.',
    small: 'di|del|della|dei|delle|degli|dello',
  },
  ro: {
    kinds: 'Strada=Str.|Bulevardul=Bd.|Piața=P-ța|Aleea=Al.|Calea|Intrarea=Intr.|Șoseaua=Șos.|Splaiul=Spl.',
    others: 'Sfântul=Sf.|Doctor=Dr.|General=G-ral|Profesor=Prof.',
  },
  de: {
    kinds:
      'Straße=Str.|Strasse=Str.|-straße=str.|-strasse=str.|Platz=Pl.|-platz=pl.|Gasse=G.|-gasse=g.|Weg|-weg=w.|Brücke=Br.|-brücke=br.|Chaussee=Ch.|Promenade=Prom.|-promenade=prom.',
    others:
      'Sankt=St.|Doktor=Dr.|Professor=Prof.|Bürgermeister=Bgm.|Große=Gr.|Großer=Gr.|Kleine=Kl.|Kleiner=Kl.|Obere=Ob.|Untere=Unt.',
  },
  nl: {
    kinds:
      '-straat=str.|Straat=Str.|-laan=ln.|-plein=pl.|-gracht=gr.|-steeg=stg.|-kade=kd.|-singel=sngl.|-plantsoen=plts.|-steenweg=stwg.',
    others:
      'Sint=St.|Burgemeester=Burg.|Professor=Prof.|Dokter=Dr.|Koningin=Kon.|Prins=Pr.|Eerste=1e|Tweede=2e|Derde=3e|Van=v.',
  },
  en: {
    kinds:
      'Street=St|Road=Rd|Avenue=Ave|Boulevard=Blvd|Drive=Dr|Lane=Ln|Place=Pl|Court=Ct|Square=Sq|Terrace=Ter|Crescent=Cres|Close=Cl|Gardens=Gdns|Grove=Gr|Parkway=Pkwy|Highway=Hwy|Circle=Cir|Trail=Trl|Alley=Aly|Passage=Pas|Parade=Pde|Yard=Yd|Expressway=Expy|Freeway=Fwy',
    others:
      'Saint=St|North=N|South=S|East=E|West=W|Northeast=NE|Northwest=NW|Southeast=SE|Southwest=SW|Great=Gt|Little=Lit|Upper=Up|Lower=Lwr|Mount=Mt|Bridge=Br|and=&',
  },
  sv: {
    kinds: '-gatan=g.|-vägen=v.|-gränd=gr.|-torget=t.|Gata=G.|Väg=V.',
    others: 'Sankt=S:t|Norra=N.|Södra=S.|Östra=Ö.|Västra=V.',
  },
  da: { kinds: '-gade=g.|-vej=v.|-stræde=str.|Gade=G.|Plads=Pl.', others: 'Sankt=Skt.|Store=St.|Lille=Ll.|Gammel=Gl.' },
  nb: { kinds: '-gata=gt.|-gaten=gt.|-veien=vn.|-vegen=vn.|gate=gt.|plass=pl.|vei=v.', others: 'Sankt=St.' },
  fi: { kinds: '-katu=k.|-tie=t.|-kuja=kj.|-polku=p.' },
  ru: {
    kinds:
      'улица=ул.|проспект=просп.|переулок=пер.|площадь=пл.|набережная=наб.|бульвар=бул.|шоссе=ш.|проезд=пр.|тупик=туп.|аллея=ал.|линия=лин.',
    others:
      'Большая=Б.|Большой=Б.|Малая=М.|Малый=М.|Верхняя=Верх.|Верхний=Верх.|Нижняя=Ниж.|Нижний=Ниж.|Старая=Ст.|Новая=Нов.|Средний=Ср.|Академика=Акад.|Генерала=Ген.|Маршала=Марш.|имени=им.',
  },
  uk: {
    kinds: 'вулиця=вул.|провулок=пров.|площа=пл.|узвіз=узв.|набережна=наб.',
    others: 'проспект=просп.|бульвар=бул.|Академіка=Акад.|Велика=Вел.',
  },
  pl: {
    kinds: 'ulica=ul.|Aleja=Al.|Aleje=Al.|Plac=Pl.|Rondo|Skwer=Skw.|Osiedle=Os.',
    others: 'Świętego=Św.|Świętej=Św.|Generała=Gen.|Księdza=Ks.|Marszałka=Marsz.|Profesora=Prof.|Doktora=Dr.',
  },
  cs: { kinds: 'náměstí=nám.|ulice=ul.|třída=tř.|nábřeží=nábř.', others: 'Svatého=Sv.|Generála=Gen.' },
  hr: { kinds: 'Ulica=Ul.|Trg|Cesta=C.|Avenija=Av.|Bulevar=Bul.', others: 'Svetog=Sv.|kralja=kr.' },
  hu: { kinds: 'utca=u.|körút=krt.|rakpart=rkp.|sétány=stny.|tér|út|köz', others: 'Szent=Szt.' },
  tr: {
    kinds: 'Sokak=Sk.|Sokağı=Sk.|Caddesi=Cd.|Cadde=Cd.|Bulvarı=Blv.|Meydanı=Myd.|Çıkmazı=Çk.|Yokuşu=Ykş.',
    others: 'Doktor=Dr.|Profesör=Prof.|Şehit=Şht.',
  },
  el: { kinds: 'Οδός=Οδ.|Λεωφόρος=Λεωφ.|Πλατεία=Πλ.|Αγίου=Αγ.', others: 'Αγίας=Αγ.|Βασιλέως=Βασ.|Βασιλίσσης=Βασ.' },
  id: { kinds: 'Jalan=Jl.|Gang=Gg.|Lorong=Lrg.', others: 'Jenderal=Jend.|Haji=H.' },
}

/** A language counts when its words for kinds of street are in this share of the names that no commoner one has taken. */
const LEAST_SHARE = 0.04
const MOST_SAMPLED = 3000

/** The languages that these street names are in, the commonest first. */
export function streetLanguagesOf(names: string[]): string[] {
  let left = [...new Set(names)].filter(Boolean).map((name) => ` ${name.toLowerCase()} `)
  const least = Math.max(1, LEAST_SHARE * left.length)
  const tests = Object.entries(LANGUAGES).map(([language, { kinds }]) => {
    const signs = pairsOf(kinds).map(([word]) => `${word[0] === '-' ? word.slice(1) : ` ${word}`} `.toLowerCase())
    return { language, holds: (name: string): boolean => signs.some((sign) => name.includes(sign)) }
  })
  const languages: string[] = []
  for (;;) {
    const counts = tests.map(({ holds }) => left.filter(holds).length)
    const best = counts.indexOf(Math.max(...counts))
    if (counts[best] < least) return languages
    languages.push(tests[best].language)
    left = left.filter((name) => !tests[best].holds(name))
  }
}

/** Where two of the languages shorten one word, the first has its way. */
export function streetWordsOf(languages: string[]): { abbreviations: [string, string][]; leadingWords: string[] } {
  const words = languages.map((language) => LANGUAGES[language])
  const small = words.flatMap(({ small }) => pairsOf(small).map(([word]): [string, string] => [word, '']))
  const shortened = words
    .flatMap(({ kinds, others }) => [...pairsOf(kinds), ...pairsOf(others)])
    .filter(([, short]) => short)
  const abbreviations = [...shortened, ...small].filter(
    ([word], at, all) => all.findIndex(([other]) => other === word) === at,
  )
  const leading = [...words.flatMap(({ kinds }) => pairsOf(kinds)), ...small].map(([word]) => word)
  return { abbreviations, leadingWords: [...new Set(leading.filter((word) => word[0] !== '-'))] }
}

/** The project with the abbreviations and the index's words of its streets' languages, unless the user has chosen others. */
export function withStreetWords(project: Project, datasetOf: (layer: Layer) => Dataset | null | undefined): Project {
  const names = project.layers.flatMap((layer) => {
    const rule = layer.labels.find(({ placing }) => placing.along === 'street')
    const dataset = rule && datasetOf(layer)
    if (!dataset) return []
    const count = featureCount(dataset.geometry)
    const stride = Math.ceil(count / MOST_SAMPLED)
    const rows = Uint32Array.from({ length: Math.ceil(count / stride) }, (_, at) => at * stride)
    return fillTemplate(rule.text, dataset, rows, project.lettering.language).filter(Boolean)
  })
  const languages = streetLanguagesOf(names)
  const { lettering, index } = project
  if (languages.length === 0 || JSON.stringify(lettering.abbreviations) !== JSON.stringify(DEFAULT_ABBREVIATIONS))
    return project

  const { abbreviations, leadingWords } = streetWordsOf(languages)
  return {
    ...project,
    lettering: { ...lettering, abbreviations },
    index: {
      ...index,
      language: index.language === 'en' && !lettering.language ? languages[0] : index.language,
      leadingWords,
    },
  }
}

function pairsOf(list = ''): [word: string, short: string][] {
  return list
    .split('|')
    .filter(Boolean)
    .map((pair) => [pair.split('=')[0], pair.split('=')[1] ?? ''])
}
