# This project's own network. The first run fetches PyTorch through Maven, about 130 MB.
budget: 3s
seeds: 1
defaults: {optimizer: adam, width: 64, engine: pytorch}
experiments:
  - name: eight-coins
    task: budget
    methods:
      - {type: tb-variance, network: [tanh, mlp, transformer]}
