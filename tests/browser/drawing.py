"""Drawing on the plan with the real pointer and keys, and reading what the server then drew."""

from tests.browser.steps import number, settle

# From the board's own matrix, which is where the user sees a point.
_ON_SCREEN = """([x, y]) => {
  const board = document.getElementById("board");
  const [left, bottom] = board.dataset.origin.split(" ").map(Number);
  const point = new DOMPoint(x - left, bottom - y).matrixTransform(board.getScreenCTM());
  return [point.x, point.y];
}"""
_DRAWN = """(kind) => [...document.querySelectorAll(`#board [data-key][data-kind=${kind}]`)]
  .map(({ dataset }) => [dataset.key, dataset.points])"""


def on_screen(page, point):
    return page.evaluate(_ON_SCREEN, list(point))


class Hand:
    """Counts its `actions`: a click, a drag, a key, or a typed entry with its Enter is one."""

    def __init__(self, page, *, waits=True):
        self.page, self._waits = page, waits
        self.actions = 0
        # Beyond the first of each entry.
        self.further_typed_points = 0

    def _did(self):
        self.actions += 1
        if self._waits:
            settle(self.page)

    def press_on(self, selector, **how):
        self.page.click(selector, **how)
        self._did()

    def tool(self, kind):
        self.press_on(f"#tool-{kind}")

    def scope(self, name):
        self.press_on(f"#scope-{name}")

    def floor(self, name, *, as_end_of_range=False):
        self.press_on(f"#stack .storeys a:has-text('{name}')", modifiers=["Shift"] if as_end_of_range else [])

    def hover(self, point, off=(0, 0)):
        """`off` is how many pixels the hand misses by."""
        x, y = on_screen(self.page, point)
        self.page.mouse.move(x + off[0], y + off[1])

    def click(self, *points, off=(0, 0)):
        for point in points:
            self.hover(point, off)
            self.page.mouse.down()
            self.page.mouse.up()
            self._did()

    def drag(self, start, end, off=(0, 0)):
        self.hover(start, off)
        self.page.mouse.down()
        x, y = on_screen(self.page, end)
        self.page.mouse.move(x + off[0], y + off[1], steps=3)
        self.page.mouse.up()
        self._did()

    def key(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
            self._did()

    def type(self, *texts):
        """Wherever the focus is."""
        for text in texts:
            self.page.keyboard.type(text[:1]) if text else self.page.keyboard.press("Delete")
            self.page.keyboard.insert_text(text[1:])
            self.page.keyboard.press("Enter")
            self.further_typed_points += text.count(":") + text.count(";")
            self._did()

    def options(self, **texts):
        """A list takes two clicks. A box takes a click and an entry, or only the entry if the caret is there."""
        for name, text in texts.items():
            control = self.page.locator(f".options:visible [data-option={name}]").first
            if control.evaluate("control => control.tagName") == "SELECT":
                control.select_option(text)
                self.actions += 2
                continue
            if not control.evaluate("control => control === document.activeElement"):
                control.click()
                self._did()
            self.type(text)


def drawn(page, kind):
    """By key: the points of each thing of that kind."""
    return {
        key: [tuple(round(float(each), 3) for each in point.split()) for point in text.replace("|", ";").split(";")]
        for key, text in page.evaluate(_DRAWN, kind)
    }


def columns(page):
    return sorted(point for (point,) in drawn(page, "column").values())


def ends(page, kind):
    return sorted(tuple(sorted(points)) for points in drawn(page, kind).values())


def shown_loads(page, *loads):
    """Of the selected member, in the inspector."""
    return [number(page.locator(f"#beside [data-load={load}] .figure").first) for load in loads]
