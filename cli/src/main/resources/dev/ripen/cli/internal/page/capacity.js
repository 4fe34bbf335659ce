// The report of `capacity`.

/** One target's figure against the number of servers, with a line for each policy and the target drawn across. */
function serversCard(grid, plans, index, wide) {
  const measured = plans.map(plan => plan.counts.filter(({targets}) => targets.length > 0));
  const {target, metric, relation, value} = measured.flat()[0].targets[index];
  const unit = unitOf(metric, [value, ...measured.flat().map(({targets}) => targets[index].measured)]);
  const servers = [...new Set(plans.flatMap(plan => plan.counts.map(one => one.servers)))].sort((a, b) => a - b);
  chart(card(grid, target, 'Filled marks meet every target. A count with no mark is overloaded, or far off.', wide), 320, {
    xAxis: xAxis('servers', 'category', text => text, {data: servers.map(String)}),
    yAxis: yAxis('', 'value', unit.label, {scale: UNITS.get(metric) === 'share', max: ({max}) => (relation === '<=' && value > 0 && max > 6 * unit.of(value) ? 6 * unit.of(value) : null)}),
    series: [...plans.map((plan, i) => line(plan.policy.type, i, measured[i].map(one => ({
      value: [servers.indexOf(one.servers), unit.of(one.targets[index].measured)],
      symbol: one.met ? 'circle' : 'emptyCircle',
      tip: [`${plan.policy.type} on ${plural(one.servers, 'server')}`, figure(metric, one.targets[index].measured)],
    })), {color: policyColour(i), symbolSize: 11})), ...targetLines([{name: 'target', value}], unit)],
  });
}

function capacityReport(main, {answer, policies, notes, warnings}) {
  headline(main, 'capacity', answer, 'The rate of arrivals stays fixed while the number of servers varies.');
  warnings.forEach(warning => add(main, 'p', 'note', warning));
  const grid = add(main, 'div', 'grid');
  const targets = policies.flatMap(plan => plan.counts).find(one => one.targets.length > 0)?.targets ?? [];
  targets.forEach((_, i) => serversCard(grid, policies, i, i === targets.length - 1 && i % 2 === 0));
  table(card(grid, 'The counts that were tried', '', true), ['Policy', '>Servers', '>Load', ...targets.map(({target}) => target), '>Highest loss', 'By'],
    policies.flatMap(plan => plan.counts.map(one => [clip(flow(one.policy), 80), count(one.servers), number(one.load, 3),
      ...targets.map((_, i) => (one.targets[i] ? met(one.targets[i]) : '–')),
      one.targets.length > 0 ? share(Math.max(0, ...Object.values(one.loss ?? {}))) : '–', one.method])));
  notes.filter(note => !warnings.includes(note)).forEach(note => add(main, 'p', 'soft', note));
}
