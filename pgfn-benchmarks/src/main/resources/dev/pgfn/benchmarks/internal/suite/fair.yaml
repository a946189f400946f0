# Which method samples best when all get Adam, a good start and the best of the same four learning rates?
budget: 20s
seeds: 5
instancePerSeed: true
# mcmc has no elbo, so its choice goes by the error of the marginals.
tuning: {seeds: 1, budget: 8s, metric: elbo}
defaults: {optimizer: adam, calibrate: true}
methods:
  - &pgfn {type: pgfn, rate: &rates [3e-4, 1e-3, 3e-3, 1e-2]}
  - &relay {type: pgfn-relay, rate: *rates}
  # The control: it has the loss of pgfn, and no particles.
  - &db {type: db, rate: *rates}
  - &subtb {type: subtb, rate: *rates}
  - &tb {type: tb, flowRate: 0.1, rate: *rates}
  - &variance {type: tb-variance, rate: *rates}
  - &at {type: at, logZ: batch, rate: *rates}
  - &ace {type: ace, logZ: batch, rate: *rates}
  - &ls {type: ls, logZ: batch, rate: *rates}
  - &sa {type: sa, logZ: batch, rate: *rates}
  - &mcmc {type: mcmc, block: [1, 2, 4, 8]}
experiments:
  - {name: fair-sets, task: {type: sets, size: 64, universe: 128}, target: 0.03, figures: [profile]}
  - &sequence
    name: fair-selection
    task: {type: selection, features: 64, rows: 64}
    metric: marginal_l1
    target: 0.03
    defaults: {positions: uniform}
    figures: [profile]
    methods: &forSequences
      - *pgfn
      - *relay
      - *db
      - *subtb
      - *tb
      - *variance
      - *at
      - *ace
      - *ls
      - *sa
      - {type: pc, rate: *rates}
      - {type: mam, rate: *rates}
      - *mcmc
  - {<<: *sequence, name: fair-ising, task: {type: ising, rows: 10, columns: 10}, instancePerSeed: false}
  # A long horizon, where particles save the most. It is scored from too few samples for the others' target.
  - {<<: *sequence, name: fair-ising-300, task: {type: ising, rows: 15, columns: 20}, instancePerSeed: false, target: 0.06}
  # The uniform policy already samples this target about as well as can be measured, so it is left out of the profile.
  - {name: fair-bits, task: {type: bits, length: 64}, defaults: {positions: uniform}, methods: *forSequences}
  # With a block under 3 the chains cannot move.
  - name: fair-phylo
    task: {type: phylo, taxa: 27, sites: 1000}
    metric: marginal_l1
    target: 0.03
    defaults: {block: 4}
    figures: [profile]
    methods: [*pgfn, *relay, *db, *subtb, *tb, *variance, *at, *ace, *ls, *sa, {type: mcmc, block: [3, 4, 6, 8]}]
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
