// Makes the search form answer as one types and ticks. The server renders every result, so the form works without this.
/* global document, DOMParser, history, location, matchMedia, addEventListener */

const PAUSE_MS = 150;

const form = document.getElementById('search');
const box = document.getElementById('q');
const filters = document.getElementById('filters');
const wide = matchMedia('(min-width: 52rem)');

let request;
let timer;
let shown = location.search;
/** Whether the newest entry of the history is for a text that is still being typed. */
let isTyping = false;

function urlOfForm() {
  const parameters = new URLSearchParams([...new FormData(form)].filter(([, value]) => value.trim() !== ''));
  return parameters.size > 0 ? `/?${parameters}` : '/';
}

async function fetchPage(url) {
  clearTimeout(timer);
  request?.abort();
  const { signal } = (request = new AbortController());
  try {
    const response = await fetch(url, { signal });
    if (response.ok) return new DOMParser().parseFromString(await response.text(), 'text/html');
  } catch {
    if (signal.aborted) return undefined;
  }
  // The browser, or the server's own page, says best what went wrong.
  location.assign(url);
  return undefined;
}

/** Takes over the new results and counts, and keeps the focus and the opened lists where they were. */
function show(page) {
  const { name, value, type } = document.activeElement;
  const opened = [...filters.querySelectorAll('details[open]')].map(({ id }) => id);
  for (const part of document.querySelectorAll('[data-live]'))
    part.replaceChildren(...page.getElementById(part.id).childNodes);
  for (const id of opened) document.getElementById(id)?.setAttribute('open', '');
  document.title = page.title;
  shown = location.search;
  if (type !== 'checkbox') return;
  const same = [...form.elements].find((input) => input.name === name && input.value === value);
  same?.closest('details').setAttribute('open', '');
  (same ?? document.getElementById('results')).focus({ preventScroll: true });
}

async function search({ typed = false } = {}) {
  const url = urlOfForm();
  const page = await fetchPage(url);
  if (!page) return;
  if (url !== location.pathname + location.search)
    history[typed && isTyping ? 'replaceState' : 'pushState'](null, '', url);
  isTyping = typed;
  show(page);
}

box.addEventListener('input', () => {
  clearTimeout(timer);
  timer = setTimeout(search, PAUSE_MS, { typed: true });
});

filters.addEventListener('change', () => search());

form.addEventListener('submit', (event) => {
  event.preventDefault();
  search();
});

addEventListener('popstate', async () => {
  // Following a link within the page also lands here.
  if (location.search === shown) return;
  const page = await fetchPage(location.href);
  if (!page) return;
  box.value = page.getElementById('q').value;
  isTyping = false;
  show(page);
});

addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target === box || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  box.focus();
  box.select();
});

const fitFilters = () => (filters.open = wide.matches);
wide.addEventListener('change', fitFilters);
fitFilters();
form.classList.add('live');
