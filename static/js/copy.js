// A button with data-copy copies the field that it names.

for (const button of document.querySelectorAll("[data-copy]")) {
  button.addEventListener("click", () => {
    document.getElementById(button.dataset.copy).select();
    // navigator.clipboard is missing on an office network without HTTPS.
    if (document.execCommand("copy")) button.textContent = button.dataset.copied;
  });
}
