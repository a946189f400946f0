# Trajectory balance on the hypergrid with the field's usual settings, to compare with other libraries.
seeds: 3
methods: [{type: tb, optimizer: adam, batch: 16, flowRate: 0.1, epsilon: 0.05, backward: learned}]
experiments:
  - {name: grid-8, task: {type: grid, side: 8, dimensions: 4}, budget: 4000 steps}
  - {name: grid-20, task: {type: grid, side: 20, dimensions: 4}, budget: 20000 steps}
