# Which of five measurements of a greenhouse act on which. The table is simulated from the known graph.
budget: 5s
seeds: 2
defaults: {optimizer: adam, epsilon: 0.1}
experiments:
  - name: greenhouse
    task: {type: dag, data: data/greenhouse.csv, graph: data/greenhouse-edges.csv}
    methods: [{type: tb-variance, name: tb-variance-shared, network: shared, anneal: 100, annealSteps: 300, epsilon: 0}, tb-variance, mcmc]
