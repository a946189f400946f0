# The Petersen graph, whose largest cut has 12 of its 15 edges. On a graph this small, mcmc finds that at once.
budget: 2s
seeds: 2
experiments:
  - name: petersen
    task: {type: ising, data: data/petersen.txt}
    knownBest: 12
    methods: [{type: tb-variance, network: shared}, {type: pgfn, network: shared}, mcmc]
