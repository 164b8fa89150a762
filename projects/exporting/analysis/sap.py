"""The lines of an .s2k file."""

import math
from collections import defaultdict
from collections.abc import Iterator

from loads.plan import Point
from projects.exporting.analysis.building import BASE
from projects.exporting.analysis.combos import Combo
from projects.exporting.analysis.model import LoadModel
from projects.exporting.analysis.names import Names
from projects.exporting.analysis.numbers import Numbers
from projects.exporting.analysis.structure import ACROSS_THE_SPAN, Material, Plate, Shape, Storey, Structure

_VERSION = "22.0.0"
# The name that the program gives its default source, which ours stands in for.
_MASS = "MSSSRC1"
_MASS_OPTIONS = {"Elements": "No", "Masses": "No", "Loads": "Yes", "IsDefault": "Yes"}
_LONGEST_LINE, _GRAVITY = 240, 9.80665
_DESIGNS = {"Steel": "SteelDesign", "Concrete": "ConcDesign"}
_SHAPES = {"rectangle": "Rectangular", "circle": "Circle", "general": "General"}

Row = dict[str, object]


def s2k_lines(model: LoadModel, structure: Structure | None, numbers: Numbers) -> list[str]:
    force, exact = {"kgf": "Kgf", "si": "KN"}[model.units], numbers.exact
    tables: dict[str, list[Row]] = {
        "PROGRAM CONTROL": [{"ProgramName": "SAP2000", "Version": _VERSION, "CurrUnits": f"{force}, m, C"}],
        "LOAD PATTERN DEFINITIONS": [
            {"LoadPat": each.name, "DesignType": each.type.replace("Seismic", "Quake"), "SelfWtMult": each.self_weight}
            for each in model.patterns
        ],
        "MASS SOURCE": [
            {"MassSource": _MASS, **({} if index else _MASS_OPTIONS), "LoadPat": name, "Multiplier": exact(by)}
            for index, (name, by) in enumerate(model.masses.items())
        ],
        "LOAD CASE DEFINITIONS": [
            {"Case": each.name, "Type": "LinStatic", "InitialCond": "Zero"} for each in model.patterns
        ],
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": each.name, "LoadType": "Load pattern", "LoadName": each.name, "LoadSF": 1}
            for each in model.patterns
        ],
        "COMBINATION DEFINITIONS": [row for combo in model.combos for row in _of_combo(combo, structure, numbers)],
        **(_Geometry(structure, numbers).tables if structure else {}),
    }
    lines = []
    for name, rows in tables.items():
        lines += [f'TABLE:  "{name}"', *(line for row in rows for line in _lines(row, numbers)), ""]
    return [*lines, "END TABLE DATA"]


def _of_combo(combo: Combo, structure: Structure | None, numbers: Numbers) -> Iterator[Row]:
    first: Row = {"ComboType": "Linear Add", "AutoDesign": "No"}
    marks: Row = (
        {_DESIGNS[each]: "Strength" for each in structure.designed_in} if structure and combo.is_strength else {}
    )
    for case, factor in combo.factors.items():
        yield {"ComboName": combo.name, **first, "CaseName": case, "ScaleFactor": numbers.exact(factor), **marks}
        first = marks = {}


def _lines(row: Row, numbers: Numbers) -> Iterator[str]:
    line = ""
    for key, value in row.items():
        text = numbers.short(value) if isinstance(value, float) else str(value)
        field = f'   {key}="{text}"' if " " in text else f"   {key}={text}"
        if len(line) + len(field) > _LONGEST_LINE - 2:
            yield f"{line} _"
            line = "     "
        line += field
    yield line


class _Geometry:
    def __init__(self, structure: Structure, numbers: Numbers) -> None:
        self._structure, self._place = structure, numbers.place
        self.tables: defaultdict[str, list[Row]] = defaultdict(list)
        self._joints: dict[tuple[Point, float], int] = {}
        self._names = Names()
        self._add("ACTIVE DEGREES OF FREEDOM", **dict.fromkeys(("UX", "UY", "UZ", "RX", "RY", "RZ"), "Yes"))
        self._grid()
        for material in structure.materials:
            self._material(material)
        for name, diameter in (("10d", 0.01), ("16d", 0.016)):
            self._add("REBAR SIZES", RebarID=name, Area=math.pi * diameter**2 / 4, Diameter=diameter)
        for shape in structure.shapes:
            self._shape(shape)
        for plate in structure.plates:
            self._plate(plate)
        for kind in structure.designed_in:
            self._add("AUTO COMBINATION OPTION DATA 01 - GENERAL", DesignType=kind, AutoGen="No")
        fixed = dict.fromkeys(("U1", "U2", "U3", "R1", "R2", "R3"), "Yes")
        for point in structure.supports:
            self._add("JOINT RESTRAINT ASSIGNMENTS", Joint=self._joint(point, 0.0), **fixed)
        foot = 0.0
        for number, storey in enumerate(reversed(structure.storeys), 1):
            self._bars(storey, foot, number)
            self._shells(storey, foot)
            for (point, pattern), (x, y, z, about_z) in storey.loads.on_joints.items():
                own = {"Joint": self._joint(point, storey.elevation), "LoadPat": pattern, "CoordSys": "GLOBAL"}
                self._add("JOINT LOADS - FORCE", **own, F1=x, F2=y, F3=z, M1=0, M2=0, M3=about_z)
            foot = storey.elevation

    def _add(self, table: str, **fields: object) -> None:
        self.tables[table].append(fields)

    def _joint(self, point: Point, height: float) -> int:
        if (point, height) not in self._joints:
            self._joints[point, height] = number = len(self._joints) + 1
            place = dict(zip(("XorR", "Y", "Z"), map(self._place, (*point, height)), strict=True))
            self._add(
                "JOINT COORDINATES", Joint=number, CoordSys="GLOBAL", CoordType="Cartesian", **place, SpecialJt="No"
            )
        return self._joints[point, height]

    def _grid(self) -> None:
        self._add("COORDINATE SYSTEMS", Name="GLOBAL", Type="Cartesian", X=0, Y=0, Z=0, AboutZ=0, AboutY=0, AboutX=0)
        levels = {BASE: 0.0} | {each.name: each.elevation for each in reversed(self._structure.storeys)}
        for way, axes in zip("XYZ", (*self._structure.axes, levels), strict=True):
            look = {"LineType": "Primary", "LineColor": "Gray8Dark", "Visible": "Yes"}
            for name, place in axes.items():
                own = {"CoordSys": "GLOBAL", "AxisDir": way, "GridID": name, "XRYZCoord": self._place(place)}
                self._add("GRID LINES", **own, **look, BubbleLoc="Start" if way == "Y" else "End")
        self.tables["GRID LINES"][0] |= {"AllVisible": "Yes", "BubbleSize": 1.25}

    def _material(self, material: Material) -> None:
        name, is_rebar = material.name, material.kind == "Rebar"
        symmetry = "Uniaxial" if is_rebar else "Isotropic"
        self._add(
            "MATERIAL PROPERTIES 01 - GENERAL", Material=name, Type=material.kind, SymType=symmetry, TempDepend="No"
        )
        shear = {} if is_rebar else {"G12": material.modulus / 2 / (1 + material.poisson), "U12": material.poisson}
        own = {"UnitWeight": material.weight, "UnitMass": material.weight / _GRAVITY, "E1": material.modulus, **shear}
        self._add("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", Material=name, **own, A1=material.expansion)
        match material.strengths:
            case [crushing]:
                curve = {"SSCurveOpt": "Mander", "SSHysType": "Takeda", "SFc": 0.002, "SCap": 0.005, "FinalSlope": -0.1}
                self._add(
                    "MATERIAL PROPERTIES 03B - CONCRETE DATA",
                    Material=name,
                    Fc=crushing,
                    eFc=crushing,
                    LtWtConc="No",
                    **curve,
                )
            case [fy, fu, expected_fy, expected_fu]:
                strengths = {"Fy": fy, "Fu": fu, "EffFy": expected_fy, "EffFu": expected_fu}
                strains = {"SHard": 0.01, "SCap": 0.09} if is_rebar else {"SHard": 0.015, "SMax": 0.11, "SRup": 0.17}
                table = f"MATERIAL PROPERTIES {'03E - REBAR' if is_rebar else '03A - STEEL'} DATA"
                self._add(
                    table,
                    Material=name,
                    **strengths,
                    SSCurveOpt="Simple",
                    SSHysType="Kinematic",
                    **strains,
                    FinalSlope=-0.1,
                )

    def _shape(self, shape: Shape) -> None:
        (i33, i22), (s33, s22), (r33, r22), shear = shape.inertias, shape.moduli, shape.radii, shape.shear_area
        own: Row = {
            "SectionName": shape.name,
            "Material": shape.material.name,
            "Shape": _SHAPES[shape.form],
            "t3": shape.depth,
        }
        own |= {} if shape.form == "circle" else {"t2": shape.width}
        own |= {"Area": shape.area, "TorsConst": shape.torsion, "I33": i33, "I22": i22}
        if shape.form == "general":
            own |= {"AS2": shear, "AS3": shear, "S33": s33, "S22": s22, "Z33": s33, "Z22": s22, "R33": r33, "R22": r22}
        modifiers = {f"{each}Mod": 1 for each in ("A", "A2", "A3", "J", "I2", "I3", "M", "W")}
        self._add("FRAME SECTION PROPERTIES 01 - GENERAL", **own, **modifiers)
        rebar = self._structure.rebar.name
        head = {"SectionName": shape.name, "RebarMatL": rebar, "RebarMatC": rebar}
        if shape.reinforced_as == "Beam":
            areas = dict.fromkeys(("TopLeftArea", "TopRghtArea", "BotLeftArea", "BotRghtArea"), 0)
            self._add(
                "FRAME SECTION PROPERTIES 03 - CONCRETE BEAM",
                **head,
                TopCover=shape.cover,
                BotCover=shape.cover,
                **areas,
            )
        elif shape.reinforced_as:
            is_round = shape.form == "circle"
            bars: Row = {
                "ReinfConfig": "Circular" if is_round else "Rectangular",
                "LatReinf": "Ties",
                "Cover": shape.cover,
            }
            bars |= {"NumBarsCirc": 8} if is_round else {"NumBars3Dir": 3, "NumBars2Dir": 3}
            bars |= {"BarSizeL": "16d", "BarSizeC": "10d", "SpacingC": 0.15}
            bars |= {} if is_round else {"NumCBars2": 2, "NumCBars3": 2}
            self._add("FRAME SECTION PROPERTIES 02 - CONCRETE COLUMN", **head, **bars, ReinfType="Design")

    def _plate(self, plate: Plate) -> None:
        own = {"Section": plate.name, "Material": plate.material.name, "MatAngle": 0, "AreaType": "Shell"}
        own |= {"Type": "Shell-Thin", "DrillDOF": "Yes", "Thickness": plate.thickness, "BendThick": plate.thickness}
        modifiers = {f"{each}Mod": 1.0 for each in ("F11", "F22", "F12", "M11", "M22", "M12", "V13", "V23", "M", "W")}
        modifiers |= {"M22Mod": ACROSS_THE_SPAN, "M12Mod": ACROSS_THE_SPAN} if plate.is_one_way else {}
        self._add("AREA SECTION PROPERTIES", **own, **modifiers)

    def _bars(self, storey: Storey, foot: float, number: int) -> None:
        names = {bar: self._names.new(f"{number}-{bar.name}", "F") for bar in storey.bars}
        for bar, name in names.items():
            start = self._joint(bar.ends[0], foot if bar.is_column else storey.elevation)
            self._add(
                "CONNECTIVITY - FRAME",
                Frame=name,
                JointI=start,
                JointJ=self._joint(bar.ends[1], storey.elevation),
                IsCurved="No",
            )
            self._add(
                "FRAME SECTION ASSIGNMENTS", Frame=name, AutoSelect="N.A.", AnalSect=bar.shape.name, MatProp="Default"
            )
            cuts = {"AtJoints": "Yes", "AtFrames": "No", "NumSegments": 0, "MaxLength": 0, "MaxDegrees": 0}
            self._add("FRAME AUTO MESH ASSIGNMENTS", Frame=name, AutoMesh="Yes", **cuts)
            kind, stations = ("MinNumSta", 3) if bar.is_column else ("MaxStaSpcg", 0.5)
            self._add(
                "FRAME OUTPUT STATION ASSIGNMENTS",
                Frame=name,
                StationType=kind,
                **{kind: stations},
                AddAtElmInt="Yes",
                AddAtPtLoad="Yes",
            )
            if bar.angle:
                self._add("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", Frame=name, Angle=bar.angle)
        for (bar, start_at, end_at, pattern), load in storey.loads.on_bars.items():
            length = math.dist(*bar.ends) or storey.height
            own = {"Frame": names[bar], "LoadPat": pattern, "CoordSys": "GLOBAL", "Type": "Force", "Dir": "Gravity"}
            places = {
                "RelDistA": start_at,
                "RelDistB": end_at,
                "AbsDistA": start_at * length,
                "AbsDistB": end_at * length,
            }
            self._add("FRAME LOADS - DISTRIBUTED", **own, DistType="RelDist", **places, FOverLA=load, FOverLB=load)

    def _shells(self, storey: Storey, foot: float) -> None:
        numbers = {
            shell: at for at, shell in enumerate(storey.shells, len(self.tables.get("CONNECTIVITY - AREA", ())) + 1)
        }
        constrained: dict[int, str] = {}
        for shell, number in numbers.items():
            joints = [self._joint(each, storey.elevation) for each in shell.corners]
            if shell.plate.is_wall:
                joints = [*(self._joint(each, foot) for each in shell.corners), *joints[::-1]]
            self._add("CONNECTIVITY - AREA", Area=number, **{f"Joint{at}": each for at, each in enumerate(joints, 1)})
            self._add("AREA SECTION ASSIGNMENTS", Area=number, Section=shell.plate.name, MatProp="Default")
            if shell.angle:
                self._add("AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL", Area=number, Angle=shell.angle)
            constrained |= dict.fromkeys(joints if shell.diaphragm else (), f"D{shell.diaphragm}-{storey.name}")
        for name in dict.fromkeys(constrained.values()):
            self._add("CONSTRAINT DEFINITIONS - DIAPHRAGM", Name=name, CoordSys="GLOBAL", Axis="Z", MultiLevel="No")
        for joint, name in constrained.items():
            self._add("JOINT CONSTRAINT ASSIGNMENTS", Joint=joint, Constraint=name)
        for (shell, pattern), load in storey.loads.on_shells.items():
            self._add(
                "AREA LOADS - UNIFORM",
                Area=numbers[shell],
                LoadPat=pattern,
                CoordSys="GLOBAL",
                Dir="Gravity",
                UnifLoad=load,
            )
