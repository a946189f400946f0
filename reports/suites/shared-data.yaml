# The shared network on large tasks, with one set of settings for each kind. Put the published data files beside it.
seeds: 3
budget: 60s
defaults: {network: shared}
experiments:
  - {name: lattice, task: {type: ising, rows: 30, order: append}, budget: 10s, methods: [tb-variance]}
  - {name: G11, task: {type: ising, data: G11.txt, order: append}, budget: 30s, knownBest: 564, methods: [tb-variance]}
  - name: sachs
    task: {type: dag, data: sachs.tsv, graph: sachs-consensus.tsv}
    methods: [{type: tb-variance, batch: 32, rate: 3e-3, anneal: 1000}]
  - name: diabetes64
    task: {type: selection, data: diabetes64.csv, response: y, holdout: 0, order: append}
    methods: [tb-variance]
  - name: DS1
    task: {type: phylo, data: DS1.fasta, temperature: 2}
    knownBest: 4026
    methods: &trees [{type: tb-variance, batch: 16, anneal: 4}]
  - {name: DS2, task: {type: phylo, data: DS2.fasta, temperature: 2}, knownBest: 6223, methods: *trees}
  - {name: DS5, task: {type: phylo, data: DS5.fasta, temperature: 0.5}, knownBest: 1491, methods: *trees}
