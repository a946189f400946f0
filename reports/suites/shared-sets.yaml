# The shared network against the two methods that do best with the MLP.
seeds: 3
budget: 30s
experiments:
  - name: sets-128
    task: {type: sets, size: 128, universe: 256}
    target: 0.015
    methods:
      - {type: tb-variance, name: shared, network: shared}
      - {type: tb-variance, optimizer: adam}
      - {type: pgfn-relay, optimizer: adam}
