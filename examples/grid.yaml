# The hypergrid, with the field's usual settings.
budget: 5s
seeds: 2
defaults: {optimizer: adam, batch: 16, backward: learned, epsilon: 0.05}
experiments:
  - name: grid
    task: {type: grid, side: 12, dimensions: 2}
    methods: [{type: tb, flowRate: 0.1}, {type: subtb, flowRate: 1e-3}, mcmc]
