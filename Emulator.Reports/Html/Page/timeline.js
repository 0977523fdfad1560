// The scale of the time slider, from 0 to 1000.

// It runs on until the glass has settled, even if the recording does not.
const lastTime = Math.max(data.end, data.changes.at(-1)[0] + SETTLING);
const omissionAt = time => data.omissions.find(([from, to]) => from <= time && time < to);

// Every other stretch is an omission or that tail. Together they are squeezed to leave most of the slider for the rest.
const knotTimes = [data.start, ...data.omissions.flatMap(([from, to]) => [from, to]), data.end, lastTime];
const knotShares = (() => {
  const lengths = knotTimes.slice(1).map((time, i) => time - knotTimes[i]);
  const kept = lengths.reduce((sum, length, i) => i % 2 === 0 ? sum + length : sum, 0) || 1;
  const ends = [0];
  lengths.forEach((length, i) => ends.push(ends[i] + (i % 2 === 0 ? length : Math.min(length, kept / 4 / lengths.length))));
  return ends.map(end => 1000 * end / ends.at(-1));
})();

function convert(value, from, to) {
  const i = from.slice(1, -1).filter(knot => knot < value).length;
  return to[i] + (to[i + 1] - to[i]) * (value - from[i]) / (from[i + 1] - from[i] || 1);
}

const shareOf = time => convert(time, knotTimes, knotShares);
const timeAt = share => share >= 1000 ? lastTime : convert(share, knotShares, knotTimes);

// Above the time slider: where the traffic, the omissions and the findings are.
function drawActivity() {
  const ticks = moments => [...new Set(moments.map(time => Math.round(shareOf(time))))].map(x => `M${x} 0v10`).join('');
  const draw = (name, d) => element($('activity'), 'path', { class: name, d });
  draw('omitted', data.omissions.map(([from, to]) => `M${shareOf(from)} 5H${shareOf(to)}`).join(''));
  draw('traffic', ticks(rows.map(([time]) => time)));
  for (const severity of ['warning', 'error']) {
    draw(severity, ticks([...document.querySelectorAll(`.finding.${severity} [data-time]`)].map(button => +button.dataset.time)));
  }
}
