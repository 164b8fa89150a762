// Finding an occupancy or a material by typing, with or without accents.

const MOST_SHOWN = 80;
const picker = document.getElementById("picker");
const list = document.getElementById("picker-list");
const none = document.getElementById("picker-none");
const catalogues = new Map();
let field = null;
let touched = false;
let searching = Promise.resolve();

const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function catalogue(url) {
  if (!catalogues.has(url)) {
    const loading = fetch(url, { headers: { "HX-Request": "true" } })
      .then((reply) => (reply.ok ? reply.text() : Promise.reject(new Error(reply.status))))
      .then((html) => {
        const template = Object.assign(document.createElement("template"), { innerHTML: html });
        return [...template.content.children].map((item) => ({
          item,
          name: folded(item.firstChild.textContent),
          all: folded(item.textContent),
        }));
      })
      .catch(() => catalogues.delete(url) && []);
    catalogues.set(url, loading);
  }
  return catalogues.get(url);
}

async function show(input, url, query) {
  const options = await catalogue(url);
  if (field !== input) return;
  const words = folded(query).split(/\s+/).filter(Boolean);
  // "Salas de archivo" must come before the lighter "Exceptuando salas de archivo".
  const begins = (option) => option.name.split(": ").some((part) => part.startsWith(words.join(" ")));
  const rank = (option) => (begins(option) ? 0 : words.every((word) => option.name.includes(word)) ? 1 : 2);
  const matches = options.filter((option) => words.every((word) => option.all.includes(word)));
  const ranked = matches.sort((one, other) => rank(one) - rank(other));
  list.replaceChildren(...ranked.slice(0, MOST_SHOWN).map((option) => option.item));
  none.hidden = ranked.length > 0;
  highlight(words.length ? list.firstElementChild : null);
  picker.hidden = false;
  place();
}

// Also when the page scrolls, or a phone's keyboard resizes it.
function place() {
  if (picker.hidden) return;
  const box = field.getBoundingClientRect();
  const fitsBelow = box.bottom + picker.offsetHeight < innerHeight || box.top < picker.offsetHeight;
  picker.style.top = `${fitsBelow ? box.bottom + 2 : box.top - picker.offsetHeight - 2}px`;
  picker.style.left = `${Math.max(0, Math.min(box.left, innerWidth - picker.offsetWidth - 8))}px`;
}

const highlighted = () => list.querySelector('[aria-selected="true"]');

function highlight(item) {
  for (const each of list.children) each.setAttribute("aria-selected", each === item);
  item?.scrollIntoView({ block: "nearest" });
  if (item) field.setAttribute("aria-activedescendant", item.id);
  else field.removeAttribute("aria-activedescendant");
}

function close() {
  picker.hidden = true;
  field.ariaExpanded = "false";
  field.removeAttribute("aria-activedescendant");
  field = null;
}

/** `urlOf(input)` gives the field's catalogue, and `choose(input, value)` takes the choice. */
export function installPicker(root, urlOf, choose) {
  const open = (input, query) => {
    field = input;
    touched = query !== null;
    input.ariaExpanded = "true";
    input.setAttribute("aria-controls", list.id);
    searching = show(input, urlOf(input), query ?? "");
  };
  const take = (input, item) => {
    input.value = item ? item.firstChild.textContent : "";
    close();
    choose(input, item?.dataset.value ?? "");
  };
  // Enter or Tab may come before the list has: the choice waits for it.
  const finish = async (input) => {
    await searching;
    if (field !== input) return;
    if (highlighted() || (touched && !input.value.trim())) return take(input, highlighted());
    input.value = input.defaultValue;
    close();
  };
  const onBox = (type, handle) =>
    root.addEventListener(type, (event) => event.target.role === "combobox" && handle(event.target, event));

  onBox("focusin", (input) => {
    input.select();
    catalogue(urlOf(input));
  });
  onBox("click", (input) => field !== input && open(input, null));
  onBox("input", (input) => open(input, input.value));
  onBox("keydown", (input, event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (field !== input) return open(input, null);
      const next = event.key === "ArrowDown" ? "nextElementSibling" : "previousElementSibling";
      highlight(highlighted()?.[next] ?? list.firstElementChild);
    } else if (field === input && (event.key === "Enter" || event.key === "Tab")) {
      if (event.key === "Enter") event.preventDefault();
      input.dataset.choosing = "";
      finish(input).finally(() => delete input.dataset.choosing);
    } else if (field === input && event.key === "Escape") {
      input.value = input.defaultValue;
      close();
    }
  });
  onBox("focusout", (input) => {
    if (field !== input || "choosing" in input.dataset) return;
    if (touched && !input.value.trim()) return take(input, null);
    input.value = input.defaultValue;
    close();
  });
  addEventListener("resize", place);
  addEventListener("scroll", place, { capture: true });
  picker.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const item = event.target.closest("[role=option]");
    if (item) take(field, item);
  });
}
