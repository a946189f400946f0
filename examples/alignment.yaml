# Parsimonious trees for a simulated alignment. On ten taxa mcmc does as well; it needs a block of 3 or more to move.
budget: 3s
seeds: 2
experiments:
  - name: birds
    task: {type: phylo, data: data/birds.fasta, temperature: 2}
    methods: [{type: tb-variance, network: shared, batch: 16, anneal: 4}, {type: mcmc, block: 3}]
