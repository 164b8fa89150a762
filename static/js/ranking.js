// Which options some typed words find, and in what order. `projects/reference/search_terms.py` makes the stems in the same way.

const FILLERS = new Set(["de", "del", "la", "el", "los", "las", "para", "of", "the"]);
// Fewer letters than these begin too many synonyms to tell which is meant.
const FEWEST_TO_LEAD = 4;

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const stem = (word) => word.replace(/^(.{3,})ies$/, "$1y").replace(/^(.{3,}?)(es|e|s)$/, "$1");

function wordsOf(text) {
  const words = folded(text).match(/[a-z0-9]+(?:\.[0-9]+)*/g) ?? [];
  const significant = words.filter((word) => !FILLERS.has(word));
  return significant.length ? significant : words;
}

const plain = (text) => wordsOf(text).join(" ");

/** The options of a list as the server sends it. */
export function readOptions(html) {
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  return [...template.content.children].map((item) => {
    const { value, row = value, stems = "", leads = "", alone, origin } = item.dataset;
    const title = item.firstChild.textContent;
    return {
      item,
      value,
      row,
      title,
      name: plain(title),
      parts: title.split(": ").map(plain),
      alone: alone && plain(alone),
      text: folded(item.textContent),
      stems: stems.split(" "),
      leads: leads.split(","),
      isFirms: !stems,
      isForeign: origin === "foreign",
    };
  });
}

/** Best first. Among equals the server's order holds, which has the ordinary row before its lighter kinds. */
export function ranked(options, query) {
  const words = wordsOf(query);
  if (!words.length) return query.trim() ? [] : options;
  const typed = words.join(" ");
  const phrase = words.map(stem).join(" ");
  const has = (option, word) =>
    option.text.includes(word) ||
    option.stems.some((each) => each === stem(word) || each.startsWith(word)) ||
    (option.isFirms && option.name.includes(stem(word)));
  const begins = (option, start) => option.parts.some((part) => `${part} `.startsWith(start));
  const best = [
    (option) => option.name === typed,
    (option) => option.isFirms && begins(option, phrase),
    (option) => option.leads.includes(phrase),
  ];
  const others = [
    (option) => option.alone === typed,
    // "Salas de archivo" must come before the lighter "Exceptuando salas de archivo".
    (option) => begins(option, `${typed} `),
    (option) => typed.length >= FEWEST_TO_LEAD && option.leads.some((lead) => lead.startsWith(phrase)),
    (option) => begins(option, typed),
    (option) => words.every((word) => option.name.split(" except")[0].includes(stem(word))),
    () => true,
  ];
  const tests = [...best, ...others.map((test) => (option) => !option.isForeign && test(option)), ...others];
  return options
    .filter((option) => words.every((word) => has(option, word)))
    .map((option) => [tests.findIndex((test) => test(option)), option])
    .sort(([one], [other]) => one - other)
    .map(([, option]) => option);
}

/** The option that the text names beyond doubt: by its whole name, or as the only match. */
export function certain(options, query) {
  const matches = ranked(options, query);
  const [first] = matches;
  const typed = plain(query);
  const isNamed = (option) => option.name === typed || option.alone === typed;
  const named = matches.filter((option) => isNamed(option) && option.isForeign === first.isForeign);
  const inFull = named.filter(({ name }) => name === typed);
  const rivals = [inFull, named].find(([best]) => best === first) ?? matches;
  return rivals.every(({ row }) => row === first.row) ? first : undefined;
}
