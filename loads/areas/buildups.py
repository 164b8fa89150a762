"""The dead load of each build-up."""

from collections.abc import Hashable, Sequence
from weakref import WeakValueDictionary

from loads.areas.layers import weigh
from loads.cache import reused
from loads.document import Buildup, Findings, PartitionsLayer, UpstreamError, named
from loads.messages import InvalidError, Joined, Text, excerpt, warning
from loads.numbers import PRESSURE, Value, total
from loads.rules import Basis, BuildupWeight, LayerWeight, UnitLoads


class Buildups:
    """The project's build-ups, weighed. One that cannot be weighed has its problem in `findings`."""

    def __init__(self, buildups: Sequence[Buildup], basis: Basis) -> None:
        self.basis = basis
        self.findings = findings = Findings()
        self.cached_items = 20 * sum(len(buildup.layers) for buildup in buildups)
        # Areas that are alike share their loads, on whichever floor they are and whenever that was weighed.
        self.unit_loads: WeakValueDictionary[Hashable, UnitLoads] = WeakValueDictionary()
        self._sources = {buildup.name: buildup for buildup in buildups}
        self._weights: dict[str, BuildupWeight] = {}
        # Layers by the index of their build-up and their own, even where another layer fails.
        self.layers: dict[tuple[int, int], LayerWeight] = {}
        findings.refuse_repeats(buildups, "buildups")
        # Walls first, for the partitions that are made of them.
        for index, buildup in sorted(enumerate(buildups), key=lambda pair: _has_partitions(pair[1])):
            with findings.at("buildups", index):
                self._weights[buildup.name] = self._weigh(buildup, index)

    def all(self) -> list[BuildupWeight]:
        return [self._weights[name] for name in self._sources if name in self._weights]

    def get(self, name: str) -> BuildupWeight | None:
        return self._weights.get(name)

    def named(self, name: str, field: str) -> BuildupWeight:
        if name not in self._sources:
            raise InvalidError(Text("There is no build-up named “{name}”.", name=excerpt(name)), field)
        if name not in self._weights:
            raise UpstreamError
        return self._weights[name]

    def _wall(self, name: str) -> tuple[Value, Value]:
        if name in self._sources and _has_partitions(self._sources[name]):
            raise InvalidError(Text("“{name}” has partitions itself, so it is not a wall.", name=name), "wall")
        wall = self.named(name, "wall")
        return wall.bare, wall.least

    def _weigh(self, buildup: Buildup, index: int) -> BuildupWeight:
        units, place = self.basis.units, named("buildups", buildup.name)
        layers = []
        for number, layer in enumerate(buildup.layers):
            with self.findings.at("buildups", index, "layers", number):
                self.layers[index, number] = weighed = weigh(layer, f"w_{number + 1}", units, self._wall)
                layers.append(weighed)
                self.findings.note(weighed.notices, Joined((place, named("layers", layer.name)), " › "))
        if len(layers) < len(buildup.layers):
            raise UpstreamError
        notices = [] if layers else [warning("", Text("This build-up has no layers, so it weighs nothing."))]
        allowances = tuple(self.basis.code.allowances(layers, units, notices))
        self.findings.note(notices, place)
        unit, weights = PRESSURE.unit(units), [layer.weight for layer in layers]
        bare = total("w", unit, weights, buildup.name)
        weight = total("w", unit, [*weights, *allowances], buildup.name) if allowances else bare
        least = total("w_min", unit, [layer.least for layer in layers], Text("{name}, at its least", name=buildup.name))
        structure = [layer.weight for layer in layers if layer.is_structure]
        cast = [layer for layer in layers if layer.role == "cast_slab"]
        return BuildupWeight(
            name=buildup.name,
            layers=tuple(layers),
            allowances=allowances,
            weight=weight,
            bare=bare,
            least=weight if least == weight else least,
            self_weight=total("PP", unit, structure, Text("Self-weight of the structure")),
            cast=total("w_l", unit, [layer.weight for layer in cast], Text("Slab cast in place")),
            cast_thickness=sum(layer.thickness or 0.0 for layer in cast),
        )


@reused
def weigh_buildups(buildups: tuple[Buildup, ...], basis: Basis) -> Buildups:
    return Buildups(buildups, basis)


def _has_partitions(buildup: Buildup) -> bool:
    return any(isinstance(layer, PartitionsLayer) for layer in buildup.layers)
