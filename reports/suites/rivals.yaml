# Does every rival reach the noise floor, and stay there, once its log Z keeps up?
budget: 4000 steps
seeds: 3
warmUp: 0s
defaults: {optimizer: adam, logZ: batch}
experiments:
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
    methods: [tb, at, ace, ls, sa]
