// The browser holds what was sent, files and passwords too, so the page need not.

document.getElementById("again").addEventListener("click", () => location.reload());
document.getElementById("back")?.addEventListener("click", () => history.back());
