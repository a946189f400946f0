# Parsimonious trees for a simulated alignment. A chain over trees needs a block of 3 or more to move.
budget: 3s
seeds: 2
defaults: {block: 3}
experiments:
  - name: birds
    task: {type: phylo, data: data/birds.fasta}
    methods: [pgfn-calibrated, tb-variance, mcmc]
