# The methods that relapse in the suite fair: did its short first rounds hide a better rate?
# Here every rate runs for the whole budget, and falls to 0. That is more tuning than their rivals had.
budget: 20s
seeds: 5
instancePerSeed: true
tuning: {seeds: 1, metric: elbo}
defaults:
  optimizer: adam
  calibrate: true
  rate: [1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2]
  flowRate: [3e-4, 3e-3, 3e-2]
  decay: 1
methods: [pgfn]
experiments:
  - {name: relapse-sets, task: {type: sets, size: 64, universe: 128}}
  - {name: relapse-selection, task: {type: selection, features: 64, rows: 64}, defaults: {positions: uniform}}
  - &lattice
    name: relapse-ising
    task: {type: ising, rows: 10, columns: 10}
    instancePerSeed: false
    defaults: {positions: uniform}
    methods: [pgfn, subtb]
  - {<<: *lattice, name: relapse-ising-300, task: {type: ising, rows: 15, columns: 20}}
