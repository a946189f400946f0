# The figures in docs/results.md, first table.
seeds: 3
experiments:
  - name: sets-64
    task: {type: sets, size: 64, universe: 128}
    budget: 30s
    target: 0.03
    methods: [pgfn, tb-calibrated]
