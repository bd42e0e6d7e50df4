#!/usr/bin/python3
"""Writes src/shared/geo/crs/crs-table.json from PROJ's database. Needs Debian's python3-gdal and proj-data.

Rows are text, split only when they are looked at, so that the table loads in a few milliseconds.
src/shared/geo/crs/crs-table.ts reads them and describes the columns.
"""
import json
import math
import os
import re
import sqlite3
from collections import defaultdict

from osgeo import gdal, osr

OUTPUT = os.path.join(os.path.dirname(__file__), '../src/shared/geo/crs/crs-table.json')
AUTHORITIES = "('EPSG', 'ESRI')"
WGS84 = 'EPSG:4326'
ARC_SECOND = math.pi / 648000
POSITION_VECTOR, COORDINATE_FRAME = (9603, 9606), (9607, 9636)
LONGITUDE_ROTATION = 9601
# The Belgian conic turns its grid by 29.2985 seconds, which PROJ leaves out. Moving the meridian does the same.
BELGIAN_MERIDIAN = ('+lon_0=4.35693972222222', '+lon_0=4.367486667')

gdal.PushErrorHandler('CPLQuietErrorHandler')
gdal.SetConfigOption('OSR_ADD_TOWGS84_ON_EXPORT_TO_PROJ4', 'NO')
path = next(p for p in (os.path.join(d, 'proj.db') for d in osr.GetPROJSearchPaths()) if os.path.exists(p))
db = sqlite3.connect(path)
db.row_factory = sqlite3.Row


def code_of(row, prefix=''):
    return f"{row[prefix + 'auth_name']}:{row[prefix + 'code']}"


def number(value, digits=9):
    return f'{round(value, digits) + 0.0:.{digits}f}'.rstrip('0').rstrip('.')


def key(name):
    """The same as nameKey in crs-table.ts."""
    return re.sub(r'[^a-z0-9+]', '', re.sub(r'^(d|gcs)_', '', name.lower()))


units = {code_of(r): r['conv_factor'] for r in db.execute('select * from unit_of_measure')}
# A shift that a grid replaced is still the best that can be carried.
superseded = {
    code_of(r, 'superseded_')
    for r in db.execute(
        "select * from supersession where same_source_target_crs and replacement_table_name = 'helmert_transformation'"
    )
}
aliases = defaultdict(list)
for r in db.execute('select * from alias_name order by source desc, alt_name'):
    aliases[r['table_name'], code_of(r)].append((r['source'], r['alt_name']))
extents = {}
for r in db.execute(
    'select u.object_table_name, u.object_auth_name, u.object_code, e.* from usage u '
    'join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code where west_lon is not null'
):
    extents.setdefault((r['object_table_name'], code_of(r, 'object_')), r)


def box(extent):
    return [extent[side] for side in ('west_lon', 'south_lat', 'east_lon', 'north_lat')]


def helmert(row):
    """Metres, arc seconds and parts per million, in the position vector convention and about the earth's centre."""
    def scaled(names, unit, per):
        return [(row[n] or 0) * (units.get(code_of(row, unit + '_uom_')) or 0) / per for n in names]

    t = scaled(('tx', 'ty', 'tz'), 'translation', 1)
    sign = -1 if int(row['method_code']) in COORDINATE_FRAME else 1
    r = [sign * v for v in scaled(('rx', 'ry', 'rz'), 'rotation', 1)]
    [s] = scaled(('scale_difference',), 'scale_difference', 1)
    x, y, z = scaled(('px', 'py', 'pz'), 'pivot', 1)
    moved = (s * x - r[2] * y + r[1] * z, r[2] * x + s * y - r[0] * z, r[0] * y - r[1] * x + s * z)
    return [a - b for a, b in zip(t, moved)] + [v / ARC_SECOND for v in r] + [s * 1e6]


steps = defaultdict(list)
for r in db.execute(f'select * from helmert_transformation_table where auth_name in {AUTHORITIES} and not deprecated'):
    extent = extents.get(('helmert_transformation', code_of(r)))
    if extent is None or code_of(r) in superseded or int(r['method_code']) not in POSITION_VECTOR + COORDINATE_FRAME:
        continue
    west, south, east, north = box(extent)
    accuracy = 999 if r['accuracy'] is None else r['accuracy']
    order = (r['auth_name'] != 'EPSG', '- offshore' in extent['name'], accuracy, -((east - west) % 360) * (north - south))
    source, target, values = code_of(r, 'source_crs_'), code_of(r, 'target_crs_'), helmert(r)
    steps[source].append((order, target, box(extent), values))
    steps[target].append((order, source, box(extent), [-v for v in values]))
on_greenwich = {
    code_of(r, 'source_crs_'): r
    for r in db.execute(
        'select * from other_transformation where method_code = ? and not deprecated order by code desc',
        [LONGITUDE_ROTATION],
    )
}


def shifts(code, meridian):
    """The ways to WGS 84, best first: direct ones, or else by way of one other datum."""
    if code == WGS84:
        return []
    turn = 0
    if code in on_greenwich:
        rotation = on_greenwich[code]
        code = code_of(rotation, 'target_crs_')
        # With no other prime meridian to account for it, the rotation corrects a survey's longitudes.
        if meridian == 0:
            turn = rotation['param1_value'] * units[code_of(rotation, 'param1_uom_')] / ARC_SECOND
    ways = [(area, values) for _, to, area, values in sorted(steps[code]) if to == WGS84]
    if not ways:
        for _, via, area, values in sorted(steps[code]):
            onward = [v for _, to, _, v in sorted(steps[via]) if to == WGS84]
            if len({tuple(v) for v in onward}) == 1 or (onward and not any(onward[0])):
                ways.append((area, [a + b for a, b in zip(values, onward[0])]))
    ways = [(area, [*values[:5], values[5] + turn, values[6]]) for area, values in ways]
    return [f"{','.join(number(v) for v in area)} {','.join(number(v, 5) for v in values)}" for area, values in ways]


def spatial_reference(code):
    reference = osr.SpatialReference()
    reference.SetFromUserInput(code)
    return reference


def projection(reference):
    """The PROJ string without the datum, which has its own row. Empty when PROJ cannot write one."""
    try:
        text = reference.ExportToProj4()
    except RuntimeError:
        return ''
    method = reference.GetAttrValue('PROJECTION')
    if method == 'Hammer_Aitoff':
        return 'hammer'
    if method == 'Lambert_Conformal_Conic_2SP_Belgium':
        text = text.replace(*BELGIAN_MERIDIAN)
    # PROJ leaves out that the Austrian cadastre counts south and west.
    axes = [reference.GetAxisOrientation(None, axis) for axis in (0, 1)]
    if axes == [osr.OAO_South, osr.OAO_West] and text and '+axis' not in text:
        text += ' +axis=swu'
    # A sphere for the projection alone: the datum's row brings a flattening, which only this word overrules.
    text = text.replace('+f=0 ', '+es=0 ')
    if '+nadgrids=@null' in text and '+proj=merc' in text:
        return 'webmerc'
    dropped = 'datum|ellps|towgs84|nadgrids|no_defs|wktext|a|b|rf|f|pm|units|to_meter|type'
    if reference.GetInvFlattening() == 0:
        dropped += '|R'
    words = [w[1:] for w in text.split() if not re.fullmatch(rf'\+(({dropped})(=.*)?|(x_0|y_0|lat_0)=0|k=1)', w)]
    if words and reference.GetLinearUnits() != 1:
        words.append(f'to_meter={reference.GetLinearUnits():.12g}')
    return re.sub(r'-?\d+\.\d{10,}(?!\d*$)', lambda m: number(float(m[0])), ' '.join(words)).removeprefix('proj=')


areas = {}


def system_row(row, table, datum, words):
    extent = extents.get((table, code_of(row)))
    area = f"{extent['name']}|{','.join(number(v) for v in box(extent))}" if extent else 'World|-180,-90,180,90'
    esri = [name for source, name in aliases[table, code_of(row)] if source == 'ESRI' and key(name) != key(row['name'])]
    columns = [code_of(row), row['name'], ' '.join(esri), datum, words, areas.setdefault(area, len(areas))]
    return '|'.join(str(c) for c in columns + (['old'] if row['deprecated'] else []))


def rows(table, condition='1'):
    order = 'deprecated, auth_name, cast(code as integer)'
    return db.execute(f'select * from {table} where auth_name in {AUTHORITIES} and {condition} order by {order}').fetchall()


datums, systems, datum_index = [], [], {}
for r in rows('geodetic_crs', "type = 'geographic 2D'"):
    reference = spatial_reference(code_of(r))
    # Other planets are left out.
    if not 6.3e6 < reference.GetSemiMajor() < 6.4e6:
        continue
    datum = code_of(r, 'datum_')
    [name] = db.execute('select name from geodetic_datum where auth_name = ? and code = ?', datum.split(':')).fetchone()
    names = [name.removesuffix(' ensemble')] + [alias for _, alias in aliases['geodetic_datum', datum]]
    radians = reference.GetAngularUnits()
    meridian = float(reference.GetAttrValue('PRIMEM', 1))
    datum_index[code_of(r)] = len(datums)
    datums.append('|'.join([
        code_of(r), ' '.join(dict.fromkeys(key(n) for n in names)), number(reference.GetSemiMajor(), 4),
        number(reference.GetInvFlattening()), number(meridian), ';'.join(shifts(code_of(r), meridian)),
    ]))
    in_grads = abs(math.degrees(radians) - 0.9) < 1e-6
    systems.append(system_row(r, 'geodetic_crs', len(datums) - 1, 'longlat' + (' to_degree=0.9' if in_grads else '')))
for r in rows('projected_crs'):
    reference = spatial_reference(code_of(r))
    base = code_of(r, 'geodetic_crs_')
    if base in datum_index:
        systems.append(system_row(r, 'projected_crs', datum_index[base], projection(reference)))

# Heights are dropped, so a system with heights stands for its horizontal part.
listed = {row.split('|')[0] for row in systems}
flat = {code_of(r, 'datum_'): code_of(r) for r in reversed(rows('geodetic_crs', "type = 'geographic 2D'"))}
parts = [(code_of(r), code_of(r, 'horiz_crs_')) for r in rows('compound_crs')]
parts += [(code_of(r), flat.get(code_of(r, 'datum_'))) for r in rows('geodetic_crs', "type = 'geographic 3D'")]
with_heights = ' '.join(f"{whole.split(':')[1]}={part.split(':')[1]}" for whole, part in parts if part in listed)

versions = dict(db.execute('select key, value from metadata').fetchall())
credit = (
    f"From PROJ {versions['PROJ.VERSION']} (MIT): the EPSG Dataset {versions['EPSG.VERSION']}, owned by IOGP, "
    f"and Esri's projection engine data for {versions['ESRI.VERSION']} (Apache 2.0). Made by scripts/make-crs-table.py."
)
with open(OUTPUT, 'w', encoding='utf8') as file:
    table = {'credit': credit, 'areas': list(areas), 'datums': datums, 'systems': systems, 'withHeights': with_heights}
    json.dump(table, file, indent=2, ensure_ascii=False)
    file.write('\n')
print(f'{len(systems)} systems on {len(datums)} datums, {os.path.getsize(OUTPUT) // 1024} kB')
