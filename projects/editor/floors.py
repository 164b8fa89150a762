"""The floors and their areas."""

from loads.areas import placards
from loads.calculation import weigh
from loads.document import LoadType
from loads.numbers import tabular
from loads.rules import AreaLoads, Node
from projects.columns import load_columns
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.roofs import roof_fields
from projects.editor.workspace import Workspace

_IN_COLUMNS = ("name", "occupancy", "area", "buildup")
_IN_TABLE = {LoadType.DEAD, LoadType.LIVE, LoadType.ROOF}


@editor_page("projects/floors.html")
def floors(workspace: Workspace, key: str = "") -> Context:
    nodes, results = workspace.root.items("floors"), workspace.results
    floor = selected(nodes, key)
    context: Context = {
        "tab": "floors",
        "storeys": workspace.storeys(lambda key: workspace.url_of(f"floors/{key}")),
        "floor": floor,
        "columns": load_columns(results),
        "has_placards": bool(placards(workspace.code, results.floors)),
    }
    if floor is not None and floor.index is not None:
        loads, incomplete = results.floors[floor.index], not all(each.is_complete for each in results.floors)
        areas = list(zip(floor.items("areas"), loads.slots, strict=True))
        for area, slot in areas:
            if slot and results.layout:
                workspace.placeholders[area.at("area")] = tabular(slot.size)
        is_free = results.layout is not None and not results.layout.grid.xs
        off_plan = ("bays",) if is_free else () if results.layout else ("bays", "polygon", "slab")
        outline = ["polygon"] if is_free else []
        if workspace.awaits_slab:
            areas = list(zip(floor.items("areas"), _on_a_square_metre(workspace, floor), strict=True))
        rows = [(_row(workspace, area, outline, off_plan), slot.unit if slot else None) for area, slot in areas]
        # A total that lacks an area would be too low, so it is not shown.
        both = [loads.totals if loads.is_complete else None, None if incomplete else results.totals]
        minor = tuple(column for column in context["columns"] if column.load not in _IN_TABLE)
        context |= {"loads": loads, "rows": rows, "both": both, "minor_columns": minor}
        context["by_area"] = [(area.raw["id"], slot) for area, slot in areas if slot]
        context["others"] = tuple((node.raw["id"], node.raw["name"]) for node in nodes if node is not floor)
        context |= {"linked": workspace.linked_to(floor), "unshared": workspace.unshared(floor)}
    return context


def _on_a_square_metre(workspace: Workspace, floor: Node) -> tuple[AreaLoads | None, ...]:
    """The floor's areas before any has a size, for their loads per unit of area."""
    sized = floor.raw | {"areas": [area | {"area": "1 m^2"} for area in floor.raw["areas"]]}
    kept = {key: value for key, value in workspace.root.raw.items() if key not in {"plan", "members", "checks"}}
    return weigh(kept | {"floors": [sized]}).floors[0].slots


def _row(workspace: Workspace, area: Node, outline: list[str], off_plan: tuple[str, ...]) -> Row:
    of_roof, unfit = roof_fields(workspace, area)
    usual = [*of_roof, *_usual_fields(area), *outline]
    return row_of(workspace, area, _IN_COLUMNS, usual, {*off_plan, *unfit}, of_roof)


def _usual_fields(area: Node) -> list[str]:
    row = area.code.tables.occupancy(area.raw.get("occupancy") or "")
    if row is None:
        return []
    return [] if "roof" in row.flags else ["serves"] if row.refers else [] if row.load else ["live"]
