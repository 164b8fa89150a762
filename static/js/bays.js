// Picking bays on the plan, by pointer or keyboard.

const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** `assign(element, bays)` is called with the names of the bays picked. */
export function installBays(root, assign) {
  const bayAt = (element) => (element.matches?.("rect[data-bay]") ? element : null);
  let swept = null;

  function sweep(bay) {
    swept.add(bay);
    bay.classList.add("swept");
  }

  root.addEventListener("pointerdown", ({ target, button }) => {
    if (button || !bayAt(target)) return;
    swept = new Set();
    sweep(target);
  });
  root.addEventListener("pointerover", ({ target }) => swept && bayAt(target) && sweep(target));
  addEventListener("pointerup", () => {
    if (swept) assign([...swept][0], [...swept].map((bay) => bay.dataset.bay).join(" "));
    swept = null;
  });
  addEventListener("pointercancel", () => {
    for (const bay of swept ?? []) bay.classList.remove("swept");
    swept = null;
  });
  root.addEventListener("click", ({ target }) => target.matches("button[data-bay]") && assign(target, target.dataset.bay));

  root.addEventListener("keydown", (event) => {
    const bay = bayAt(event.target);
    const step = STEPS[event.key];
    if (!bay || !(step || event.key === "Enter" || event.key === " ")) return;
    event.preventDefault();
    if (!step) return assign(bay, bay.dataset.bay);
    const [, i, j] = bay.id.split("-").map(Number);
    document.getElementById(`bay-${i + step[0]}-${j + step[1]}`)?.focus();
  });
}
