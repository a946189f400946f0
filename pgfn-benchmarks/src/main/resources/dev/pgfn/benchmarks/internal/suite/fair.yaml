# Do the paper's wins survive stronger opponents? Every method is calibrated and gets both optimizers. Under two hours.
budget: 10s
seeds: 3
defaults: {calibrate: true}
methods:
  - {type: pgfn, optimizer: [muon, adam]}
  - {type: pgfn-relay, optimizer: [muon, adam]}
  - {type: tb, optimizer: [muon, adam]}
  - {type: tb-variance, optimizer: [muon, adam]}
  - {type: at, optimizer: [muon, adam]}
  - {type: ace, optimizer: [muon, adam]}
  - {type: ls, optimizer: [muon, adam]}
  - mcmc
experiments:
  # Longer, or the methods that start slowly would have no chance of the target.
  - {name: fair-sets, task: {type: sets, size: 64, universe: 128}, budget: 30s, figures: [profile]}
  - {name: fair-selection, task: {type: selection, features: 64, rows: 64}, figures: [profile]}
  - {name: fair-ising, task: {type: ising, rows: 10, columns: 10}, figures: [profile]}
  - {name: fair-bits, task: {type: bits, length: 64}, figures: [profile]}
  - {name: fair-phylo, task: {type: phylo, taxa: 27, sites: 1000}, defaults: {block: 4}, figures: [profile]}
