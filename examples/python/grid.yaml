# Trajectory balance in PyTorch against pgfn's own, with the same settings and number of steps.
budget: 4000 steps
seeds: 3
experiments:
  - name: grid
    task: {type: grid, side: 8, dimensions: 4}
    # A program gives samples and their probabilities, but no policy to enumerate, so it has no tv.
    metric: kl
    samplingMetric: kl
    methods:
      - {type: tb, optimizer: adam, batch: 16, rate: 1e-3, flowRate: 0.1, epsilon: 0.05, backward: learned}
      - type: program
        name: tb-pytorch
        command: [python3, trajectory_balance.py]
        settings: {batch: 16, rate: 1e-3, logZRate: 0.1, epsilon: 0.05, width: 256}
