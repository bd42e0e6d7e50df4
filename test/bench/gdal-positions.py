#!/usr/bin/python3
"""Prints, as JSON, GDAL's text for a spread of coordinate systems and where GDAL puts one point in each.

It takes one system for each pairing of method, datum and unit in the EPSG and ESRI registers.
"""
import json
import os
import random
import sqlite3

from osgeo import gdal, osr

gdal.PushErrorHandler('CPLQuietErrorHandler')
path = next(p for p in (os.path.join(d, 'proj.db') for d in osr.GetPROJSearchPaths()) if os.path.exists(p))
codes = sqlite3.connect(path).execute(
    "select auth_name || ':' || code from projected_crs where auth_name in ('EPSG', 'ESRI') and not deprecated"
).fetchall()
random.seed(1)
random.shuffle(codes)


def reference(code):
    system = osr.SpatialReference()
    system.SetFromUserInput(code)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def text(system, dialect):
    try:
        return system.ExportToWkt([f'FORMAT={dialect}'])
    except RuntimeError:
        return ''


cases, seen, wgs84 = [], set(), reference('EPSG:4326')
for [code] in codes:
    system = reference(code)
    kind = (system.GetAttrValue('PROJECTION'), system.GetAttrValue('GEOGCS'), system.GetLinearUnits())
    area = system.GetAreaOfUse()
    if kind in seen or area is None or not 6.3e6 < system.GetSemiMajor() < 6.4e6:
        continue
    seen.add(kind)
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    lon = (area.west_lon_degree + 0.56 * width + 180) % 360 - 180
    lat = area.south_lat_degree + 0.58 * (area.north_lat_degree - area.south_lat_degree)
    try:
        x, y, _ = osr.CoordinateTransformation(wgs84, system).TransformPoint(lon, lat)
    except (RuntimeError, TypeError, NotImplementedError):
        continue
    if abs(x + y) < 1e10:
        forms = {'code': code, 'ESRI': text(system, 'WKT1_ESRI'), 'OGC': text(system, 'WKT1'), 'WKT2': text(system, 'WKT2')}
        cases.append({'code': code, 'name': system.GetName(), 'lonLat': [lon, lat], 'xy': [x, y], 'forms': forms})
print(json.dumps(cases))
