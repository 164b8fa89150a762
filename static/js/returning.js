// After Back, a control must show what the page around it was drawn for. `autocomplete="off"` keeps the browser from
// putting an old choice on a new page. This is for a page that it kept whole, with a choice that led elsewhere.

function isChanged(control) {
  if (control.options) {
    const drawn = [...control.options].findIndex((option) => option.defaultSelected);
    return control.options.length > 0 && control.selectedIndex !== Math.max(drawn, 0);
  }
  if (["checkbox", "radio"].includes(control.type)) return control.checked !== control.defaultChecked;
  return control.value !== control.defaultValue;
}

addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  const controls = [...document.querySelectorAll("form[autocomplete=off] :is(input, select)")];
  if (controls.some((control) => control.form.method === "get" && isChanged(control))) location.reload();
});
