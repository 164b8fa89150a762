"""The lines of an .e2k file."""

from collections.abc import Iterator

from loads.plan import Point
from projects.exporting.analysis.building import BASE
from projects.exporting.analysis.model import LoadModel
from projects.exporting.analysis.names import Names
from projects.exporting.analysis.numbers import Numbers
from projects.exporting.analysis.structure import ACROSS_THE_SPAN, Bar, Material, Plate, Shape, Shell, Structure

_VERSION = "21.2.0"
# The name that the program gives its default source, which ours stands in for.
_MASS = "MsSrc1"
# From loads alone: Dead has the self-weight under either choice, so the elements' mass would count it twice.
_MASS_OPTIONS = (
    'INCLUDEELEMENTS "No"    INCLUDEADDEDMASS "No"    INCLUDELOADS "Yes"    INCLUDEMOVE "No"    '
    'INCLUDELATERALMASS "Yes"    INCLUDEVERTICALMASS "No"    LUMPATSTORIES "Yes"    ISDEFAULT "Yes"'
)
# With its automatic end offsets, ETABS would not weigh the part of a beam that is inside a column.
_NO_OFFSETS = "LENGTHOFFI 0 LENGTHOFFJ 0 RIGIDZONE 0"

Sections = dict[str, list[str]]


def e2k_lines(model: LoadModel, structure: Structure | None, numbers: Numbers) -> list[str]:
    force, exact = {"kgf": "KGF", "si": "KN"}[model.units], numbers.exact
    geometry = _Geometry(structure, numbers) if structure else None
    designs = [f'DESIGN "{each}"  COMBOTYPE "Strength"' for each in structure.designed_in] if structure else []
    sections = {
        "PROGRAM INFORMATION": [f'PROGRAM  "ETABS"  VERSION "{_VERSION}"'],
        "CONTROLS": [f'UNITS  "{force}"  "M"  "C"', *([f"PREFERENCE  MERGETOL {exact(0.001)}"] if geometry else [])],
        **(geometry.members() if geometry else {}),
        "LOAD PATTERNS": [
            f'LOADPATTERN "{each.name}"  TYPE  "{each.type}"  SELFWEIGHT  {each.self_weight}' for each in model.patterns
        ],
        **(geometry.loads() if geometry else {}),
        "MASS SOURCE": [
            f'MASSSOURCE  "{_MASS}"    {_MASS_OPTIONS}',
            *(f'MASSSOURCELOAD  "{_MASS}"  "{name}"  {exact(factor)}' for name, factor in model.masses.items()),
        ],
        "LOAD CASES": [
            f'LOADCASE "{each.name}"  {rest}'
            for each in model.patterns
            for rest in ('TYPE  "Linear Static"  INITCOND  "PRESET"', f'LOADPAT  "{each.name}"  SF  1')
        ],
        "LOAD COMBINATIONS": [
            f'COMBO "{combo.name}"  {rest}'
            for combo in model.combos
            for rest in (
                'TYPE "Linear Add"',
                *(designs if combo.is_strength else ()),
                *(f'LOADCASE "{case}"  SF {exact(factor)}' for case, factor in combo.factors.items()),
            )
        ],
    }
    lines = [line for name, rows in sections.items() for line in (f"$ {name}", *(f"  {row}" for row in rows), "")]
    return [*lines, "  END", "$ END OF MODEL FILE"]


class _Geometry:
    """ETABS defines each object once, in plan, and then assigns it to storeys."""

    def __init__(self, structure: Structure, numbers: Numbers) -> None:
        self._structure, self._place, self._short = structure, numbers.place, numbers.short
        self._points: dict[Point, str] = {}
        self._lines: dict[tuple[Point, Point], str] = {}
        self._areas: dict[tuple[Point, ...], str] = {}
        names = Names()
        for storey in reversed(structure.storeys):
            for bar in (each for each in storey.bars if each.ends not in self._lines):
                self._lines[bar.ends] = names.new(bar.name, "C" if bar.is_column else "B")
            for shell in storey.shells:
                self._areas.setdefault(shell.corners, f"{'W' if shell.plate.is_wall else 'F'}{len(self._areas) + 1}")
        for point in (point for corners in (*self._lines, *self._areas) for point in corners):
            self._points.setdefault(point, str(len(self._points) + 1))

    def _pairs(self, **values: float) -> str:
        return " ".join(f"{key} {self._short(value)}" for key, value in values.items())

    def members(self) -> Sections:
        structure, place, points = self._structure, self._place, self._points
        storeys, shapes, plates = structure.storeys, structure.shapes, structure.plates
        diaphragms = max((each.diaphragm for storey in storeys for each in storey.shells), default=0)
        return {
            "STORIES - IN SEQUENCE FROM TOP": [
                *(f'STORY "{each.name}"  HEIGHT {place(each.height)}' for each in storeys),
                f'STORY "{BASE}"  ELEV 0',
            ],
            "GRIDS": [
                f'GRIDSYSTEM "G1"  TYPE "CARTESIAN"  BUBBLESIZE {place(1.25)}',
                *(
                    f'GRID "G1"  LABEL "{name}"  DIR "{way}"  COORD {place(at)} VISIBLE "Yes"  BUBBLELOC "{bubble}"'
                    for way, bubble, axes in zip("XY", ("End", "Start"), structure.axes, strict=True)
                    for name, at in axes.items()
                ),
            ],
            "DIAPHRAGM NAMES": [f'DIAPHRAGM "D{number + 1}"    TYPE RIGID' for number in range(diaphragms)],
            "MATERIAL PROPERTIES": [
                f'MATERIAL  "{x.name}"    {rest}' for x in structure.materials for rest in self._material(x)
            ],
            "FRAME SECTIONS": [
                f'FRAMESECTION  "{x.name}"  MATERIAL "{x.material.name}"  {self._shape(x)}' for x in shapes
            ],
            "CONCRETE SECTIONS": [self._reinforcement(each) for each in shapes if each.reinforced_as],
            "SLAB PROPERTIES": [line for each in plates if not each.is_wall for line in self._plate(each)],
            "WALL PROPERTIES": [line for each in plates if each.is_wall for line in self._plate(each)],
            "POINT COORDINATES": [f'POINT "{name}"  {place(x)} {place(y)}' for (x, y), name in points.items()],
            "LINE CONNECTIVITIES": [
                f'LINE  "{name}"  {"COLUMN" if a == b else "BEAM"}  "{points[a]}"  "{points[b]}"  {int(a == b)}'
                for (a, b), name in self._lines.items()
            ],
            "AREA CONNECTIVITIES": [f'AREA "{name}"  {self._area(corners)}' for corners, name in self._areas.items()],
            "POINT ASSIGNS": [
                f'POINTASSIGN  "{points[each]}"  "{BASE}"  RESTRAINT "UX UY UZ RX RY RZ"' for each in structure.supports
            ],
            "LINE ASSIGNS": [
                f'LINEASSIGN  "{self._lines[bar.ends]}"  "{each.name}"  {self._bar(bar)}'
                for each in storeys
                for bar in each.bars
            ],
            "AREA ASSIGNS": [
                f'AREAASSIGN  "{self._areas[shell.corners]}"  "{each.name}"  {self._shell(shell)}'
                for each in storeys
                for shell in each.shells
            ],
        }

    def _material(self, material: Material) -> Iterator[str]:
        # Of the types that saved files have, it is the one whose bars ETABS does not design.
        kind = "Masonry" if material.kind == "Other" else material.kind
        yield f'TYPE "{kind}"    {self._pairs(WEIGHTPERVOLUME=material.weight)}'
        if material.kind == "Rebar":
            yield f'SYMTYPE "Uniaxial"  {self._pairs(E=material.modulus, A=material.expansion)}'
        else:
            yield f'SYMTYPE "Isotropic"  {self._pairs(E=material.modulus, U=material.poisson, A=material.expansion)}'
        match material.strengths:
            case [crushing]:
                yield self._pairs(FC=crushing)
            case [fy, fu, expected_fy, expected_fu]:
                yield self._pairs(FY=fy, FU=fu, FYE=expected_fy, FUE=expected_fu)

    def _shape(self, shape: Shape) -> str:
        if shape.form == "circle":
            return f'SHAPE "Concrete Circle"  {self._pairs(D=shape.depth)}'
        sides = self._pairs(D=shape.depth, B=shape.width)
        if shape.form == "rectangle":
            return f'SHAPE "Concrete Rectangular"  {sides}'
        (i33, i22), (s33, s22), (r33, r22), shear = shape.inertias, shape.moduli, shape.radii, shape.shear_area
        stiffness = self._pairs(AREA=shape.area, AS2=shear, AS3=shear, I33=i33, I22=i22, TORSION=shape.torsion)
        strength = self._pairs(S33POS=s33, S33NEG=s33, S22POS=s22, S22NEG=s22, Z33=s33, Z22=s22, R33=r33, R22=r22)
        return f'SHAPE "General"  {sides} {stiffness} {strength}'

    def _reinforcement(self, shape: Shape) -> str:
        rebar = self._structure.rebar.name
        head = f'CONCRETESECTION  "{shape.name}"  LONGBARMATERIAL "{rebar}"  CONFINEBARMATERIAL "{rebar}"'
        if shape.reinforced_as == "Beam":
            cover = shape.cover
            return f'{head}  TYPE "Beam"  {self._pairs(COVERTOP=cover, COVERBOTTOM=cover, ATI=0, ABI=0, ATJ=0, ABJ=0)}'
        bars = self._pairs(COVER=shape.cover, LONGBARAREA=2.011e-4, CONFINEBARAREA=7.85e-5, CONFINEBARSPACING=0.15)
        pattern, ties = ("C-8", "") if shape.form == "circle" else ("R-3-3", " NUMCONFINEBARS3 2 NUMCONFINEBARS2 2")
        return f'{head}  TYPE "Column"  PATTERN "{pattern}"  TRANSREINF "TIES"  DESIGNCHECK "DESIGN"  {bars}{ties}'

    def _plate(self, plate: Plate) -> Iterator[str]:
        head, kind = f'SHELLPROP  "{plate.name}"', "Wall" if plate.is_wall else "Slab"
        key = "WALLTHICKNESS" if plate.is_wall else 'SLABTYPE "Slab"  SLABTHICKNESS'
        size = f"{key} {self._short(plate.thickness)}"
        yield f'{head}  PROPTYPE  "{kind}"  MATERIAL "{plate.material.name}"  MODELINGTYPE "ShellThin"  {size}'
        if plate.is_one_way:
            yield f"{head}  {self._pairs(M22MOD=ACROSS_THE_SPAN, M12MOD=ACROSS_THE_SPAN)}"

    def _area(self, corners: tuple[Point, ...]) -> str:
        names = [f'"{self._points[each]}"' for each in corners]
        if len(names) == 2:
            return "  ".join(["PANEL", "4", *names, *names[::-1], "1", "1", "0", "0"])
        return "  ".join(["FLOOR", str(len(names)), *names, *"0" * len(names)])

    def _bar(self, bar: Bar) -> str:
        angle = f"{self._pairs(ANG=bar.angle)} " if bar.angle else ""
        stations = "MINNUMSTA 3" if bar.is_column else self._pairs(MAXSTASPC=0.5)
        return f'SECTION "{bar.shape.name}"  {angle}{_NO_OFFSETS} {stations} AUTOMESH "YES"  MESHATINTERSECTIONS "YES"'

    def _shell(self, shell: Shell) -> str:
        parts = [f'SECTION "{shell.plate.name}"']
        parts += [self._pairs(ANG=shell.angle)] if shell.angle else []
        parts += [f'DIAPH  "D{shell.diaphragm}"'] if shell.diaphragm else []
        restraint, point = ("Yes", "MIDDLE") if shell.plate.is_wall else ("No", "TOP")
        rest = f'ADDRESTRAINT "{restraint}"  CARDINALPOINT "{point}"  TRANSFORMSTIFFNESSFOROFFSETS "No"'
        return "  ".join([*parts, 'OBJMESHTYPE "DEFAULT"', rest])

    def loads(self) -> Sections:
        storeys, short = self._structure.storeys, self._short
        return {
            "POINT OBJECT LOADS": [
                f'POINTLOAD  "{self._points[point]}"  "{each.name}"  TYPE "FORCE"  LC "{pattern}"    '
                + self._pairs(**own)
                for each in storeys
                for (point, pattern), forces in each.loads.on_joints.items()
                if (own := {key: x for key, x in zip(("FX", "FY", "FZ", "MZ"), forces, strict=True) if abs(x) > 1e-9})
            ],
            "FRAME OBJECT LOADS": [
                f'LINELOAD  "{self._lines[bar.ends]}"  "{each.name}"  {self._line_load(start, end, pattern, load)}'
                for each in storeys
                for (bar, start, end, pattern), load in each.loads.on_bars.items()
            ],
            "SHELL OBJECT LOADS": [
                f'AREALOAD  "{self._areas[shell.corners]}"  "{each.name}"  TYPE "UNIFF"  DIR "GRAV"  LC "{pattern}"  '
                f"FVAL {short(load)}"
                for each in storeys
                for (shell, pattern), load in each.loads.on_shells.items()
            ],
            "ANALYSIS OPTIONS": ['ACTIVEDOF "UX UY UZ RX RY RZ"'],
        }

    def _line_load(self, start: float, end: float, pattern: str, load: float) -> str:
        if (start, end) == (0, 1):
            return f'TYPE "UNIFF"  DIR "GRAV"  LC "{pattern}"  {self._pairs(FVAL=load)}'
        return (
            f'TYPE "TRAPF"  DIR "GRAV"  LC "{pattern}"  {self._pairs(FSTART=load, FEND=load, RDSTART=start, RDEND=end)}'
        )
