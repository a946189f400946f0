# When is a learned sampler worth training? Every entrant gets the same time to tune, and the losses share one network.
budget: 20s
seeds: 5
tuning: {seeds: 1, rounds: 3}
defaults:
  network: site
  optimizer: adam
  calibrate: true
  logZ: batch
  rate: [8e-4, 2.5e-3, 8e-3, 2.5e-2, 8e-2]
  decay: [0, 0.5, 1]
  levels: [8, 16, 32, 64, 128, 256]
methods:
  - &pgfn {type: pgfn, flowRate: &flowRates [1e-3, 1e-2, 1e-1]}
  # With its log Z from the batch, it would be tb-variance.
  - &tb {type: tb, logZ: learned, flowRate: [1e-2, 1e-1, 1]}
  - tb-variance
  - at
  - ls
  - tb-replay
  - &ppo {type: ppo, flowRate: *flowRates}
  - &mcmc {type: mcmc, batch: [2, 8, 64, 512]}
  - pt
  - smc
experiments:
  - &torus
    name: hard-critical
    task: {type: ising, rows: 16, coupling: 0.4407, field: 0}
    metric: marginal_l1
    defaults: &clusters {moves: [local, cluster]}
    # wdce cannot use the site network, so it has the paper's, and a rival with the same.
    methods:
      - *pgfn
      - *tb
      - tb-variance
      - at
      - ls
      - tb-replay
      - *ppo
      - &mlp {type: wdce, network: mlp, rate: &mlpRates [1e-4, 3e-4, 1e-3, 3e-3, 1e-2], anneal: 1e6, annealCurve: linear, annealShare: 0.5}
      - {<<: *mlp, type: tb-variance, name: tb-variance-mlp, title: "Trajectory balance, variance loss with the MLP", positions: uniform}
      - *mcmc
      - pt
      - smc
  - {<<: *torus, name: hard-cold, task: {type: ising, rows: 16, coupling: 0.6, field: 0}}
  - {name: hard-glass, task: {type: glass, seed: 1000}, instancePerSeed: true, metric: marginal_l1}
  - {name: hard-potts, task: {type: potts, coupling: 1.005}, metric: marginal_l1, defaults: *clusters, referenceLimit: 10min}
  - {name: hard-g11, task: ising, dataProperty: g11, metric: marginal_l1, referenceLimit: 5min}
  - name: hard-sachs
    task: dag
    dataProperty: sachs
    metric: marginal_l1
    defaults: {network: shared, batch: 32, rate: [3e-4, 1e-3, 3e-3, 1e-2], anneal: 1000, annealShare: 0.5}
    methods: [*pgfn, *tb, tb-variance, at, ls, tb-replay, *ppo, {<<: *mcmc, anneal: [1, 1000]}, pt, smc]
  - name: hard-deceptive
    task: {type: grid, reward: deceptive, side: 128, dimensions: 2}
    metric: modes_found
    defaults: {network: mlp, batch: 16, clip: 1, rate: *mlpRates}
    methods: [*pgfn, *tb, tb-variance, {type: at, rewardWeight: [0, 0.5]}, ls, tb-replay, *ppo, *mcmc, pt, smc]
  - name: hard-calls
    task: {type: lookup, score: y, scale: 10, exponent: 3, floor: 0.001}
    dataProperty: tfbind8
    budget: 5000 calls
    defaults: {network: mlp, batch: 16, positions: uniform, rate: *mlpRates}
    methods: [*pgfn, *tb, tb-variance, at, ls, tb-replay, wdce, *ppo, *mcmc, pt, smc, uniform]
