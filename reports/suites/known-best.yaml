# The figures in docs/results.md on published instances. Put DS1.fasta and G11.txt beside this file.
budget: 20s
seeds: 1
methods:
  - pgfn
  - tb
  - at
  - ace
  - ls
  - {type: tb-variance, optimizer: adam}
  - {type: pgfn-relay, optimizer: adam}
  - mcmc
experiments:
  # With a block of 1 the chains cannot move. 4 is max(3, ceil(ln d)).
  - {name: ds1, task: {type: phylo, data: DS1.fasta}, defaults: {block: 4}, knownBest: 4026}
  - {name: g11, task: {type: ising, data: G11.txt}, knownBest: 564}
