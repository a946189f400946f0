# The shared network on tasks that the MLP cannot learn in minutes. Each method gets two tries at its settings.
budget: 30s
heap: 3g
seeds: 5
instancePerSeed: true
tuning: {seeds: 1, budget: 8s, metric: elbo}
defaults: {network: shared}
methods:
  - &pgfn {type: pgfn, rate: [3e-3, 1e-2]}
  - &db {type: db, rate: [3e-3, 1e-2]}
  - &variance {type: tb-variance, rate: [3e-3, 1e-2]}
  - {type: mcmc, block: [1, 4]}
experiments:
  - {name: shared-sets, task: {type: sets, size: 128, universe: 256}}
  - {name: shared-ising, task: {type: ising, rows: 30, columns: 30}, instancePerSeed: false, metric: marginal_l1}
  - name: shared-phylo
    task: {type: phylo, taxa: 27, sites: 1000}
    metric: marginal_l1
    defaults: {block: 4}
    methods: [*pgfn, *db, *variance, {type: mcmc, block: [4, 8]}]
  - {name: shared-dag, task: {type: dag, nodes: 11, rows: 100}}
