# The paper's experiments with its settings, under every choice that it leaves open, and beside the strongest baseline.
budget: 30s
seeds: 5
instancePerSeed: true
methods:
  - &ours pgfn
  - &short {type: pgfn, name: pgfn-window-8, title: "Particle GFlowNet, window of 8", rhatWindow: 8}
  - &calibrated pgfn-calibrated
  - &both {type: pgfn-calibrated, name: pgfn-calibrated-window-8, title: "Particle GFlowNet, calibrated, window of 8", rhatWindow: 8}
  - tb
  - tb-calibrated
  - &strongest {type: tb-variance, title: "Trajectory balance, variance loss with Adam", optimizer: adam}
experiments:
  - name: sets-32
    task: {type: sets, size: 32, universe: 64}
    figures: [figure-4a, figure-8]
    # Only here does a check of R-hat ever keep the particles, so only here does it matter whether the window slides.
    methods:
      - *ours
      - *short
      - {type: pgfn, name: pgfn-sliding, title: "Particle GFlowNet, sliding window", rhatSlides: true}
      - *calibrated
      - *both
      - {type: pgfn-calibrated, name: pgfn-calibrated-sliding, title: "Particle GFlowNet, calibrated, sliding window", rhatSlides: true}
      - tb
      - tb-calibrated
      - at
      - ace
      - *strongest
  - name: sets-64
    task: {type: sets, size: 64, universe: 128}
    budget: 60s
    figures: [figure-4a, figure-8, figure-9a]
    methods:
      - *ours
      - *short
      - *calibrated
      - *both
      - tb
      - tb-calibrated
      - at
      - &at {type: at, name: at-calibrated, title: "Adaptive Teachers, calibrated", calibrate: true}
      - ace
      - &ace {type: ace, name: ace-calibrated, title: "ACE, calibrated", calibrate: true}
      - ls
      - sa
      - *strongest
  - name: sets-128
    task: {type: sets, size: 128, universe: 256}
    budget: 45s
    figures: [figure-8]
    methods: &explorers [*ours, *short, *calibrated, *both, tb, tb-calibrated, at, ace, *strongest]
  # At its pace in sets-128, tb needs up to 200 s to reach its goal.
  - name: sets-128-long
    task: {type: sets, size: 128, universe: 256}
    budget: 240s
    figures: [figure-4a]

  # The paper's metric is noisy here, and the seeds 1 to 5 left its verdicts open, so 25 others judge the two ends.
  - &manySeeds
    name: selection-16-more-seeds
    seeds: [6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30]
    task: &fewRows {type: selection, features: 64, rows: 16, likelihood: direct}
    figures: [figure-4b, figure-9b]
    methods: &calibratedExplorers [*ours, *short, *calibrated, *both, tb, tb-calibrated, at, *at, ace, *ace, *strongest]
  - {name: selection-16, task: *fewRows, figures: [figure-8], methods: *calibratedExplorers}
  - {name: selection-64, task: {type: selection, features: 64, rows: 64, likelihood: direct}, figures: [figure-8], methods: *explorers}
  - {name: selection-256, task: &manyRows {type: selection, features: 64, rows: 256, likelihood: direct}, figures: [figure-8], methods: *explorers}
  - <<: *manySeeds
    name: selection-256-more-seeds
    task: *manyRows
    figures: [figure-4b]
    methods: [*ours, *short, *calibrated, *both, tb, tb-calibrated, *strongest]

  # Long enough for a slow machine too to fill the R-hat window of 512 steps more than once.
  # Its rule was written with the seeds 1 to 5 in view, so others judge it.
  - name: rejuvenation
    seeds: [6, 7, 8, 9, 10]
    task: {type: sets, size: 64, universe: 128}
    budget: 60s
    figures: [figure-5]
    methods:
      - *ours
      - *short
      - {type: pgfn, name: pgfn-threshold-2, title: "Particle GFlowNet, threshold 2", rhatThreshold: 2}
      - {type: pgfn, name: pgfn-never, title: "Particle GFlowNet, no rejuvenation", rhatThreshold: .inf}
      - *calibrated
      - *both
      - {type: pgfn-calibrated, name: pgfn-calibrated-never, title: "Particle GFlowNet, calibrated, no rejuvenation", rhatThreshold: .inf}

  # A lattice has no random part, so its seeds share one instance.
  - {name: ising-100, task: {type: ising, rows: 10, columns: 10}, instancePerSeed: false, figures: [figure-6a, figure-8]}
  - {name: ising-300, task: {type: ising, rows: 15, columns: 20}, instancePerSeed: false, budget: 60s, figures: [figure-6a, figure-8]}
  - name: ising-900
    task: {type: ising, rows: 30, columns: 30}
    instancePerSeed: false
    budget: 60s
    figures: [figure-6a, figure-8]
    methods: *explorers

  - {name: bits-64, task: {type: bits, length: 64}, figures: [figure-6b]}
  # Tempering takes minutes on long strings, and elbo ranks the samplers without it.
  - {name: bits-128, task: {type: bits, length: 128}, reference: none, figures: [figure-6b]}
  - {name: bits-256, task: {type: bits, length: 256}, reference: none, budget: 45s, figures: [figure-6b]}

  # Ours: the same pair with the shared network and Adam, tuned alike to sample well. No verdict rests on these.
  - &lattice
    name: ising-100-shared
    task: {type: ising, rows: 10, columns: 10}
    instancePerSeed: false
    budget: 10s
    tuning: {seeds: 1, rounds: 3, metric: elbo}
    defaults: {network: shared, rate: [1e-3, 3e-3, 1e-2, 3e-2, 1e-1]}
    figures: [figure-6a-ours]
    methods:
      - {type: pgfn, title: "Particle GFlowNet, our shared network", flowRate: [1e-3, 1e-2, 1e-1]}
      - {type: tb-calibrated, title: "Trajectory balance, calibrated, our shared network", flowRate: [1e-2, 1e-1, 1]}
  - {<<: *lattice, name: ising-300-shared, task: {type: ising, rows: 15, columns: 20}}
  - {<<: *lattice, name: ising-900-shared, task: {type: ising, rows: 30, columns: 30}}
  - &strings {<<: *lattice, name: bits-64-shared, task: {type: bits, length: 64}, instancePerSeed: true, figures: [figure-6b-ours]}
  - {<<: *strings, name: bits-128-shared, task: {type: bits, length: 128}, reference: none}
  - {<<: *strings, name: bits-256-shared, task: {type: bits, length: 256}, reference: none}

  # With a block of 1 the chain cannot move. 4 is max(3, ceil(ln d)).
  # From the paper's own start, pgfn needs about 3,000 steps to beat guessing. A fast core takes them in half this budget.
  - name: phylo
    task: {type: phylo, taxa: 27, sites: 1000}
    budget: 180s
    figures: [figure-7]
    methods:
      - {type: pgfn, rhatWindow: [512, 8], block: [1, 4]}
      - {type: pgfn-calibrated, rhatWindow: [512, 8], block: [1, 4]}
      - tb
      - tb-calibrated
      - at
      - *at
      - ace
      - *ace
      - *strongest
