// The instruction list. Only the rows in view are in the document.

// Each row is [time, wording]. An omission is a row too, with its text in place of a wording.
const rows = data.lines.map(([time, wording]) => [time, data.wordings[wording]]);
for (const [from, , count, next] of [...data.omissions].reverse()) {
  rows.splice(next, 0, [from, { omitted: `${count.toLocaleString('en')} lines left out`, rules: [] }]);
}

const findings = [...document.querySelectorAll('.finding')];

function describe(index) {
  if (index < 0) return 'before the first instruction';
  const { omitted, name, meaning, lost, rules } = rows[index][1];
  return omitted ?? [name, meaning, lost && 'lost', ...rules].filter(Boolean).join(', ');
}

class Listing {
  // As in report.css.
  static ROW_HEIGHT = 26;

  #box = $('listing');
  #sheet = element(this.#box, 'div', { role: 'presentation' });
  #shown = new Map();
  #current = -1;

  constructor(choose) {
    this.#sheet.style.height = `${rows.length * Listing.ROW_HEIGHT}px`;
    this.#box.addEventListener('scroll', () => this.#render());
    this.#box.addEventListener('click', ({ target }) => {
      const row = target.closest('[role=option]');
      if (row) choose(row.getAttribute('aria-posinset') - 1);
    });
    new ResizeObserver(() => this.#render()).observe(this.#box);
  }

  select(index) {
    if (index === this.#current) return;
    this.#current = index;
    const [top, height] = [index * Listing.ROW_HEIGHT - this.#box.scrollTop, this.#box.clientHeight];
    if (top < 0 || top + Listing.ROW_HEIGHT > height) this.#box.scrollTop += top - height / 2;
    this.#render();
  }

  #render() {
    const first = Math.max(0, Math.floor(this.#box.scrollTop / Listing.ROW_HEIGHT) - 10);
    const end = Math.min(rows.length, first + Math.ceil(this.#box.clientHeight / Listing.ROW_HEIGHT) + 20);
    const wanted = new Set(Array.from({ length: end - first }, (_, i) => first + i));
    if (this.#current >= 0) wanted.add(this.#current);

    for (const [index, row] of this.#shown) {
      if (wanted.has(index)) continue;
      row.remove();
      this.#shown.delete(index);
    }
    let previous = null;
    for (const index of [...wanted].sort((a, b) => a - b)) {
      if (!this.#shown.has(index)) {
        this.#shown.set(index, this.#sheet.insertBefore(this.#row(index), previous ? previous.nextSibling : this.#sheet.firstChild));
      }
      previous = this.#shown.get(index);
      previous.setAttribute('aria-selected', index === this.#current);
    }
    if (this.#current >= 0) this.#box.setAttribute('aria-activedescendant', `row-${this.#current}`);
    else this.#box.removeAttribute('aria-activedescendant');
  }

  #row(index) {
    const [time, { omitted, controller, value, name, meaning, lost, rules }] = rows[index];
    const row = element(new DocumentFragment(), 'div', {
      id: `row-${index}`, role: 'option', 'aria-posinset': index + 1, 'aria-setsize': rows.length, title: describe(index),
    });
    row.style.top = `${index * Listing.ROW_HEIGHT}px`;
    element(row, 'span', { class: 'when' }, formatTime(time));
    if (omitted) {
      row.className = 'omitted';
      element(row, 'span', {}, omitted);
      return row;
    }

    element(row, 'code', {}, (data.controllers > 1 ? `E${controller + 1} ` : '') + hex(value));
    const words = element(row, 'span', { class: 'what' });
    element(words, lost ? 's' : 'span', {}, name);
    element(words, 'span', { class: 'faint' }, ` ${meaning}${lost ? ', lost' : ''}`);
    if (rules.length > 0) {
      // The findings stand gravest first. A rule that has none is an after-effect.
      const { rule = rules[0], severity = 'faint' } = findings.find(finding => rules.includes(finding.dataset.rule))?.dataset ?? {};
      element(row, 'span', { class: `tag ${severity}` }, rule + (rules.length > 1 ? ` +${rules.length - 1}` : ''));
    }
    return row;
  }
}
