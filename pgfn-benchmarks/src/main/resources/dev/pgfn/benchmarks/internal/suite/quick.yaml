# A first look, in under four minutes on two cores.
budget: 4s
seeds: 3
methods: [pgfn, pgfn-calibrated, tb, tb-calibrated, tb-variance]
experiments:
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
  - name: selection-16
    task: {type: selection, features: 16, rows: 64}
    budget: 3s
