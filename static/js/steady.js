// A field's help shows while it has the focus. If it folded away as the mouse went down, what is below it would move
// from under the pointer, and the click would be lost or land on something else.

export function installSteadyClicks(root) {
  root.addEventListener("mousedown", () => {
    const help = document.activeElement.closest(".field")?.querySelector(".help");
    if (!help) return;
    help.style.display = getComputedStyle(help).display;
    addEventListener("mouseup", () => setTimeout(() => help.removeAttribute("style")), { once: true });
  });
}
