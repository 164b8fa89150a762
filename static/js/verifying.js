// A PDF that is chosen, or dropped anywhere on the page, is sent at once. The form also works without this.

const form = document.querySelector("[data-drop]");
const input = form.elements.file;
const status = form.querySelector("[role=status]");

function say(text, isError = false) {
  status.textContent = text;
  status.classList.toggle("error", isError);
}

form.addEventListener("submit", (event) => {
  const tooLarge = input.files[0].size > Number(form.dataset.largest);
  if (tooLarge) event.preventDefault();
  say(tooLarge ? form.dataset.tooLarge : form.dataset.working, tooLarge);
});
input.addEventListener("change", () => input.files.length && form.requestSubmit());

addEventListener("dragover", (event) => {
  event.preventDefault();
  form.classList.add("over");
});
addEventListener("dragleave", () => form.classList.remove("over"));
addEventListener("drop", (event) => {
  event.preventDefault();
  form.classList.remove("over");
  if (!event.dataTransfer.files.length) return;
  const first = new DataTransfer();
  first.items.add(event.dataTransfer.files[0]);
  input.files = first.files;
  form.requestSubmit();
});

// Going back restores the page as it was left.
addEventListener("pageshow", (event) => event.persisted && say(""));
