# A first look, within three minutes.
seeds: 2
experiments:
  # The paper's race on its smallest sets, with the paper's settings.
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
    budget: 6s
    methods: [pgfn, tb, at, ace, ls]
  # A posterior that is learned well within seconds.
  - name: selection-16
    task: {type: selection, features: 16, rows: 64}
    budget: 2s
    methods: [{type: tb-variance, optimizer: adam, width: 64, rate: 3e-3}, mcmc]
