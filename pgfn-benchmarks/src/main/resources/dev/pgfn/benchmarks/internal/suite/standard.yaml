# The field's standard tasks, with its usual settings: Adam at 1e-3, log Z at 0.1 and a learned backward policy.
budget: 30s
seeds: 3
defaults: {optimizer: adam, batch: 16, backward: learned, epsilon: 0.05}
methods:
  - {type: tb, flowRate: 0.1}
  - tb-variance
  - {type: db, flowRate: 1e-3, calibrate: true}
  - {type: subtb, flowRate: 1e-3, calibrate: true}
  - {type: at, flowRate: 0.1, rewardWeight: 0}
  - {type: ls, flowRate: 0.1}
  - pgfn-calibrated
  - mcmc
experiments:
  - {name: grid-64x2, task: {type: grid, side: 64, dimensions: 2}}
  - {name: grid-8x4, task: {type: grid, side: 8, dimensions: 4}}
  - {name: grid-20x4, task: {type: grid, side: 20, dimensions: 4}, budget: 90s}
  # The log rewards of graphs lie far below 0, where a learned log Z would take thousands of steps to follow.
  - name: dag-5
    task: {type: dag, nodes: 5, rows: 100}
    defaults: {batch: 64, backward: uniform, logZ: batch, epsilon: 0.1}
