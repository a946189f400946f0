# When is a learned sampler worth training? Every entrant gets the same time to tune, and the losses share one network.
# The lists were chosen after trials on the first seed of the tuning.
budget: 20s
seeds: 5
# In short runs on a glass, the marginals are still as bad as at the start, while the elbo already tells the rates apart.
# The classical samplers have no elbo, so their choice goes by the error of the marginals.
tuning: {seeds: 1, rounds: 3, metric: elbo}
defaults:
  network: site
  optimizer: adam
  calibrate: true
  logZ: batch
  rate: [8e-4, 2.5e-3, 8e-3, 2.5e-2, 8e-2]
  decay: [0, 1]
  levels: [8, 16, 32, 64, 128, 256]
methods:
  - &pgfn {type: pgfn, flowRate: [3e-3, 3e-2, 3e-1]}
  # With its log Z from the batch, it would be tb-variance. Annealing moves log Z by hundreds, so its rate must be high.
  - &tb {type: tb, logZ: learned, flowRate: [1e-1, 1, 10]}
  - tb-variance
  - at
  - ls
  - tb-replay
  - &ppo {type: ppo, flowRate: [3e-3, 3e-2, 3e-1]}
  # wdce cannot use the site network, so it has the shared one, and a rival with the same.
  - &shared {type: wdce, network: shared, rate: [1e-3, 3e-3, 1e-2, 3e-2, 1e-1], anneal: 1e6, annealCurve: linear, annealShare: 0.5}
  - {<<: *shared, type: tb-variance, name: tb-variance-shared, title: "Trajectory balance, variance loss, shared network"}
  - &mcmc {type: mcmc, batch: [2, 8, 64, 512]}
  - pt
  - smc
experiments:
  - {name: hard-critical, task: {type: ising, rows: 16, coupling: 0.4407, field: 0}, metric: marginal_l1, defaults: &clusters {moves: [local, cluster]}}
  - {name: hard-cold, task: {type: ising, rows: 16, coupling: 0.6, field: 0}, metric: marginal_l1, defaults: *clusters}
  - {name: hard-glass, task: {type: glass, seed: 1000}, instancePerSeed: true, metric: marginal_l1}
  - {name: hard-potts, task: {type: potts, coupling: 1.005}, metric: marginal_l1, defaults: *clusters, referenceLimit: 10min}
  - {name: hard-g11, task: ising, dataProperty: g11, metric: marginal_l1, referenceLimit: 5min}
  - name: hard-sachs
    task: dag
    dataProperty: sachs
    metric: marginal_l1
    defaults: {network: shared, batch: 32, rate: [3e-4, 1e-3, 3e-3, 1e-2, 3e-2], anneal: 1000, annealShare: 0.5}
    methods: [*pgfn, *tb, tb-variance, at, ls, tb-replay, *ppo, {<<: *mcmc, anneal: [1, 1000]}, pt, smc]
  - name: hard-deceptive
    task: {type: grid, reward: deceptive, side: 128, dimensions: 2}
    metric: modes_found
    # The elbo would reward a sampler that stays on the plateau.
    tuning: {seeds: 1, rounds: 3, metric: marginal_l1}
    defaults: {network: mlp, batch: 16, clip: 1, rate: &mlpRates [1e-4, 3e-4, 1e-3, 3e-3, 1e-2]}
    methods:
      - &mlpPgfn {type: pgfn, flowRate: &mlpFlowRates [3e-4, 3e-3, 3e-2]}
      - &mlpTb {<<: *tb, flowRate: [1e-2, 1e-1, 1]}
      - tb-variance
      - {type: at, rewardWeight: [0, 0.5]}
      - ls
      - tb-replay
      - &mlpPpo {type: ppo, flowRate: *mlpFlowRates}
      - *mcmc
      - pt
      - smc
  - name: hard-calls
    task: {type: lookup, score: y, scale: 10, exponent: 3, floor: 0.001}
    dataProperty: tfbind8
    budget: 5000 calls
    tuning: {seeds: 1, rounds: 3}
    defaults: {network: mlp, batch: 16, positions: uniform, rate: *mlpRates}
    # With its usual 100 scans, tb-replay spends all the calls before its first update.
    methods: [*mlpPgfn, *mlpTb, tb-variance, at, ls, {type: tb-replay, scans: [1, 3, 10]}, wdce, *mlpPpo, *mcmc, pt, smc, uniform]
