"""The memo's working. It remembers what it has printed, so that each calculation appears once."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

from loads.messages import Text
from loads.numbers import Conversion, Source, Step, Value, ancestry, checkable_step
from reports.document.blocks import Block, Line, Working
from reports.document.runs import TAGGED, equation_of

# A sum of more terms may go on over the page.
_KEPT_WHOLE = 12


class Notebook:
    def __init__(self, *, is_full: bool) -> None:
        self.is_full = is_full
        self._printed: set[Hashable] = set()
        self._topics: set[Hashable] = set()
        # By id. Holding the values keeps their ids from being used again.
        self._done: dict[int, Value] = {}

    def work(self, *values: object, given: Iterable[float] = ()) -> list[Block]:
        """The new steps behind the values, back to those that are `given` in a table. Nothing at summary depth."""
        found = self.new_steps(values, given) if self.is_full else []
        lines = [Line(str(x.title), equation_of(x), str(x.clause), len(x.terms) > _KEPT_WHOLE) for x in found]
        return [Working(lines)] if lines else []

    def new_steps(self, values: Iterable[object], given: Iterable[float] = ()) -> list[Step]:
        seen, found = {*self._done, *map(id, given)}, []
        for root in (value for value in values if isinstance(value, Value) and (value or value.inputs)):
            for value in ancestry(root, seen):
                self._done[id(value)] = value
                step = checkable_step(value, TAGGED)
                if isinstance(value.working, Conversion) and not step.title:
                    step = replace(step, title=Text("Change of units"))
                if _says_something(value, step) and (key := _identity(step)) not in self._printed:
                    self._printed.add(key)
                    found.append(step)
        return found

    def tabulated(self, values: Iterable[Value]) -> None:
        """A table has just given these with their source, so no working goes back behind them."""
        self._done |= {id(value): value for value in values}

    def has(self, value: Value) -> bool:
        return id(value) in self._done

    def is_first(self, *topic: Hashable) -> bool:
        """Whether this is the first case of its kind, which is worked for all the others."""
        is_new = topic not in self._topics
        self._topics.add(topic)
        return is_new


def terms_of(*values: Value | None) -> list[Value]:
    """What their last steps start from."""
    return [term for value in values if value is not None for term in value.inputs if isinstance(term, Value)]


def _says_something(value: Value, step: Step) -> bool:
    """Not a mere change of name."""
    return bool(step.clause) or isinstance(value.working, Source) or step.substitution not in {"", step.result}


def _identity(step: Step) -> Hashable:
    is_arithmetic = step.substitution not in {"", step.result}
    return (step.substitution, step.result, step.clause) if is_arithmetic else step
