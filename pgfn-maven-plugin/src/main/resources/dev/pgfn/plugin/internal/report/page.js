'use strict';

// Users' names reach the page only through textContent or the canvas, never as HTML.
const {heats: HEATS, speed: SPEED} = JSON.parse(document.getElementById('chart-data').textContent);
const X_NAMES = ['training time (s)', 'steps', 'reward calls'];
const MARKERS = ['circle', 'rect', 'triangle', 'diamond', 'path://M0,0L10,0L5,9Z'];
// Greys and sands, so that no phase is taken for a method.
const PHASES = {
  forward: '#3d4852', backward: '#78848f', optimizer: '#b9c1c9', reward: '#8a6d3b', rejuvenation: '#c9a96a', describing: '#5b4a2a', sampling: '#eadcb9',
};

function show(number) {
  if (!Number.isFinite(number)) return '∞';
  return String(Number(number.toPrecision(Math.abs(number) >= 10 ? 6 : 3)));
}

function tick(number) {
  const [unit, letter] = Math.abs(number) >= 1e6 ? [1e6, 'M'] : Math.abs(number) >= 1e4 ? [1e3, 'k'] : [1, ''];
  return Number((number / unit).toPrecision(6)) + letter;
}

function tooltip(lines) {
  const box = document.createElement('div');
  box.style.whiteSpace = 'pre-wrap';
  box.textContent = lines.join('\n');
  return box;
}

function axis(name, logarithmic, gap) {
  return {
    type: logarithmic ? 'log' : 'value', name, nameLocation: 'middle', nameGap: gap, scale: true,
    axisLine: {onZero: false}, axisLabel: {formatter: tick, hideOverlap: true},
    splitLine: {lineStyle: {color: '#edf0f3'}},
  };
}

/** Fits a log axis to its values, where the library would pad it to whole powers of ten. */
function fit(axisOption, values) {
  if (axisOption.type !== 'log' || values.length === 0) return axisOption;
  const steps = [];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  for (let power = Math.floor(Math.log10(low)) - 1; power <= Math.ceil(Math.log10(high)) + 1; power++) {
    steps.push(...[1, 2, 5].map(digit => digit * 10 ** power));
  }
  return {...axisOption, min: steps.filter(step => step < low).pop(), max: steps.find(step => step >= high)};
}

function frame(xAxis, yAxis, series) {
  return {
    animation: false, grid: {left: 62, right: 18, top: 14, bottom: 44}, xAxis, yAxis, series,
    tooltip: {confine: true, formatter: item => tooltip(item.data.lines)},
  };
}

function guideLines(guides) {
  return {
    type: 'line',
    // Invisible points, so that the axis reaches the lines.
    data: guides.map(guide => [guide.x, guide.value]), lineStyle: {opacity: 0}, symbol: 'none', silent: true,
    markLine: {
      silent: true, symbol: 'none', precision: 8, lineStyle: {color: '#59636e', type: 'dashed'},
      data: guides.map(guide => ({
        yAxis: guide.value,
        label: {formatter: () => guide.label, color: '#59636e', position: guide.label === 'target' ? 'insideStartBottom' : guide.label.startsWith('uniform') ? 'insideEndTop' : 'insideStartTop'},
      })),
    },
  };
}

function band(lane, points) {
  const outline = [...points.map(p => [p.x, p.high]), ...points.map(p => [p.x, p.low]).reverse()];
  return {
    type: 'custom', silent: true, clip: true, data: outline,
    renderItem: (item, api) => item.dataIndex > 0 ? null : {
      type: 'polygon', shape: {points: outline.map(point => api.coord(point))}, style: {fill: lane.colour, opacity: 0.14},
    },
  };
}

function curves(heat, lanes, view) {
  const metric = heat.metrics[view.metric];
  const drawable = (x, y) => Number.isFinite(y) && (!view.logX || x > 0) && (!view.logY || y > 0);
  const series = [];
  for (const lane of lanes) {
    const mean = lane.means[metric.name].filter(p => drawable(p[view.x], p[3]));
    if (view.spread && mean.length > 1) {
      series.push(band(lane, mean.map(p => ({
        x: p[view.x], high: p[3] + p[4], low: view.logY ? Math.max(p[3] - p[4], p[3] / 4) : p[3] - p[4],
      }))));
    }
    // A run that did not finish is in no mean, so it is always drawn.
    for (const run of lane.seeds.filter(run => view.seeds || run.status !== 'done')) {
      const values = run.values[metric.name] || [];
      series.push({
        type: 'line', color: lane.colour, symbolSize: 3, symbol: 'circle',
        lineStyle: {width: 1, opacity: 0.6, type: run.status === 'done' ? 'solid' : 'dotted'},
        data: run.x.map((x, i) => [x[view.x], values[i]]).filter(p => drawable(...p)).map(value => ({
          value, lines: [`${lane.label}, seed ${run.seed} (${run.status})`, `${metric.name}: ${show(value[1])}`, `${X_NAMES[view.x]}: ${show(value[0])}`],
        })),
      });
    }
    series.push({
      type: 'line', name: lane.label, color: lane.colour, symbol: MARKERS[lane.marker], symbolSize: 7, showAllSymbol: true,
      lineStyle: {width: 2}, emphasis: {lineStyle: {width: 3}},
      data: mean.map(p => ({
        value: [p[view.x], p[3]],
        lines: [lane.label, `${metric.name}: ${show(p[3])} ± ${show(p[4])}`, ...X_NAMES.map((name, i) => `${name}: ${show(p[i])}`)],
      })),
    });
  }
  const points = () => series.flatMap(one => one.data.map(item => item.value || item));
  const anyX = points().length > 0 ? points()[0][0] : 1;
  series.push(guideLines(metric.guides.filter(guide => drawable(1, guide.value)).map(guide => ({...guide, x: anyX}))));
  const option = frame(
    fit(axis(X_NAMES[view.x], view.logX, 28), points().map(p => p[0])),
    fit(axis(metric.name, view.logY, 48), points().map(p => p[1])), series);
  option.legend = {type: 'scroll', top: 0, selectedMode: false};
  option.grid.top = 36;
  return option;
}

function phases(heat, lanes) {
  const option = frame(
    {...axis('ms a step', false, 26), scale: false, splitNumber: 3},
    {type: 'category', inverse: true, data: lanes.map(lane => lane.label), axisLabel: {width: 130, overflow: 'truncate'}},
    Object.entries(PHASES).map(([phase, color]) => ({
      type: 'bar', stack: 'step', name: phase, color, barMaxWidth: 24,
      data: lanes.map(lane => ({value: lane.phases[phase] || 0, lines: [lane.label, `${phase}: ${show(lane.phases[phase] || 0)} ms`]})),
    })));
  option.legend = {top: 0, itemWidth: 12, itemHeight: 10, textStyle: {fontSize: 11}};
  option.grid = {left: 4, right: 18, top: 50, bottom: 26, containLabel: true};
  return option;
}

function rhat(heat, lanes, view) {
  if (!heat.lanes.some(lane => lane.seeds.some(run => run.rhat.length > 0))) return null;
  const all = lanes.flatMap(lane => lane.seeds.flatMap(run => run.rhat));
  const ceiling = 1.2 * all.map(check => check[3]).filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 1.5);
  const series = lanes.flatMap(lane => lane.seeds.map(run => ({
    type: 'line', color: lane.colour, lineStyle: {width: 1}, showAllSymbol: true,
    data: run.rhat.map(check => ({
      value: [check[view.x], Number.isFinite(check[3]) ? check[3] : ceiling],
      symbol: check[4] ? MARKERS[lane.marker] : 'emptyCircle', symbolSize: check[4] ? 8 : 5,
      lines: [`${lane.label}, seed ${run.seed}`, `R-hat: ${show(check[3])} at step ${check[1]}`, check[4] ? 'rejuvenated' : 'not rejuvenated'],
    })),
  })));
  const thresholds = [...new Set(lanes.map(lane => lane.rhatThreshold).filter(Boolean))];
  series.push(guideLines(thresholds.map(value => ({label: 'threshold', value, x: 0}))));
  return frame(axis(X_NAMES[view.x], false, 28), axis('largest R-hat', false, 42), series);
}

function marginals(heat, lanes) {
  if (heat.exact.length === 0) return null;
  const unit = {min: 0, max: 1};
  return frame({...axis('reference', false, 28), ...unit}, {...axis('sampled', false, 42), ...unit}, [
    {type: 'line', data: [[0, 0], [1, 1]], symbol: 'none', silent: true, lineStyle: {color: '#59636e', width: 1, type: 'dashed'}},
    ...lanes.map(lane => ({
      type: 'scatter', color: lane.colour, symbol: MARKERS[lane.marker], symbolSize: 6,
      data: lane.marginals.map((estimate, i) => ({
        value: [heat.exact[i], estimate],
        lines: [heat.components[i], `reference: ${show(heat.exact[i])}`, `${lane.label}: ${show(estimate)}`],
      })),
    })),
  ]);
}

function horizon() {
  if (SPEED.lines.length === 0) return null;
  const points = SPEED.lines.flatMap(line => line.points);
  const option = frame(
    fit(axis('horizon d (actions)', true, 28), points.map(p => p[0])), fit(axis('ms a step', true, 48), points.map(p => p[1])),
    SPEED.lines.map(line => ({
      type: 'line', name: line.label, color: line.colour, symbol: MARKERS[line.marker], symbolSize: 8,
      lineStyle: {type: line.dashed ? 'dashed' : 'solid'},
      data: line.points.map(value => ({value, lines: [line.label, `d = ${value[0]}: ${show(value[1])} ms`]})),
    })));
  option.legend = {type: 'scroll', top: 0};
  option.grid.top = 36;
  return option;
}

function trend(history) {
  const commits = history.commits.map(commit => commit.replace(/^(\w{8})\w+/, '$1'));
  return frame({type: 'category', data: commits, name: 'commit', nameLocation: 'middle', nameGap: 28}, axis('ms', false, 48), [{
    type: 'line', color: '#3d4852',
    data: history.seconds.map((seconds, i) => ({value: 1e3 * seconds, lines: [commits[i], `${show(1e3 * seconds)} ms`]})),
    markLine: {
      silent: true, symbol: 'none', lineStyle: {color: '#D55E00'},
      data: history.steps.map(i => ({xAxis: i, label: {formatter: () => commits[i], position: 'insideEndTop'}})),
    },
  }]);
}

function search(heat, lanes, view) {
  const metric = heat.metrics.findIndex(one => one.name === heat.searchMetric);
  return metric < 0 ? null : curves(heat, lanes, {...view, metric, logY: false});
}

const CHARTS = {curves, search, phases, rhat, marginals};

function paint(element, option) {
  if (!option) {
    element.closest('figure').remove();
    return;
  }
  // A new chart each time, since a tooltip that is showing would go on pointing at the old series.
  const old = echarts.getInstanceByDom(element);
  if (old) {
    old.dispose();
  } else {
    new ResizeObserver(() => echarts.getInstanceByDom(element).resize()).observe(element);
  }
  echarts.init(element).setOption(option);
}

function startHeat(section) {
  const heat = HEATS[section.dataset.heat];
  const control = name => section.querySelector(`[name=${name}]`);
  heat.metrics.forEach((metric, i) => control('metric').add(new Option(metric.name, i)));
  control('metric').value = heat.metrics.findIndex(metric => metric.name === heat.samplingMetric);
  const suitAxisToMetric = () => { control('logY').checked = heat.metrics[control('metric').value].logarithmic; };
  const draw = () => {
    const view = {metric: Number(control('metric').value), x: Number(control('x').value)};
    for (const name of ['logX', 'logY', 'spread', 'seeds']) view[name] = control(name).checked;
    const lanes = heat.lanes.filter((lane, i) => section.querySelector(`[data-lane="${i}"]`).checked);
    section.querySelectorAll('[data-chart]').forEach(element => paint(element, CHARTS[element.dataset.chart](heat, lanes, view)));
  };
  control('metric').addEventListener('change', suitAxisToMetric);
  section.addEventListener('change', draw);
  suitAxisToMetric();
  draw();
}

/** Starts each element as it nears the window, so that a report of thousands of runs opens at once. */
function whenNear(selector, start) {
  const waiting = new Set(document.querySelectorAll(selector));
  const begin = element => waiting.delete(element) && start(element);
  const watcher = new IntersectionObserver(
    entries => entries.filter(entry => entry.isIntersecting).forEach(entry => begin(entry.target)), {rootMargin: '1500px'});
  waiting.forEach(element => watcher.observe(element));
  addEventListener('beforeprint', () => [...waiting].forEach(begin));
}

whenNear('[data-heat]', startHeat);
whenNear('[data-speed]', element => paint(element, element.dataset.speed === 'horizon' ? horizon() : trend(SPEED.trends[element.dataset.speed])));
