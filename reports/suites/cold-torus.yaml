# Does replay with cluster moves keep both modes of a cold torus? All have the paper's MLP and the settings of Carter et al.
# A lost mode costs a kl of 0.69.
budget: 10min
seeds: 1
defaults: {optimizer: adam, batch: 128, clip: 1, flowRate: 0.1, positions: uniform, anneal: 1e6, annealCurve: linear, annealShare: 0.5}
methods: [tb, {type: tb, name: tb-batch, logZ: batch}, {type: tb-replay, moves: cluster}]
experiments:
  - {name: torus-12, task: {type: ising, rows: 12, coupling: 0.6, field: 0}, metric: kl}
  - {name: torus-16, task: {type: ising, rows: 16, coupling: 0.6, field: 0}, metric: kl}
