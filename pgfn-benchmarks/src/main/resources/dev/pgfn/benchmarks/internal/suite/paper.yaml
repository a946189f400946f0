# The paper's experiments, at its sizes and with its settings, in about three hours.
budget: 30s
seeds: 3
methods: [pgfn, tb, at, ace, ls]
experiments:
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
    figures: [figure-4a, figure-8, figure-9a]
  - name: sets-64
    task: {type: sets, size: 64, universe: 128}
    methods: [pgfn, tb, at, ace, ls, sa]
    figures: [figure-4a, figure-8, figure-9a]
  - name: sets-128
    task: {type: sets, size: 128, universe: 256}
    budget: 45s
    figures: [figure-4a, figure-8, figure-9a]

  - name: selection-16
    task: {type: selection, features: 64, rows: 16, likelihood: direct}
    figures: [figure-4b, figure-8, figure-9b]
  - name: selection-64
    task: {type: selection, features: 64, rows: 64, likelihood: direct}
    figures: [figure-4b, figure-8, figure-9b]
  - name: selection-256
    task: {type: selection, features: 64, rows: 256, likelihood: direct}
    figures: [figure-4b, figure-8, figure-9b]

  # Longer, so that a slow machine too fills the R-hat window of 512 steps more than once.
  - name: rejuvenation
    task: {type: sets, size: 64, universe: 128}
    budget: 60s
    methods:
      - pgfn
      - {type: pgfn, name: pgfn-threshold-2, title: "Particle GFlowNet, threshold 2", rhatThreshold: 2}
      - {type: pgfn, name: pgfn-never, title: "Particle GFlowNet, no rejuvenation", rhatThreshold: .inf}
    figures: [figure-5]

  - {name: ising-100, task: {type: ising, rows: 10, columns: 10}, figures: [figure-6a]}
  - {name: ising-300, task: {type: ising, rows: 15, columns: 20}, figures: [figure-6a]}
  - {name: ising-900, task: {type: ising, rows: 30, columns: 30}, budget: 60s, figures: [figure-6a]}

  - {name: bits-64, task: {type: bits, length: 64}, figures: [figure-6b]}
  - {name: bits-128, task: {type: bits, length: 128}, figures: [figure-6b]}
  - {name: bits-256, task: {type: bits, length: 256}, budget: 45s, figures: [figure-6b]}

  # With the paper's block of 1 the chain cannot move. 4 is max(3, ceil(ln d)).
  - name: phylo
    task: {type: phylo, taxa: 27, sites: 1000}
    methods: [pgfn, {type: pgfn, name: pgfn-block, title: "Particle GFlowNet, block of 4", block: 4}, tb, at, ace, ls]
    figures: [figure-7]
