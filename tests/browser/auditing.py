"""What axe-core and a ruler find wrong with a page, on a laptop and on a phone."""

from importlib.resources import files

LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}

_AXE = (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")
_VIOLATIONS = """async (rules) => {
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "best-practice"];
  const { violations } = await axe.run({ runOnly, rules, resultTypes: ["violations"] });
  return violations.map(({ id, impact, nodes }) => `${impact} ${id} (${nodes.length}): ${nodes[0].html.slice(0, 150)}`);
}"""
# Only a box that is made for it may scroll sideways: neither the page, nor a pane of the editor, nor a dialog.
_TOO_WIDE = """() => [...document.querySelectorAll("html, .panes > *, dialog[open]")]
  .filter((box) => box.scrollWidth > box.clientWidth)
  .map((box) => `sideways ${box.id || box.localName}: ${box.scrollWidth} px in ${box.clientWidth}`)"""


class Audit:
    def __init__(self):
        self.faults = []

    def look(self, page, name):
        """Leaves `page` at a laptop's size."""
        if not page.evaluate("'axe' in window"):
            page.evaluate(_AXE)
        page.evaluate("document.fonts.ready.then(() => {})")
        # The colours are the same on both, and are most of axe's work.
        for size, rules in [(PHONE, {"color-contrast": {"enabled": False}}), (LAPTOP, {})]:
            page.set_viewport_size(size)
            self.faults += [f"{name} at {size['width']} px: {fault}" for fault in self.faults_of(page, rules)]

    def faults_of(self, page, rules):
        return page.evaluate(_VIOLATIONS, rules) + page.evaluate(_TOO_WIDE)
