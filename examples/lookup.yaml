# A made-up binding score for each of the 1,024 DNA sequences of five letters.
budget: 3s
seeds: 2
defaults: {optimizer: adam}
experiments:
  - name: binding
    task: {type: lookup, data: data/binding.csv, scale: 10, exponent: 3, floor: 0.001}
    methods: [tb-variance, pgfn-calibrated, mcmc]
