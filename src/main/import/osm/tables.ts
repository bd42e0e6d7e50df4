import type { GeometryKind } from '../../../shared/geo/geometry'
import type { ColumnName } from './columns'

/**
 * Each rule is an fclass and the tags that give it. `a=b,c d=*` asks for a to be b or c, and for d to be anything but
 * `no`. The first rule that fits decides. An fclass of `*` is the value of the rule's first tag, and null leaves the
 * element out of the table.
 */
export type Rule = [fclass: string | null, tags: string]

export interface Table {
  name: string
  kind: GeometryKind
  /** Besides osm_id, fclass and the names. */
  columns: ColumnName[]
  rules: Rule[]
  /** An area of that table is not also a feature of this one. */
  yieldsTo?: string
  /** The classes that an overview reads. */
  overview?: string[] | 'all'
}

const MAIN_ROADS = ['motorway', 'trunk', 'primary', 'secondary']
const STREETS = [...MAIN_ROADS, 'tertiary']
  .flatMap((fclass) => [fclass, `${fclass}_link`])
  .concat('unclassified', 'residential', 'living_street', 'pedestrian', 'busway', 'service', 'track')
  .concat('bridleway', 'cycleway', 'footway', 'path', 'steps')
  .join()
const NOT_STREETS: Rule = [null, 'highway=platform,proposed,construction,corridor,elevator,bus_stop']

const PLACES: Rule[] = [
  ['national_capital', 'place=city,town,village capital=yes,2'],
  ['national_capital', 'place=city,town,village is_capital=country'],
  ['*', 'place=city,town,village,hamlet,suburb,quarter,neighbourhood,island,farm,region,county,locality'],
  ['suburb', 'place=borough'],
  ['island', 'place=islet'],
  ['dwelling', 'place=isolated_dwelling'],
]

const POIS: Rule[] = [
  ['*', 'tourism=museum,zoo,theme_park'],
  ['town_hall', 'amenity=townhall'],
  ['*', 'amenity=hospital,university,college,school,kindergarten,library,theatre,cinema,arts_centre,courthouse'],
  ['*', 'amenity=police,fire_station,post_office,prison,embassy,community_centre,nursing_home,public_building'],
  ['embassy', 'office=diplomatic'],
  ['market_place', 'amenity=marketplace'],
  ['graveyard', 'amenity=grave_yard'],
  ['graveyard', 'landuse=cemetery'],
  ['*', 'historic=castle,fort,monument,memorial,ruins,battlefield,wayside_cross,wayside_shrine'],
  ['castle', 'historic=palace'],
  ['archaeological', 'historic=archaeological_site'],
  ['*', 'leisure=stadium,park,playground,dog_park,sports_centre,pitch,swimming_pool,golf_course,ice_rink,track'],
  ['swimming_pool', 'leisure=water_park'],
  ['*', 'man_made=lighthouse,windmill,water_tower,water_well,water_works,wastewater_plant'],
  ['water_mill', 'man_made=watermill'],
  ['comms_tower', 'man_made=tower,mast tower:type=communication'],
  ['observation_tower', 'man_made=tower tower:type=observation'],
  ['tower', 'man_made=tower'],
  ['*', 'tourism=hotel,motel,hostel,chalet,camp_site,caravan_site,alpine_hut,wilderness_hut'],
  ['*', 'tourism=viewpoint,artwork,picnic_site'],
  ['guesthouse', 'tourism=guest_house'],
  ['tourist_map', 'tourism=information information=map'],
  ['tourist_board', 'tourism=information information=board'],
  ['tourist_guidepost', 'tourism=information information=guidepost,route_marker'],
  ['tourist_info', 'tourism=information'],
  ['*', 'amenity=fountain,shelter'],
  ['attraction', 'tourism=attraction'],
  ['*', 'amenity=restaurant,fast_food,cafe,pub,bar,food_court,biergarten,nightclub'],
  ['*', 'amenity=pharmacy,clinic,doctors,dentist,veterinary,bank,atm,car_rental,car_wash,car_sharing,bicycle_rental'],
  ['*', 'amenity=post_box,telephone,bench,drinking_water,waste_basket,hunting_stand,recycling'],
  ['toilet', 'amenity=toilets'],
  ['vending_any', 'amenity=vending_machine'],
  ['public_building', 'office=government'],
  ['camera_surveillance', 'man_made=surveillance'],
  ['*', 'shop=supermarket,bakery,kiosk,mall,department_store,general,convenience,clothes,florist,chemist,butcher'],
  ['*', 'shop=beverages,optician,stationery,greengrocer,hairdresser,doityourself,garden_centre,laundry,newsagent'],
  ['beverages', 'shop=alcohol'],
  ['doityourself', 'shop=hardware'],
  ['laundry', 'shop=dry_cleaning'],
  ['bookshop', 'shop=books'],
  ['shoe_shop', 'shop=shoes'],
  ['jeweller', 'shop=jewelry'],
  ['gift_shop', 'shop=gift'],
  ['sports_shop', 'shop=sports'],
  ['outdoor_shop', 'shop=outdoor'],
  ['mobile_phone_shop', 'shop=mobile_phone'],
  ['toy_shop', 'shop=toys'],
  ['beauty_shop', 'shop=beauty'],
  ['video_shop', 'shop=video'],
  ['car_dealership', 'shop=car'],
  ['bicycle_shop', 'shop=bicycle'],
  ['furniture_shop', 'shop=furniture'],
  ['computer_shop', 'shop=computer'],
  ['travel_agent', 'shop=travel_agency'],
]

const WORSHIP: Rule[] = [
  ['christian_catholic', 'amenity=place_of_worship religion=christian denomination=catholic,roman_catholic'],
  ['christian_orthodox', 'amenity=place_of_worship religion=christian denomination=russian_orthodox,greek_orthodox'],
  ...['anglican', 'evangelical', 'lutheran', 'methodist', 'orthodox', 'protestant', 'baptist', 'mormon'].map(
    (name): Rule => [`christian_${name}`, `amenity=place_of_worship religion=christian denomination=${name}`],
  ),
  ['muslim_sunni', 'amenity=place_of_worship religion=muslim denomination=sunni'],
  ['muslim_shia', 'amenity=place_of_worship religion=muslim denomination=shia'],
  ['*', 'religion=christian,jewish,muslim,buddhist,hindu,taoist,sikh amenity=place_of_worship'],
  ['shintoist', 'amenity=place_of_worship religion=shinto'],
  ['place_of_worship', 'amenity=place_of_worship'],
]

const TRANSPORT: Rule[] = [
  ['railway_station', 'railway=station'],
  ['railway_halt', 'railway=halt'],
  ['*', 'railway=tram_stop,subway_entrance'],
  ['bus_stop', 'highway=bus_stop'],
  ['*', 'amenity=bus_station,taxi,ferry_terminal'],
  ['airport', 'aeroway=aerodrome iata=*'],
  ['airfield', 'aeroway=aerodrome'],
  ['airfield', 'military=airfield'],
  ['*', 'aeroway=helipad,apron'],
  ['aerialway_station', 'aerialway=station'],
]

/** From the bottom of a map up. Names and classes follow Geofabrik's free shapefiles, where those have them. */
export const TABLES: Table[] = [
  {
    name: 'landuse_a',
    kind: 'polygon',
    columns: ['notable'],
    rules: [
      ['park', 'leisure=park,common'],
      ['*', 'leisure=garden,recreation_ground'],
      ['forest', 'natural=wood'],
      ['*', 'landuse=forest,residential,industrial,commercial,retail,cemetery,allotments,meadow,grass,railway'],
      ['*', 'landuse=recreation_ground,military,quarry,orchard,vineyard,farmland,farmyard'],
      ['cemetery', 'amenity=grave_yard'],
      ['grass', 'landuse=village_green'],
      ['industrial', 'landuse=port'],
      ['*', 'natural=scrub,heath'],
      ['meadow', 'natural=grassland'],
      ['national_park', 'boundary=national_park'],
      ['nature_reserve', 'leisure=nature_reserve'],
    ],
  },
  {
    name: 'natural_a',
    kind: 'polygon',
    columns: [],
    rules: [
      ['*', 'natural=beach,sand,bare_rock,scree,bay,strait'],
      ['scree', 'natural=shingle'],
    ],
  },
  // The sea is made from the coastline, and has no rules.
  { name: 'sea_a', kind: 'polygon', columns: [], rules: [], overview: 'all' },
  {
    name: 'water_a',
    kind: 'polygon',
    columns: ['ele'],
    overview: ['water', 'riverbank', 'reservoir', 'dock'],
    rules: [
      ['*', 'waterway=riverbank,dock'],
      ['riverbank', 'natural=water water=river'],
      ['reservoir', 'natural=water water=reservoir'],
      ['reservoir', 'landuse=reservoir'],
      ['*', 'natural=water,wetland,glacier'],
    ],
  },
  {
    name: 'traffic_a',
    kind: 'polygon',
    columns: ['layer'],
    rules: [
      [null, 'amenity=parking parking=underground'],
      ['parking', 'amenity=parking'],
      ['*', 'man_made=pier,breakwater,bridge'],
      ['breakwater', 'man_made=groyne'],
      ['marina', 'leisure=marina'],
      ['dam', 'waterway=dam'],
    ],
  },
  { name: 'places_a', kind: 'polygon', columns: ['population', 'ele', 'notable'], rules: PLACES },
  { name: 'pois_a', kind: 'polygon', columns: ['ele', 'notable'], rules: POIS },
  { name: 'transport_a', kind: 'polygon', columns: ['station', 'notable'], rules: TRANSPORT },
  {
    name: 'roads_a',
    kind: 'polygon',
    columns: ['layer', 'bridge', 'tunnel', 'notable'],
    rules: [
      NOT_STREETS,
      ['*', `highway=${STREETS} area=yes`],
      ['pedestrian', 'highway=pedestrian place=square'],
      ['unknown', 'highway=* area=yes name=*'],
      ['unknown', 'highway=services,rest_area name=*'],
      // A street that runs round a square stays a line.
      [null, 'highway=*'],
      ['square', 'place=square'],
    ],
  },
  { name: 'buildings_a', kind: 'polygon', columns: ['type', 'notable'], rules: [['building', 'building=*']] },
  { name: 'pofw_a', kind: 'polygon', columns: ['notable'], rules: WORSHIP },
  {
    name: 'waterways',
    kind: 'line',
    columns: ['width', 'tunnel'],
    overview: ['river', 'canal'],
    rules: [
      ['*', 'waterway=river,stream,canal,drain'],
      ['drain', 'waterway=ditch'],
    ],
  },
  {
    name: 'natural_lines',
    kind: 'line',
    columns: [],
    rules: [
      ['*', 'natural=cliff,ridge,valley,mountain_range'],
      ['ridge', 'natural=arete'],
    ],
  },
  {
    name: 'structures',
    kind: 'line',
    columns: [],
    yieldsTo: 'traffic_a',
    rules: [
      ['*', 'man_made=pier,breakwater'],
      ['breakwater', 'man_made=groyne'],
      ['*', 'waterway=dam,weir'],
      ['city_wall', 'barrier=city_wall'],
      ['city_wall', 'historic=citywalls'],
      ['*', 'aeroway=runway,taxiway'],
    ],
  },
  {
    name: 'roads',
    kind: 'line',
    columns: [
      ...(['ref', 'oneway', 'maxspeed', 'layer', 'bridge', 'tunnel'] as const),
      ...(['service', 'footway', 'junction', 'access', 'network', 'country', 'sac_scale'] as const),
    ],
    yieldsTo: 'roads_a',
    overview: MAIN_ROADS,
    rules: [
      NOT_STREETS,
      ...[1, 2, 3, 4, 5].map((grade): Rule => [`track_grade${grade}`, `highway=track tracktype=grade${grade}`]),
      ['*', `highway=${STREETS}`],
      ['busway', 'highway=bus_guideway'],
      ['path', 'highway=via_ferrata'],
      ['unknown', 'highway=road'],
      ['unknown', 'highway=* name=*'],
    ],
  },
  {
    name: 'railways',
    kind: 'line',
    columns: ['layer', 'bridge', 'tunnel', 'service'],
    rules: [
      ['rack', 'railway=rail,narrow_gauge rack=*'],
      ['*', 'railway=rail,light_rail,subway,tram,monorail,narrow_gauge,funicular'],
      ['miniature_railway', 'railway=miniature'],
      ['rail', 'railway=preserved'],
    ],
  },
  {
    name: 'aerialways',
    kind: 'line',
    columns: [],
    rules: [
      ['*', 'aerialway=cable_car,gondola,chair_lift,drag_lift,goods'],
      ['drag_lift', 'aerialway=t-bar,j-bar,platter,rope_tow'],
      ['other_lift', 'aerialway=mixed_lift,magic_carpet,zip_line'],
    ],
  },
  {
    name: 'routes',
    kind: 'line',
    columns: ['ref', 'network', 'country', 'colour'],
    rules: [
      ['ferry', 'route=ferry'],
      ['*', 'route=road,hiking,bicycle,mtb,tram,subway,light_rail type=route'],
      ['hiking', 'route=foot type=route'],
    ],
  },
  {
    // A way of a boundary is given the lowest admin_level of its relations before these rules apply.
    name: 'boundaries',
    kind: 'line',
    columns: ['admin_level', 'maritime'],
    overview: ['national', 'admin_level3', 'admin_level4', 'admin_level5', 'admin_level6'],
    rules: [
      ['national', 'admin_level=2 boundary=administrative'],
      ...[3, 4, 5, 6, 7, 8, 9, 10, 11].map((level): Rule => [
        `admin_level${level}`,
        `admin_level=${level} boundary=administrative`,
      ]),
    ],
  },
  {
    name: 'natural',
    kind: 'point',
    columns: ['ele', 'notable'],
    rules: [
      ['*', 'natural=peak,volcano,saddle,spring,cave_entrance,tree,beach,glacier,cliff,bay,strait,cape,valley'],
      ['sea', 'place=sea,ocean'],
      ['saddle', 'mountain_pass=yes'],
      ['waterfall', 'waterway=waterfall'],
    ],
  },
  { name: 'pois', kind: 'point', columns: ['ele', 'notable'], rules: POIS },
  { name: 'pofw', kind: 'point', columns: ['notable'], rules: WORSHIP },
  { name: 'transport', kind: 'point', columns: ['station', 'notable'], rules: TRANSPORT },
  {
    name: 'places',
    kind: 'point',
    columns: ['population', 'ele', 'notable'],
    overview: ['national_capital', 'city', 'town', 'village', 'suburb'],
    rules: [...PLACES, ['square', 'place=square']],
  },
]

/** The classes of `water_a` that are closed where an extract's edge has cut them. */
export const OPEN_WATERS = ['water', 'riverbank', 'reservoir', 'dock']

/** An element with one of these keys stands on land, unless it also has one of the second. */
export const LAND_KEYS = ['building', 'highway', 'shop', 'addr:housenumber', 'amenity']
export const OVER_WATER_KEYS = ['bridge', 'tunnel', 'man_made', 'floating']
