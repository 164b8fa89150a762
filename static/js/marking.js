// Pointing at a preview: two corners of a table in a sheet, or two points of a picture. Both only fill in a field.

const form = document.getElementById("import");
let corner = null;

function fill(field, text) {
  field.value = text;
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

function markCell(cell) {
  const field = cell.closest("details").querySelector("input");
  const name = `${cell.closest("table").rows[0].cells[cell.cellIndex].textContent}${cell.parentNode.cells[0].textContent}`;
  if (corner?.cell.closest("table") !== cell.closest("table")) {
    corner = { cell, name };
    cell.classList.add("corner");
    return;
  }
  fill(field, `${field.value} ${corner.name}:${name}`.trim());
  corner = null;
}

function markPoint(picture, { clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
  const [first, second] = ["first", "second"].map((key) => form.elements[`answer:${key}`]);
  // A third click starts again.
  const field = first.value && !second.value ? second : first;
  if (field === first) second.value = "";
  fill(field, `${Math.max(x, 0).toFixed(1)} ${Math.max(y, 0).toFixed(1)}`);
}

function zoom(button) {
  const frame = button.closest("figure").querySelector(".scrolls");
  const [was, { clientWidth, clientHeight }] = [Number(frame.style.getPropertyValue("--zoom") || 1), frame];
  const now = Math.min(Math.max(was * button.dataset.zoom, 1), 16);
  const [left, top] = [frame.scrollLeft + clientWidth / 2, frame.scrollTop + clientHeight / 2];
  frame.style.setProperty("--zoom", now);
  frame.scrollTo((left * now) / was - clientWidth / 2, (top * now) / was - clientHeight / 2);
}

form.addEventListener("click", (event) => {
  const { target } = event;
  if (target.matches(".cells td")) markCell(target);
  else if (target.closest("#page")) markPoint(target.closest("#page"), event);
  else if (target.dataset.zoom) zoom(target);
});
