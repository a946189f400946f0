# pgfn's methods on a reward that is written in Python.
budget: 10s
seeds: 2
experiments:
  - name: motif
    task: {type: program, command: [python3, reward.py], length: 6, alphabet: 4}
    methods: [{type: tb-variance, optimizer: adam, width: 128}, mcmc]
