# The suite `fair` on TFBind8. Put tfbind8.tsv.gz beside this file.
budget: 20s
seeds: 5
tuning: {seeds: 1, budget: 8s, metric: elbo}
defaults: {optimizer: adam, calibrate: true, positions: uniform}
methods:
  - {type: pgfn, rate: [1e-3, 3e-3], flowRate: [1e-3, 1e-2]}
  - {type: pgfn-relay, rate: [1e-3, 3e-3], flowRate: [1e-3, 1e-2]}
  - {type: db, rate: [1e-3, 3e-3], flowRate: [1e-3, 1e-2]}
  - {type: subtb, rate: [1e-3, 3e-3], flowRate: [1e-3, 1e-2]}
  - {type: tb, rate: [1e-3, 3e-3], flowRate: [1e-2, 1e-1]}
  - {type: tb-variance, rate: [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: at, logZ: batch, rate: [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: ace, logZ: batch, rate: [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: ls, logZ: batch, rate: [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: sa, logZ: batch, rate: [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: pc, rate: [1e-3, 3e-3], flowRate: [1e-3, 1e-2]}
  - {type: mam, rate: [1e-3, 3e-3], flowRate: [5e-4, 5e-3]}
  - {type: mcmc, block: [1, 2, 4, 8]}
experiments:
  - name: fair-tfbind8
    task: {type: lookup, data: tfbind8.tsv.gz, score: y, scale: 10, exponent: 3, floor: 0.001}
