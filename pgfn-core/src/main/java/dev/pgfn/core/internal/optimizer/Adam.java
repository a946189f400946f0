package dev.pgfn.core.internal.optimizer;

import dev.pgfn.core.internal.kernel.AdamStep;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Team;

/** Adam (Kingma and Ba, 2015), plain or with Nesterov momentum. It costs one pass over the weights. */
public final class Adam implements UpdateRule, Team.Job {
    private final Team team;
    private final Matrix weights;
    private final Matrix gradient;
    private final Matrix mean;
    private final Matrix square;
    private final double rate;
    private final boolean nesterov;
    private long steps;
    private AdamStep step = new AdamStep(0, 0, 0);

    public Adam(Team team, Matrix weights, Matrix gradient, double rate, boolean nesterov) {
        this.team = team;
        this.weights = weights;
        this.gradient = gradient;
        this.mean = new Matrix(weights.rows, weights.columns);
        this.square = new Matrix(weights.rows, weights.columns);
        this.rate = rate;
        this.nesterov = nesterov;
    }

    @Override
    public void apply() {
        step = AdamStep.at(++steps, rate, nesterov);
        team.run(this);
    }

    @Override
    public void run(int member, Kernels kernels) {
        int from = weights.at(team.share(member, weights.rows, Matrix.TILE_ROWS));
        int to = weights.at(team.share(member + 1, weights.rows, Matrix.TILE_ROWS));
        kernels.adam(step, weights.data, gradient.data, mean.data, square.data, from, to);
    }
}
