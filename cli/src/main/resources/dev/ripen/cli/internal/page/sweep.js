// The report of `sweep`.

const THEORY = [
  {name: 'exact', type: 'solid', takes: p => p.kind === 'exact' && p.applies},
  {name: 'approximation', type: 'dotted', takes: p => p.kind === 'approximation' && p.applies},
  {name: 'heavy-traffic limit', type: 'dashed', takes: p => p.kind === 'limit'},
];

/** The axis along which curves are drawn: the longest numeric one, or else the first. */
function alongAxis(vary) {
  const numeric = vary.filter(({numbers}) => numbers.every(known)).sort((a, b) => b.values.length - a.values.length);
  return numeric[0] ?? vary[0] ?? {key: 'point', values: [undefined], numbers: [null]};
}

/** A mean that has no finite value, as in a collapse, is not drawn as if it had. */
const meanOf = figures => (figures?.infinite ? undefined : figures?.mean);

const hasClients = points => points.some(point => Object.values(point.classes).some(of => Math.abs(1 - of.loss - of.answered) > 1e-9));

const pointLabel = (point, keys) => keys.map(key => `${key} = ${point.point[key]}`).join(', ');

/** What theory of one kind gives for a metric at a point. A ratio or a difference follows from its two sides. */
function theoryAt(point, theory, metric) {
  const direct = name => point.predictions.find(p => theory.takes(p) && p.metric === name)?.predicted;
  const [, left, sign, right] = metric.match(/^(.*\)) ([/-]) (.*)$/) ?? [];
  return direct(metric) ?? (sign === '/' ? direct(left) / direct(right) : direct(left) - direct(right));
}

/**
 * One chart along the axis. Each curve is {name, metric, color, measure(point) -> [value, interval]}. Theory is drawn from
 * `samples` between the points, or where there are none as a mark at each point.
 */
function curvesCard(grid, title, wide, {along, points, samples}, curves, marks = []) {
  const numeric = along.numbers.every(known);
  const index = point => along.values.indexOf(point.point[along.key]);
  const x = point => (numeric ? along.numbers[index(point)] : index(point));
  const ordered = [...points].sort((a, b) => x(a) - x(b));
  const {metric: sample} = curves[0];
  const unit = unitOf(sample, [...curves.flatMap(curve => ordered.map(point => curve.measure(point)[0])), ...marks.map(mark => mark.value)]);
  const drawn = new Set();
  const series = curves.flatMap(({name, metric, color, measure}, i) => {
    const datum = (point, value, text) => ({value: [x(point), unit.of(value)], tip: [name, pointLabel(point, [along.key]), text]});
    const lines = THEORY.filter(theory => ordered.some(point => known(theoryAt(point, theory, metric)))).map(theory => {
      drawn.add(theory);
      const data = (samples ?? ordered.map(point => ({...point, x: x(point)}))).map(at => ({
        value: [at.x, unit.of(theoryAt(at, theory, metric))],
        tip: [name, `${theory.name}: ${figure(metric, theoryAt(at, theory, metric))}`],
      }));
      return line(name, i, data, {color, symbolSize: samples ? 1 : 4, lineStyle: {type: theory.type, width: samples ? 1.5 : 0}});
    });
    const measured = ordered.map(point =>
      datum(point, measure(point)[0], `measured ${figure(metric, measure(point)[0])} (${interval(metric, measure(point)[1])})`));
    const ranges = ordered.filter(point => measure(point)[1]).map(point => [x(point), ...measure(point)[1].map(unit.of)]);
    return [line(name, i, measured, {color, symbolSize: 9, z: 5, lineStyle: {width: lines.length > 0 || !numeric ? 0 : 1.5}}),
      whiskers(name, color, ranges, false), ...lines];
  });
  const key = [...drawn].map(theory => `${theory.type}: ${theory.name}`).join('; ');
  const bounded = series.some(one => one.type === 'custom' && one.data.length > 0) ? ', with 95% intervals' : '';
  chart(card(grid, title, `Marks are measured${bounded}.${key ? samples ? ` Lines are theory (${key}).` : ' Small marks are theory.' : ''}`, wide), 380, {
    xAxis: numeric ? xAxis(along.key, 'value', tick => number(tick), {scale: true, boundaryGap: ['3%', '3%']})
      : xAxis(along.key, 'category', text => clip(text, 18), {data: along.values.map(value => String(value ?? ''))}),
    yAxis: yAxis('', 'value', unit.label),
    grid: {left: 12, right: 28, top: 44, bottom: 30, containLabel: true},
    series: [...series, ...targetLines(marks, unit, x(ordered[0]))],
  });
}

function sweepCurves(area, slice) {
  const {points} = slice;
  const grid = add(area, 'div', 'grid');
  const targets = (points[0].expectations ?? []).filter(target => points.some(point => known(point.expectations.find(other => other.metric === target.metric)?.measured)));
  targets.slice(0, MAX_SERIES).forEach(({metric, relation, predicted}) => curvesCard(grid, `${metric} ${relation} ${figure(metric, predicted)}`, true, slice, [{
    name: metric, metric, color: INK, measure: point => [point.expectations.find(other => other.metric === metric)].flatMap(p => [p?.measured, p?.ci95]),
  }], [{name: 'target', value: predicted}]));
  const names = Object.keys(points[0].classes).slice(0, MAX_SERIES);
  const predictions = points.flatMap(point => point.predictions);
  const predicts = start => predictions.some(p => names.some(name => p.metric === `${start}.mean(${name})`));
  const quantity = predicts('response') && !predicts('wait') ? 'response' : 'wait';
  names.forEach(name => UNITS.set(`loss(${name})`, 'share').set(`answered(${name})`, 'share').set(`${quantity}.mean(${name})`, 'seconds').set(`${quantity}.p99(${name})`, 'seconds'));
  const byClass = (metric, measure) => names.map((name, i) => ({name, color: colour(i), metric: `${metric}(${name})`, measure: point => measure(point.classes[name])}));
  const paired = [...new Set(predictions.filter(p => p.source.startsWith('theorem')).map(p => p.metric))];
  const alike = paired.filter(metric => UNITS.get(metric) === UNITS.get(paired[0])).slice(0, MAX_SERIES);
  const losses = points.some(point => names.some(name => point.classes[name]?.loss > 0));
  curvesCard(grid, `Mean ${quantity}`, (alike.length > 0) !== losses, slice, byClass(`${quantity}.mean`, of => [meanOf(of?.[quantity]), of?.[quantity].ci95]));
  if (alike.length > 0) {
    curvesCard(grid, 'One class against another', false, slice, alike.map(metric => ({
      color: colour(Math.max(0, names.findIndex(name => metric.includes(`(${name}) `)))),
      name: metric.replace(/\w+\.mean\((.*?)\)(?= |$)/g, '$1'),
      metric,
      measure: point => [point.predictions.find(p => p.metric === metric)].flatMap(p => [p?.measured, p?.ci95]),
    })));
  }
  curvesCard(grid, `99th percentile of the ${quantity}`, false, slice, byClass(`${quantity}.p99`, of => [of?.[quantity].p99]));
  if (losses) curvesCard(grid, 'Loss', false, slice, byClass('loss', of => [of?.loss]));
  if (hasClients(points)) curvesCard(grid, 'Requests answered in time', false, slice, byClass('answered', of => [of?.answered]));
}

/** Where the expectations were shown to hold in every run, and where one failed. */
function targetsAnswer(points, keys) {
  const missed = points.filter(point => point.expectationsFailed);
  const held = points.filter(point => point.expectationsPassed);
  const open = points.length - held.length - missed.length;
  const first = missed.length > 0 && keys.length > 0 ? `, first at ${clip(pointLabel(missed[0], keys), 120)}` : '';
  return `The targets hold at ${held.length} of ${plural(points.length, 'point')}${missed.length > 0 ? ` and fail at ${missed.length}${first}` : ''}`
    + `${open > 0 ? `; ${open} ${open === 1 ? 'is' : 'are'} undecided` : ''}.`;
}

function sweepAnswer(points, keys) {
  if (points.some(point => point.expectations?.length > 0)) return targetsAnswer(points, keys);
  const unbounded = points.filter(point => Object.values(point.classes).some(of => of.wait.infinite));
  if (unbounded.length > 0) {
    return `Some class has no finite mean wait at ${unbounded.length} of ${plural(points.length, 'point')}${keys.length > 0 ? `, first at ${clip(pointLabel(unbounded[0], keys), 120)}` : ''}.`;
  }
  const cells = points.flatMap(point => Object.entries(point.classes).map(([name, of]) => ({point, name, wait: of.wait.mean})))
    .filter(cell => known(cell.wait)).sort((a, b) => a.wait - b.wait);
  if (cells.length === 0) return 'No job completed.';
  const worst = cells.at(-1);
  return `Mean waits run from ${seconds(cells[0].wait)} to ${seconds(worst.wait)}, which ${clip(worst.name, 60)} waits`
    + `${keys.length > 0 ? ` at ${clip(pointLabel(worst.point, keys), 120)}` : ''}.`;
}

function sweepReport(main, {vary, points, replications, partial, theoryCurves}) {
  const keys = vary.map(({key}) => key);
  const failed = points.filter(point => point.failures.length > 0).length;
  headline(main, 'sweep', sweepAnswer(points, keys), `${plural(points.length, 'point')}, with ${plural(replications, 'run')} of each. `
    + `${failed > 0 ? `A check failed at ${failed} of them.` : 'No check failed.'}${partial ? ' It was interrupted, so points are missing.' : ''}`);
  if (points.length === 0) return;
  const along = alongAxis(vary);
  const slice = point => pointLabel(point, keys.filter(key => key !== along.key));
  const slices = [...new Set(points.map(slice))];
  const notes = new Map();
  points.forEach(point => point.notices.filter(({code}) => code === 'infinite-mean').slice(0, 1).forEach(({text}) => notes.set(text, [...notes.get(text) ?? [], point])));
  notes.forEach((at, text) => add(main, 'p', 'note', at.length === 1 && points.length > 1 ? `At ${clip(pointLabel(at[0], keys), 120)}: ${text}` : text));
  const clients = hasClients(points);
  const samplesAt = label => theoryCurves?.find(curve => curve.key === along.key && slice({point: curve.at}) === label)?.samples;
  chooser(main, 'Curves at', slices, (area, i) => sweepCurves(area, {along, points: points.filter(point => slice(point) === slices[i]), samples: samplesAt(slices[i])}));
  table(card(add(main, 'div', 'grid'), 'Every point', '', true),
    [...keys.map(key => ` ${key}`), 'Class', '>Mean wait', '>95% interval', '>p99', '>Mean response', '>Loss', ...clients ? ['>Answered'] : [], 'Failed checks'],
    points.flatMap(point => Object.entries(point.classes).map(([name, {wait, response, loss, answered}]) => [
      ...keys.map(key => String(point.point[key])), name, wait.infinite ? 'infinite' : seconds(wait.mean, 4), interval('wait', wait.ci95), seconds(wait.p99),
      response.infinite ? 'infinite' : seconds(response.mean), share(loss), ...clients ? [share(answered)] : [], point.failures.join('; ')])));
}
