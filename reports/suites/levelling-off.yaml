# Why does the Particle GFlowNet level off above the noise floor? Each entrant differs from the first in one setting.
# The budgets were chosen with the seed 101 in view, so other seeds are reported.
seeds: 5
instancePerSeed: true
defaults: {optimizer: adam, calibrate: true}
experiments:
  - name: one-change
    task: {type: sets, size: 32, universe: 64}
    budget: 20000 steps
    metric: kl
    methods:
      - pgfn
      - &uniform {type: pgfn, name: uniform-depths, title: "Uniform depths (ours)", depth: uniform}
      - {type: pgfn, name: exact-particles, title: "Particles from the target", particles: target}
      - {type: pgfn, name: slow-flow, title: "A flow rate of 0.001", flowRate: 1e-3}
      - {type: pgfn, name: narrow, title: "A width of 64", width: 64}
      - {type: pgfn, name: wide, title: "A width of 384", width: 384}
  # The change that helped there, against the clock and on sets twice as large.
  - name: uniform-depths
    task: {type: sets, size: 64, universe: 128}
    budget: 60s
    metric: kl
    methods: [pgfn, *uniform, tb-variance]
