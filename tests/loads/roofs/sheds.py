"""Sheds whose loads can be worked by hand, and random ones."""

from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU, buildup, layer

# In Peru, 0.005 × 100² = 50 kgf/m² up to 10 m. In Ecuador, ½ × 1.25 × (25 × 0.8)² = 250 Pa.
ENTERED = {"windward": "40 kgf/m^2", "leeward": "-30 kgf/m^2", "justification": "Estudio"}
ENTERED |= {"roof_windward": "-45 kgf/m^2", "roof_leeward": "-25 kgf/m^2", "roof_parallel": "-35 kgf/m^2"}
WINDS = {
    PERU: {"speed": "100 km/h"},
    ECUADOR: {"speed": "25 m/s", "exposure": "C", "leeward_factor": -0.6},
    **dict.fromkeys((BOLIVIA, HONDURAS, MEXICO), ENTERED),
}
CLIMATES = {PERU: {"ground_snow": "50 kgf/m^2"}, ECUADOR: {"altitude": "2800 m", "hail_depth": "5 cm"}}


def wind(code=PERU, **inputs):
    return {"name": "Viento", "kind": "wind_building", **WINDS[code], **inputs}


def roof(name="Nave", **fields):
    usual = {"occupancy": "roof", "buildup": "Chapa", "ridge": "y", "slope": "25 %", "purlin_spacing": "1.5 m"}
    return {"name": name} | {key: value for key, value in (usual | fields).items() if value is not None}


def shed(*roofs, code=PERU, units="kgf", plan=None, checks=None, **parts):
    """12 m across X and three bays of 5 m, under 20 kgf/m² in plan. Its eaves are at 4 m, and it rises 1.5 m."""
    weights = {"Chapa": 20, "Muro": 10, "Losa": 300}
    return {
        "format": 1,
        "name": "Galpón",
        "code": code,
        "units": units,
        "buildups": [buildup(layer(x, load=f"{y} kgf/m^2", justification="Ficha"), name=x) for x, y in weights.items()],
        "floors": [{"name": "Cubierta", "height": "4 m", "areas": list(roofs or [roof()])}],
        "plan": {"x_spacings": "12", "y_spacings": "3x5", **(plan or {})},
        "checks": [wind(code)] if checks is None else checks,
        **parts,
    }


def naves(count=2, *, plan=None, fields=None, **parts):
    letters = "ABCDE"
    roofs = [roof(f"Nave {n + 1}", bays=f"{letters[n]}-1:{letters[n + 1]}-4", **fields or {}) for n in range(count)]
    return shed(*roofs, plan={"x_spacings": f"{count}x12", **(plan or {})}, **parts)


def named(results, key, name):
    return next(each for each in results[key] if each["name"] == name)


def by_title(item, load):
    return {each["title"]: each for each in item["cases"] if each["load"] == load}


def reactions(results, name, load):
    return [pair["reactions"] for pair in by_title(named(results, "trusses", name), load).values()]


class RandomShed:
    """On a grid, across its ridge and along it, so that it can be turned and mirrored."""

    def __init__(self, random, code, *, is_symmetric=False):
        self.code, choose = code, random.choice
        self.units = choose(["kgf", "si"])
        self.spans = [round(random.uniform(6, 22), 1) for _ in range(choose([1, 1, 2, 3]))]
        self.bays = [round(random.uniform(3, 7), 1) for _ in range(choose([1, 2, 3, 4]))]
        self.eaves, self.verges = ([choose([0, 0, 0.4, 1.2]) for _ in "12"] for _ in "12")
        self.roofs = [self._roof(random, is_symmetric) for _ in self.spans]
        self.sections = choose([{}, {"column_section": "HEB 200", "beam_section": "30 kg/m"}])
        self.options = CLIMATES.get(code, {}) | {"reduce_live": choose([False, False, True])}
        if is_symmetric:
            for each in (self.spans, self.bays, self.eaves, self.verges, self.roofs):
                each[len(each) - len(each) // 2 :] = each[: len(each) // 2][::-1]

    def _roof(self, random, is_symmetric):
        shape = random.choice(["two_slopes", "two_slopes", "curved", *([] if is_symmetric else ["one_slope"])])
        slopes = {"curved": [0, 4, 9], "one_slope": [0, 3, 10, 20]}.get(shape, [0, 3, 15, 16, 30, 45])
        return {
            "shape": shape,
            "slope": f"{random.choice(slopes)} deg",
            "purlin_spacing": f"{random.choice([1.1, 1.5, 2.4])} m",
            "along_slope": random.random() < 0.5,
            "rises": random.random() < 0.5,
            **random.choice([{}, {"trusses": "8 kgf/m^2"}, {"cladding": "Muro", "girt_spacing": "1.5 m"}]),
        }

    def project(self, *, is_turned=False, is_mirrored=False):
        order = -1 if is_mirrored else 1
        sides = ("bottom", "top", "left", "right") if is_turned else ("left", "right", "bottom", "top")
        across, along = ("y_spacings", "x_spacings") if is_turned else ("x_spacings", "y_spacings")
        plan = {across: " ".join(map(str, self.spans[::order])), along: " ".join(map(str, self.bays)), **self.sections}
        overhangs = zip(sides, [*self.eaves[::order], *self.verges], strict=True)
        plan |= {f"overhang_{side}": f"{size} m" for side, size in overhangs if size}
        roofs, last = [], len(self.bays)
        for at, (number, own) in enumerate(list(enumerate(self.roofs))[::order]):
            corners = [(0, at), (last, at + 1)] if is_turned else [(at, 0), (at + 1, last)]
            fields = {key: value for key, value in own.items() if key != "rises"}
            fields["high_side"] = sides[own["rises"] != is_mirrored] if own["shape"] == "one_slope" else None
            bays = ":".join(f"{'ABCDE'[i]}-{j + 1}" for i, j in corners)
            roofs.append(roof(f"Nave {number + 1}", ridge="x" if is_turned else "y", bays=bays, **fields))
        return shed(*roofs, code=self.code, units=self.units, plan=plan, options=self.options)

    def columns(self, *, is_turned=False, is_mirrored=False):
        """Their names, by the axis across the ridge and the axis along it."""
        found = {}
        for across in range(len(self.spans) + 1):
            for along in range(len(self.bays) + 1):
                i, j = (len(self.spans) - across if is_mirrored else across, along)[:: -1 if is_turned else 1]
                found[across, along] = f"{'ABCDE'[i]}-{j + 1}"
        return found
