// A block of cells that is pasted into the editor leads to the preview of an import.

// A spreadsheet ends what it copies with a line break, and quotes a cell that holds one.
function isBlock(text) {
  const cells = text.replace(/[\r\n]+$/, "");
  const isOneQuotedCell = /^".*"$/s.test(cells) && !cells.slice(1, -1).replaceAll('""', "").includes('"');
  return /[\t\r\n]/.test(cells) && cells.trim() !== "" && !isOneQuotedCell;
}

/** `leaving` resolves once what was typed is safe. */
export function installPasting(leaving) {
  const form = document.getElementById("pasting");
  document.addEventListener("paste", async (event) => {
    const entry = document.querySelector("#import-entry a");
    const text = event.clipboardData.getData("text/plain");
    if (!entry || event.target.closest?.("textarea") || !isBlock(text)) return;
    event.preventDefault();
    form.action = entry.href;
    form.elements.pasted.value = text;
    await leaving();
    form.submit();
  });
}
