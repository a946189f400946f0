# The suite `fair` on TFBind8. Put tfbind8.tsv.gz beside this file.
budget: 20s
seeds: 5
tuning: {seeds: 1, budget: 8s, metric: elbo}
defaults: {optimizer: adam, calibrate: true, positions: uniform}
methods:
  - {type: pgfn, rate: &rates [3e-4, 1e-3, 3e-3, 1e-2]}
  - {type: pgfn-relay, rate: *rates}
  - {type: db, rate: *rates}
  - {type: subtb, rate: *rates}
  - {type: tb, flowRate: 0.1, rate: *rates}
  - {type: tb-variance, rate: *rates}
  - {type: at, logZ: batch, rate: *rates}
  - {type: ace, logZ: batch, rate: *rates}
  - {type: ls, logZ: batch, rate: *rates}
  - {type: sa, logZ: batch, rate: *rates}
  - {type: pc, rate: *rates}
  - {type: mam, rate: *rates}
  - {type: mcmc, block: [1, 2, 4, 8]}
experiments:
  - name: fair-tfbind8
    task: {type: lookup, data: tfbind8.tsv.gz, score: y, scale: 10, exponent: 3, floor: 0.001}
