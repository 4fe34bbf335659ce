// The charts of a replay over time: its waits, its load and queue, and the waits that the trace recorded.

/** The x axis of a series of periods: real dates in UTC where the trace has them, and otherwise time from its start. */
function periodAxis({start, period}, periods) {
  const unit = scale([period * periods]);
  const span = period * periods;
  const date = (i, from, to) => new Date(Date.parse(start) + 1000 * period * i).toISOString().slice(from, to).replace('T', ' ');
  const label = i => (start ? date(i, span > 86400 ? 5 : 11, span > 30 * 86400 ? 10 : period < 60 ? 19 : 16) : unit.label(unit.of(period * i)));
  return {
    name: i => (start ? `${date(i, 0, 19)} UTC` : `${seconds(period * i, 4)} after the start`),
    axis: {
      type: 'category', boundaryGap: periods === 1, data: Array.from({length: periods}, (_, i) => label(i)), axisLabel: {hideOverlap: true},
      name: start ? `time of arrival, from ${date(0, 0, 10)} (UTC)` : 'time of arrival', nameLocation: 'middle', nameGap: 28,
    },
  };
}

/** Lines of times by period. Each curve is {name, color, values, dashed}. */
function periodChart(parent, series, what, curves, marks) {
  const x = periodAxis(series, curves[0].values.length);
  const unit = scale([...curves.flatMap(curve => curve.values), ...marks.map(mark => mark.value)]);
  chart(parent, 320, {
    xAxis: x.axis,
    yAxis: yAxis(what, 'value', unit.label),
    series: [...curves.map(({name, color, values, dashed}, i) => line(name, i, values.map((value, k) =>
      ({value: unit.of(value), tip: [name, x.name(k), `${what} ${seconds(value)}`]})), {color, symbolSize: 4, lineStyle: {type: dashed ? 'dashed' : 'solid'}})),
    ...targetLines(marks, unit)],
  });
}

function overTimeCards(grid, run) {
  const {overTime} = run;
  const names = charted(run).filter(name => Object.hasOwn(overTime.classes, name));
  const period = overTime.period % 60 === 0 && overTime.period < 7200 ? `${overTime.period / 60} min` : seconds(overTime.period);
  const worst = overTime.worst ? ` The worst period is ${overTime.worst.name}.` : '';
  for (const [statistic, title] of [['p99', '99th percentile'], ['p50', 'Median']]) {
    periodChart(card(grid, `${title} of the wait over time`, `In periods of ${period}.${statistic === 'p99' ? worst : ''}`), overTime, `${statistic} wait`,
      names.map((name, i) => ({name, color: colour(i), values: overTime.classes[name][statistic]})), expected(run.checks, `wait.${statistic}`));
  }
  const x = periodAxis(overTime, overTime.load.length);
  const points = (values, text) => values.map((value, k) => ({value, tip: [x.name(k), text(value)]}));
  chart(card(grid, 'Load and queue over time', 'The work offered to each server, and the mean number of jobs that wait. A queue builds where the load nears 1.', true), 300, {
    xAxis: x.axis,
    yAxis: [yAxis('load', 'value', tick => number(tick)), yAxis('jobs waiting', 'value', tick => number(tick), {splitLine: {show: false}, nameTextStyle: {align: 'right'}})],
    series: [
      line('offered load', 0, points(overTime.load, value => `load ${number(value, 3)}`), {color: '#aab2bd', symbolSize: 2, areaStyle: {opacity: 0.3}}),
      line('jobs waiting', 1, points(overTime.queueLength, value => `${number(value, 3)} jobs waiting`), {color: INK, symbolSize: 4, yAxisIndex: 1})],
  });
}

function recordedCards(main, recorded) {
  add(main, 'p', recorded.trust === 'close' ? 'lead' : 'note', recorded.sentence);
  const grid = add(main, 'div', 'grid');
  periodChart(card(grid, 'Recorded beside replayed, over time', 'The mean wait of all jobs, at the pace that was recorded.'), recorded, 'mean wait', [
    {name: 'recorded', color: INK, values: recorded.recorded.mean},
    {name: 'replayed', color: policyColour(0), values: recorded.replayed.mean, dashed: true}], []);
  table(card(grid, 'Recorded beside replayed, by class', ''), ['Class', '>Mean recorded', '>replayed', '>p99 recorded', '>replayed'],
    Object.entries(recorded.classes).map(([name, of]) =>
      [name === '*' ? '(all)' : name, ...['mean', 'p99'].flatMap(statistic => [of.recorded, of.replayed].map(side => seconds(side[statistic])))]));
}

/** The share of requests that were answered as each run went on, for the classes that have clients. */
function answeredCard(main, runs) {
  const curves = runs.flatMap(run => Object.entries(run.classes)
    .filter(([, figures]) => figures.answeredOverTime?.length > 1)
    .map(([name, {answeredOverTime}]) => ({name: runs.length > 1 ? `${name}, ${flow(run.policy)}` : name, periods: answeredOverTime})))
    .slice(0, MAX_SERIES);
  if (curves.length === 0) return;
  const unit = scale(curves.map(({periods}) => periods.at(-1).end));
  chart(card(add(main, 'div', 'grid'), 'Requests answered over time', 'A curve that falls and stays down is a collapse.', true), 300, {
    xAxis: xAxis('time', 'value', unit.label),
    yAxis: yAxis('answered in time', 'value', share, {min: 0, max: 1}),
    series: curves.map(({name, periods}, i) => line(name, i, periods.map(({end, answered}) =>
      ({value: [unit.of(end), answered], tip: [name, `until ${seconds(end)}`, `${share(answered)} answered`]})), {symbolSize: 4})),
  });
}
