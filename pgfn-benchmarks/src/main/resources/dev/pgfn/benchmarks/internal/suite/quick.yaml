# A first look, in under four minutes on two cores. Every method has the paper's settings.
seeds: 3
methods: [pgfn, tb, at, ace, ls]
experiments:
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
    budget: 3s
  - name: selection-16
    task: {type: selection, features: 16, rows: 64}
    budget: 2s
