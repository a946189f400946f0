# Which columns explain a crop's yield. The table is simulated: only rain, nitrogen and pests matter.
# With so few columns, mcmc gives the inclusion probabilities soonest; the network adds log Z and independent samples.
budget: 3s
seeds: 2
experiments:
  - name: harvest
    task: {type: selection, data: data/harvest.csv, response: yield, ignore: [plot], holdout: 0}
    methods: [{type: tb-variance, network: shared}, mcmc]
