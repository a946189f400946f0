# Which method samples best with the paper's MLP, when all get Adam, a good start and the same time to tune?
# Bits and TFBind8 hardly tell the methods apart, and are left out.
budget: 20s
seeds: 5
instancePerSeed: true
# The classical samplers have no elbo, so their choice goes by the error of the marginals.
tuning: {seeds: 1, rounds: 3, metric: elbo}
defaults:
  optimizer: adam
  calibrate: true
  logZ: batch
  rate: [1e-4, 3e-4, 1e-3, 3e-3, 1e-2, 3e-2]
  decay: [0, 1]
  levels: [2, 4, 8, 16, 32, 64, 128]
methods:
  - &pgfn {type: pgfn, flowRate: &flowRates [3e-4, 3e-3, 3e-2]}
  - &depths {<<: *pgfn, name: pgfn-uniform, title: "Particle GFlowNet, our uniform depths", depth: uniform}
  - &relay {type: pgfn-relay, flowRate: *flowRates}
  # The control: it has the loss of pgfn, and no particles.
  - &db {type: db, flowRate: *flowRates}
  - &subtb {type: subtb, flowRate: *flowRates}
  # With its log Z from the batch, it would be tb-variance.
  - &tb {type: tb, logZ: learned, flowRate: [3e-2, 3e-1, 3]}
  - tb-variance
  - at
  - ace
  - ls
  - sa
  - &mcmc {type: mcmc, batch: [2, 8, 64, 512]}
  - pt
experiments:
  - {name: fair-sets, task: {type: sets, size: 64, universe: 128}, target: 0.03, figures: [profile]}
  - &sequence
    name: fair-selection
    task: {type: selection, features: 64, rows: 64}
    metric: marginal_l1
    target: 0.03
    defaults: {positions: uniform}
    figures: [profile]
    methods:
      - *pgfn
      - *depths
      - *relay
      - *db
      - *subtb
      - *tb
      - tb-variance
      - at
      - ace
      - ls
      - sa
      - {type: pc, flowRate: *flowRates}
      - {type: mam, flowRate: *flowRates}
      - *mcmc
      - pt
  - &lattice
    <<: *sequence
    name: fair-ising
    task: {type: ising, rows: 10, columns: 10}
    instancePerSeed: false
    defaults: {positions: uniform, moves: [local, cluster]}
  # A long horizon, where particles save the most. It is scored from too few samples for the others' target.
  - {<<: *lattice, name: fair-ising-300, task: {type: ising, rows: 15, columns: 20}, target: 0.06}
  # With a block under 3 the particles cannot move.
  - name: fair-phylo
    task: {type: phylo, taxa: 27, sites: 1000}
    metric: marginal_l1
    target: 0.03
    figures: [profile]
    methods: [{<<: *pgfn, block: 4}, {<<: *depths, block: 4}, {<<: *relay, block: 4}, *db, *subtb, *tb, tb-variance, at, ace, ls, sa, *mcmc, pt]
  # The field's usual settings, for every method that has them.
  - name: fair-grid
    task: {type: grid, side: 8, dimensions: 4}
    instancePerSeed: false
    metric: marginal_l1
    target: 0.03
    defaults: {batch: 16, backward: learned, epsilon: 0.05}
    figures: [profile]
  - name: fair-dag
    task: {type: dag, nodes: 5, rows: 100}
    metric: marginal_l1
    target: 0.03
    defaults: {epsilon: 0.1}
    figures: [profile]
