# Which columns explain a crop's yield. The table is simulated: only rain, nitrogen and pests matter.
budget: 3s
seeds: 2
experiments:
  - name: harvest
    task: {type: selection, data: data/harvest.csv, response: yield, ignore: [plot], holdout: 0}
    methods: [pgfn-calibrated, tb-variance, mcmc]
