// A file too large to be a key is stopped here: servers put a large request on disk, and this one carries a password.

for (const input of document.querySelectorAll("[data-key-file]")) {
  const { largest, tooLarge } = input.closest("[data-largest]").dataset;
  input.addEventListener("change", () => {
    input.setCustomValidity(input.files[0]?.size > Number(largest) ? tooLarge : "");
    if (input.validity.customError) input.reportValidity();
  });
}
