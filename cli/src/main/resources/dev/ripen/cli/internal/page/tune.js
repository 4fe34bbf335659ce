// The report of `tune`.

const met = reading => ({verdict: reading.met ? 'pass' : 'fail', text: figure(reading.metric, reading.measured)});

function tuneAnswer({feasible, proven, policy, targets}) {
  const tuned = clip(flow(policy), 140);
  if (!feasible) return `${proven ? 'The targets cannot be met' : 'No coefficients were found that meet the targets'}. The nearest is ${tuned}.`;
  return targets.length === 0 ? `The best found is ${tuned}.` : `${tuned} meets ${targets.length === 1 ? 'the target' : `all ${targets.length} targets`}.`;
}

function targetsCard(grid, {targets, before, loads, threads, parts}) {
  const columns = [
    ...(parts ?? []).filter(part => part.part !== 'heldOut').map(part => [part.part === 'whole' ? 'Whole trace' : 'Searched part', part.targets]),
    ...loads.map(load => [`At ${number(100 * Math.abs(load.factor - 1), 2)}% ${load.factor > 1 ? 'more' : 'less'} load`, load.targets]),
    ...threads ? [['On threads', threads.targets]] : []];
  table(card(grid, 'Targets', 'Before and after are measured on jobs that the search never saw.', true),
    ['Target', 'Before', 'After', '>95% interval', ...columns.map(([heading]) => heading)],
    targets.map((target, i) => [target.target, met(before.targets[i]), met(target), interval(target.metric, target.ci95),
      ...columns.map(([, readings]) => (readings[i] ? met(readings[i]) : 'overloaded'))]));
}

function tuneReport(main, result) {
  const {before, after} = result;
  headline(main, 'tune', tuneAnswer(result), `Found by ${result.method}, starting from ${flow(before.policy)}. Validated on ${result.validation}.`);
  [result.reason, ...result.notes].filter(Boolean).forEach(note => add(main, 'p', 'note', note));
  const grid = add(main, 'div', 'grid');
  if (result.targets.length > 0) targetsCard(grid, result);
  const names = Object.keys(after.classes).slice(0, 3 * MAX_SERIES);
  for (const [statistic, title] of [['mean', 'mean wait'], ['p99', '99th percentile of the wait']]) {
    bars(card(grid, `Who pays: ${title}`, 'By class. Lower is better.'), 'wait', names, Object.entries({before, after})
      .map(([name, side]) => ({name, values: names.map(type => side.classes[type]?.wait[statistic])})));
  }
  add(card(grid, 'The same policy as an executor', '', true), 'pre', '', result.executor);
}
