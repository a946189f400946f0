# This project's own task and method, against two of pgfn's.
budget: 2s
seeds: 2
defaults: {optimizer: adam, width: 64}
experiments:
  - name: eight-coins
    task: {type: budget, coins: 8, projects: 4}
    methods: [tb-huber, tb, pgfn-calibrated]
