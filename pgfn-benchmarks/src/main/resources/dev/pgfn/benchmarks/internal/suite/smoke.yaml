# Every method on every task, far too briefly to compare them.
budget: 20 steps
seeds: 1
warmUp: 0s
defaults: {width: 16, batch: 16, rhatWindow: 8}
methods: [pgfn, pgfn-calibrated, tb, tb-calibrated, tb-variance]
experiments:
  - task: {type: sets, size: 3, universe: 6}
  - task: {type: selection, features: 4, rows: 16}
