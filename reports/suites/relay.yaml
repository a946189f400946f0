# pgfn-relay against the two methods that it is made of. Its rule was chosen on the instance seeds 1 and 2; these are 0.
seeds: 3
defaults: {optimizer: adam}
methods: [pgfn, tb-variance, pgfn-relay]
budget: 4s
experiments:
  - {name: sets-64, task: {type: sets, size: 64, universe: 128}, budget: 30s}
  - {name: sets-128, task: {type: sets, size: 128, universe: 256}, budget: 30s}
  - {name: selection, task: {type: selection, features: 64, rows: 64}}
  - {name: ising-100, task: {type: ising, rows: 10}}
  - {name: bits-64, task: {type: bits, length: 64}}
  - {name: phylo, task: {type: phylo, taxa: 20}, defaults: {block: 3}}
