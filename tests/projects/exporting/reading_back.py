"""Reads an .e2k or an .s2k as its program would, with no code of the writers'. A line that it does not know fails."""

import itertools
import math
import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy

_TOKEN = re.compile(r'"[^"]*"|[^\s"]+')
_FIELD = re.compile(r'(\w+)=(?:"([^"]*)"|(\S+))')


class Solid(NamedTuple):
    weight: float
    modulus: float
    poisson: float


class Profile(NamedTuple):
    material: Solid
    area: float
    # About its local axes 3 and 2.
    i33: float
    i22: float
    torsion: float


class Sheet(NamedTuple):
    material: Solid
    thickness: float
    # The factor of its bending stiffness along its local axis 2.
    across: float


@dataclass
class Frame:
    ends: tuple
    section: Profile
    angle: float
    # Each a pattern, two fractions of its length, and a downward load per metre.
    loads: list = field(default_factory=list)


@dataclass
class Area:
    corners: tuple
    section: Sheet
    angle: float
    # Each a pattern and a downward load per square metre.
    loads: list = field(default_factory=list)

    @property
    def is_wall(self):
        return self.corners[0][2] != self.corners[2][2]


@dataclass
class Model:
    units: str = ""
    # By name, from the base up.
    levels: dict = field(default_factory=dict)
    axes: dict = field(default_factory=dict)
    frames: dict = field(default_factory=dict)
    areas: dict = field(default_factory=dict)
    fixed: set = field(default_factory=set)
    diaphragms: dict = field(default_factory=lambda: defaultdict(set))
    # Each a pattern, a joint, and FX, FY, FZ and MZ.
    joint_loads: list = field(default_factory=list)
    multipliers: dict = field(default_factory=dict)
    # By steel: its yield stress, and the expected one.
    yields: dict = field(default_factory=dict)
    masses: dict = field(default_factory=dict)
    combos: dict = field(default_factory=dict)
    designed: dict = field(default_factory=lambda: defaultdict(set))

    def weigh(self):
        for name, multiplier in ((name, each) for name, each in self.multipliers.items() if each):
            for frame in self.frames.values():
                frame.loads.append((name, 0.0, 1.0, multiplier * frame.section.area * frame.section.material.weight))
            for area in self.areas.values():
                area.loads.append((name, multiplier * area.section.thickness * area.section.material.weight))
        return self

    def forces(self):
        """Each with its pattern, the height of its floor, its place, and FX, FY, FZ and MZ."""
        for pattern, joint, force in self.joint_loads:
            yield pattern, joint[2], joint, force
        for frame in self.frames.values():
            a, b = map(numpy.array, frame.ends)
            for pattern, start, end, load in frame.loads:
                force = load * (end - start) * math.dist(a, b)
                yield pattern, max(a[2], b[2]), a + (b - a) * (start + end) / 2, (0, 0, -force, 0)
        for area in self.areas.values():
            size, centre = size_and_centre(area.corners)
            top = max(corner[2] for corner in area.corners)
            yield from ((pattern, top, centre, (0, 0, -load * size, 0)) for pattern, load in area.loads)

    def resultants(self):
        """By pattern, a row for each floor from the top down: FX, FY, FZ, and MX, MY, MZ about the origin."""
        rows = {round(z, 5): row for row, z in enumerate(sorted(self.levels.values(), reverse=True)[:-1])}
        found = {name: numpy.zeros((len(rows), 6)) for name in self.multipliers}
        for pattern, top, (x, y, z), (fx, fy, fz, mz) in self.forces():
            found[pattern][rows[round(top, 5)]] += fx, fy, fz, y * fz - z * fy, z * fx - x * fz, x * fy - y * fx + mz
        return found

    def chains(self):
        """The joints along each frame, at which the program cuts it."""
        joints = {x for each in self.frames.values() for x in each.ends}
        joints = sorted(joints.union(x for each in self.areas.values() for x in each.corners))
        places, found = numpy.array(joints), {}
        for name, frame in self.frames.items():
            a, b = map(numpy.array, frame.ends)
            along = (places - a) @ (b - a) / ((b - a) @ (b - a))
            is_on = numpy.linalg.norm(places - a - along[:, None] * (b - a), axis=1) < 5e-4
            on = numpy.flatnonzero(is_on & (along > -1e-9) & (along < 1 + 1e-9))
            found[name] = sorted((float(along[at]), joints[at]) for at in on)
        return found

    def loose(self):
        """The joints, of members or of loads, that nothing connects to a support."""
        members = [
            *([x for _, x in each] for each in self.chains().values()),
            *(x.corners for x in self.areas.values()),
        ]
        beside = defaultdict(set)
        for one, other in (pair for joints in members for pair in itertools.pairwise(joints)):
            beside[one].add(other)
            beside[other].add(one)
        reached, front = set(self.fixed), set(self.fixed)
        while front := {other for joint in front for other in beside[joint]} - reached:
            reached |= front
        return {*beside, *(joint for _, joint, _ in self.joint_loads)} - reached


def size_and_centre(corners):
    first, *rest = map(numpy.array, corners)
    parts = [(math.hypot(*_cross(b - first, c - first)) / 2, (first + b + c) / 3) for b, c in itertools.pairwise(rest)]
    size = sum(each for each, _ in parts)
    return size, sum(each * centre for each, centre in parts) / size


def _cross(a, b):
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _number(text, mark):
    assert re.fullmatch(rf"-?\d+({re.escape(mark)}\d+)?(E[-+]\d+)?", text), text
    return float(text.replace(mark, "."))


def _profile(material, shape, depth, width=None, *general):
    if shape in {"Concrete Rectangular", "Rectangular"}:
        thin, thick = sorted((depth, width))
        torsion = thick * thin**3 * (1 / 3 - 0.21 * thin / thick * (1 - thin**4 / thick**4 / 12))
        return Profile(material, depth * width, width * depth**3 / 12, depth * width**3 / 12, torsion)
    if shape in {"Concrete Circle", "Circle"}:
        inertia = math.pi * depth**4 / 64
        return Profile(material, math.pi * depth**2 / 4, inertia, inertia, 2 * inertia)
    assert shape == "General"
    return Profile(material, *general)


def _once(found, key, value):
    assert str(key).lower() not in found.setdefault(None, set()), key
    found[None].add(str(key).lower())
    found[key] = value


def read_e2k(data, mark="."):
    records, lines = defaultdict(list), data.decode("cp1252").split("\r\n")
    assert lines[-3:] == ["  END", "$ END OF MODEL FILE", ""]
    for line in (each for each in lines[:-3] if each and not each.startswith("$")):
        keyword, *words = _TOKEN.findall(line)
        records[keyword].append([x[1:-1] if x[0] == '"' else x if x[0].isalpha() else _number(x, mark) for x in words])

    def keyed(keyword, names=1):
        rows = records.pop(keyword, [])
        return [(*row[:names], dict(zip(row[names::2], row[names + 1 :: 2], strict=True))) for row in rows]

    def merged(keyword):
        found = defaultdict(dict)
        for name, keys in keyed(keyword):
            assert found[name].keys().isdisjoint(keys), name
            found[name] |= keys
        return found

    model, height = Model(" ".join(records.pop("UNITS")[0]).upper()), 0.0
    for name, keys in reversed(keyed("STORY")):
        height = round(keys["ELEV"] if "ELEV" in keys else height + keys["HEIGHT"], 6)
        _once(model.levels, name, height)
    del model.levels[None]
    model.axes = {(keys["DIR"], keys["LABEL"]): keys["COORD"] for _, keys in keyed("GRID")}
    solids = merged("MATERIAL")
    assert all(x["TYPE"] in {"Concrete", "Steel", "Rebar", "Masonry"} for x in solids.values())
    model.yields = {name: [x["FY"], x["FYE"]] for name, x in solids.items() if x["TYPE"] == "Steel"}
    solids = {name: Solid(x["WEIGHTPERVOLUME"], x["E"], x.get("U")) for name, x in solids.items()}
    profiles = {
        name: _profile(solids[x["MATERIAL"]], *map(x.get, ("SHAPE", "D", "B", "AREA", "I33", "I22", "TORSION")))
        for name, x in merged("FRAMESECTION").items()
    }
    assert all(name in profiles and x["LONGBARMATERIAL"] in solids for name, x in keyed("CONCRETESECTION"))
    sheets = {
        name: Sheet(solids[x["MATERIAL"]], x[f"{x['PROPTYPE'].upper()}THICKNESS"], x.get("M22MOD", 1.0))
        for name, x in merged("SHELLPROP").items()
    }
    points, drawn, outlines, storeys = {}, {}, {}, list(model.levels)
    for found, keyword in ((points, "POINT"), (drawn, "LINE"), (outlines, "AREA")):
        for name, *rest in records.pop(keyword, []):
            _once(found, name, rest)

    def joint(point, storey, lower=0):
        return (*points[point], model.levels[storeys[storeys.index(storey) - int(lower)]])

    for point, storey, keys in keyed("POINTASSIGN", 2):
        assert keys == {"RESTRAINT": "UX UY UZ RX RY RZ"}
        model.fixed.add(joint(point, storey))
    for name, storey, keys in keyed("LINEASSIGN", 2):
        (kind, first, last, lower), section = drawn[name], profiles[keys["SECTION"]]
        assert (kind, lower) in {("COLUMN", 1), ("BEAM", 0)}
        assert (name, storey) not in model.frames
        # ETABS would weigh only the length between automatic offsets.
        assert (keys["AUTOMESH"], keys["LENGTHOFFI"], keys["LENGTHOFFJ"]) == ("YES", 0, 0)
        model.frames[name, storey] = Frame(
            (joint(first, storey, lower), joint(last, storey)), section, keys.get("ANG", 0.0)
        )
    diaphragms = merged("DIAPHRAGM")
    for name, storey, keys in keyed("AREAASSIGN", 2):
        _, count, *rest = outlines[name]
        corners = tuple(joint(a, storey, b) for a, b in zip(rest[: int(count)], rest[int(count) :], strict=True))
        assert (name, storey) not in model.areas
        model.areas[name, storey] = Area(corners, sheets[keys["SECTION"]], keys.get("ANG", 0.0))
        if "DIAPH" in keys:
            assert diaphragms[keys["DIAPH"]] == {"TYPE": "RIGID"}
            model.diaphragms[keys["DIAPH"], storey].update(corners)
    model.multipliers = {name: keys["SELFWEIGHT"] for name, keys in merged("LOADPATTERN").items()}
    for point, storey, keys in keyed("POINTLOAD", 2):
        assert keys.keys() <= {"TYPE", "LC", "FX", "FY", "FZ", "MZ"}
        model.joint_loads.append((keys["LC"], joint(point, storey), [keys.get(x, 0) for x in ("FX", "FY", "FZ", "MZ")]))
    for name, storey, keys in keyed("LINELOAD", 2):
        assert keys["DIR"] == "GRAV"
        assert keys.get("FSTART") == keys.get("FEND")
        own = (0.0, 1.0, keys["FVAL"]) if keys["TYPE"] == "UNIFF" else (keys["RDSTART"], keys["RDEND"], keys["FSTART"])
        model.frames[name, storey].loads.append((keys["LC"], *own))
    for name, storey, keys in keyed("AREALOAD", 2):
        assert (keys["TYPE"], keys["DIR"]) == ("UNIFF", "GRAV")
        model.areas[name, storey].loads.append((keys["LC"], keys["FVAL"]))
    model.masses = {pattern: factor for _, pattern, factor in records.pop("MASSSOURCELOAD")}
    assert merged("MASSSOURCE")["MsSrc1"]["INCLUDEELEMENTS"] == "No"
    cases = {name: keys["LOADPAT"] for name, keys in merged("LOADCASE").items()}
    for name, keys in keyed("COMBO"):
        factors = model.combos.setdefault(name, {})
        factors |= {cases[keys["LOADCASE"]]: keys["SF"]} if "LOADCASE" in keys else {}
        if keys.get("COMBOTYPE") == "Strength":
            model.designed[keys["DESIGN"]].add(name)
    assert records.keys() == {"PROGRAM", "PREFERENCE", "GRIDSYSTEM", "ACTIVEDOF"}
    return model.weigh()


def read_s2k(data, mark="."):
    tables, text = {}, data.decode("cp1252")
    assert max(map(len, text.split("\r\n"))) <= 240
    assert text.endswith("\r\nEND TABLE DATA\r\n")
    for line in text[text.index("TABLE:") :].replace(" _\r\n", "").split("\r\n")[:-2]:
        if line.startswith("TABLE:"):
            _once(tables, line.split('"')[1], rows := [])
        elif line:
            assert not _FIELD.sub("", line).strip(), line
            rows.append({key: quoted or bare for key, quoted, bare in _FIELD.findall(line)})

    def table(name):
        return tables.pop(name, [])

    def numbers(row, *keys):
        return [_number(row[key], mark) if key in row else None for key in keys]

    def by(name, key):
        found = {}
        for row in table(name):
            _once(found, row[key], row)
        return {each: row for each, row in found.items() if each}

    model = Model(table("PROGRAM CONTROL")[0]["CurrUnits"].replace(",", "").upper())
    model.axes = {(row["AxisDir"], row["GridID"]): numbers(row, "XRYZCoord")[0] for row in table("GRID LINES")}
    model.levels = {name: model.axes.pop((way, name)) for way, name in list(model.axes) if way == "Z"}
    joints = {name: tuple(numbers(row, "XorR", "Y", "Z")) for name, row in by("JOINT COORDINATES", "Joint").items()}
    solids = by("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", "Material")
    solids = {name: Solid(*numbers(row, "UnitWeight", "E1", "U12")) for name, row in solids.items()}
    model.yields = {x["Material"]: numbers(x, "Fy", "EffFy") for x in table("MATERIAL PROPERTIES 03A - STEEL DATA")}
    profiles = by("FRAME SECTION PROPERTIES 01 - GENERAL", "SectionName")
    assert all(row["WMod"] == "1" for row in profiles.values())
    profiles = {
        name: _profile(solids[x["Material"]], x["Shape"], *numbers(x, "t3", "t2", "Area", "I33", "I22", "TorsConst"))
        for name, x in profiles.items()
    }
    sheets = by("AREA SECTION PROPERTIES", "Section")
    assert all(row["WMod"] == "1" for row in sheets.values())
    sheets = {
        name: Sheet(solids[row["Material"]], *numbers(row, "Thickness", "M22Mod")) for name, row in sheets.items()
    }
    for row in table("JOINT RESTRAINT ASSIGNMENTS"):
        model.fixed.add(joints[row.pop("Joint")])
        assert row == dict.fromkeys(("U1", "U2", "U3", "R1", "R2", "R3"), "Yes")
    sections, angles = by("FRAME SECTION ASSIGNMENTS", "Frame"), by("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame")
    cut = by("FRAME AUTO MESH ASSIGNMENTS", "Frame")
    for name, row in by("CONNECTIVITY - FRAME", "Frame").items():
        assert cut[name]["AutoMesh"] == cut[name]["AtJoints"] == "Yes"
        ends, (angle,) = (joints[row["JointI"]], joints[row["JointJ"]]), numbers(angles.get(name, {}), "Angle")
        model.frames[name] = Frame(ends, profiles[sections[name]["AnalSect"]], angle or 0.0)
    sections, angles = by("AREA SECTION ASSIGNMENTS", "Area"), by("AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Area")
    for name, row in by("CONNECTIVITY - AREA", "Area").items():
        corners = tuple(joints[value] for key, value in row.items() if key.startswith("Joint"))
        model.areas[name] = Area(
            corners, sheets[sections[name]["Section"]], numbers(angles.get(name, {}), "Angle")[0] or 0.0
        )
    constraints = by("CONSTRAINT DEFINITIONS - DIAPHRAGM", "Name")
    for name, row in by("JOINT CONSTRAINT ASSIGNMENTS", "Joint").items():
        assert constraints[row["Constraint"]]["Axis"] == "Z"
        model.diaphragms[row["Constraint"]].add(joints[name])
    model.multipliers = {
        name: float(row["SelfWtMult"]) for name, row in by("LOAD PATTERN DEFINITIONS", "LoadPat").items()
    }
    for row in table("JOINT LOADS - FORCE"):
        assert numbers(row, "M1", "M2") == [0, 0]
        model.joint_loads.append((row["LoadPat"], joints[row["Joint"]], numbers(row, "F1", "F2", "F3", "M3")))
    for row in table("FRAME LOADS - DISTRIBUTED"):
        assert (row["Dir"], row["DistType"], row["FOverLA"]) == ("Gravity", "RelDist", row["FOverLB"])
        model.frames[row["Frame"]].loads.append((row["LoadPat"], *numbers(row, "RelDistA", "RelDistB", "FOverLA")))
    for row in table("AREA LOADS - UNIFORM"):
        assert row["Dir"] == "Gravity"
        model.areas[row["Area"]].loads.append((row["LoadPat"], *numbers(row, "UnifLoad")))
    model.masses = {row["LoadPat"]: numbers(row, "Multiplier")[0] for row in table("MASS SOURCE")}
    cases = {row["Case"]: row["LoadName"] for row in table("CASE - STATIC 1 - LOAD ASSIGNMENTS")}
    for row in table("COMBINATION DEFINITIONS"):
        model.combos.setdefault(row["ComboName"], {})[cases[row["CaseName"]]] = numbers(row, "ScaleFactor")[0]
        for kind, key in (("Concrete", "ConcDesign"), ("Steel", "SteelDesign")):
            if row.get(key) == "Strength":
                model.designed[kind].add(row["ComboName"])
    harmless = "ACTIVE|COORDINATE|MATERIAL|REBAR|AUTO COMBINATION|FRAME OUTPUT|FRAME SECTION PROPERTIES|LOAD CASE"
    assert all(re.match(harmless, name) for name in tables if name)
    return model.weigh()


READERS = {"e2k": read_e2k, "s2k": read_s2k}
