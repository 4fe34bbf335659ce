// The charts of a cluster: its servers in use over time, and its waits by width.

function clusterCards(grid, run) {
  const {servers, replayed, recorded} = run.serversInUse;
  const x = periodAxis(run.serversInUse, Math.max(replayed.length, recorded?.length ?? 0));
  const curve = (name, i, values, more) => line(name, i, values.map((value, k) =>
    ({value, tip: [name, x.name(k), `${number(value, 3)} of ${count(servers)} servers in use`]})), {symbolSize: 2, ...more});
  chart(card(grid, 'Servers in use over time', `Utilisation is ${share(run.utilisation)} of ${plural(servers, 'server')}. Each point is the mean of ${seconds(run.serversInUse.period)}.`, true), 300, {
    xAxis: {...x.axis, name: x.axis.name.replace('time of arrival', 'time')},
    yAxis: yAxis('servers', 'value', tick => number(tick), {max: Math.ceil(Math.max(servers, ...recorded ?? []))}),
    series: [
      curve(recorded ? 'replayed' : 'in use', 0, replayed, {color: COLOURS[0], areaStyle: {opacity: 0.25}}),
      ...recorded ? [curve('recorded', 1, recorded, {color: INK, lineStyle: {width: 1}})] : []],
  });
  const rows = run.waitsByWidth;
  for (const [title, own, theirs] of [['Mean wait by width', 'meanWait', 'recordedWait'], ['Longest wait by width', 'maxWait', 'recordedMaxWait']]) {
    const sides = theirs in rows[0] ? [['recorded', theirs], ['replayed', own]] : [['wait', own]];
    bars(card(grid, title, 'By the number of servers that a job holds.'), 'wait', rows.map(row => row.width),
      sides.map(([name, key]) => ({name, values: rows.map(row => row[key])})));
  }
}
