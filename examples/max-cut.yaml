# The Petersen graph, whose largest cut has 12 of its 15 edges.
budget: 2s
seeds: 2
experiments:
  - name: petersen
    task: {type: ising, data: data/petersen.txt}
    knownBest: 12
    methods: [pgfn-calibrated, tb-variance, mcmc]
