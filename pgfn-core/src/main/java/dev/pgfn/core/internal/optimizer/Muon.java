package dev.pgfn.core.internal.optimizer;

import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Team;

/** Muon (Jordan et al., 2024), as optax defines it. Nearly all of its cost is {@link NewtonSchulz}. */
public final class Muon implements UpdateRule {
    private final Team team;
    private final Matrix weights;
    private final Matrix gradient;
    private final Matrix momentum;
    private final NewtonSchulz orthogonaliser;
    private final boolean wide;
    private final float rate;
    private final double[] rowSquares;
    private final Team.Job direction = this::direction;
    private final Team.Job normalise = this::normalise;
    private final Team.Job descend = this::descend;
    private long steps;
    private float inverseNorm;

    /** The rate must already allow for the layer's shape: see {@link MuonConstants#rate}. */
    public Muon(Team team, Matrix weights, Matrix gradient, double rate) {
        this.team = team;
        this.weights = weights;
        this.gradient = gradient;
        this.momentum = new Matrix(weights.rows, weights.columns);
        this.wide = weights.columns > weights.rows;
        this.orthogonaliser = new NewtonSchulz(
                team, Math.max(weights.rows, weights.columns), Math.min(weights.rows, weights.columns));
        this.rate = (float) rate;
        this.rowSquares = new double[weights.rows];
    }

    @Override
    public void apply() {
        steps++;
        team.run(direction);
        double squares = 0;
        for (double row : rowSquares) {
            squares += row;
        }
        inverseNorm = (float) (1 / (Math.sqrt(squares) + MuonConstants.EPSILON));
        team.run(normalise);
        orthogonaliser.orthogonalise();
        team.run(descend);
    }

    /** Updates the momentum, and leaves the Nesterov direction where the gradient was. */
    private void direction(int member, Kernels kernels) {
        float momentumScale = (float) MuonConstants.momentumScale(steps);
        float gradientScale = (float) MuonConstants.gradientScale(steps);
        float[] g = gradient.data;
        for (int row = firstRow(member), end = firstRow(member + 1); row < end; row++) {
            int from = gradient.at(row);
            int to = from + gradient.paddedColumns;
            kernels.combine(
                    (float) MuonConstants.DECAY,
                    momentum.data,
                    (float) (1 - MuonConstants.DECAY),
                    g,
                    momentum.data,
                    from,
                    to);
            kernels.combine(momentumScale, momentum.data, gradientScale, g, g, from, to);
            rowSquares[row] = kernels.dot(g, from, g, from, gradient.paddedColumns);
        }
    }

    private void normalise(int member, Kernels kernels) {
        int from = firstRow(member);
        int to = firstRow(member + 1);
        Matrix tall = orthogonaliser.matrix();
        float[] into = wide ? gradient.data : tall.data;
        kernels.combine(inverseNorm, gradient.data, 0, gradient.data, into, gradient.at(from), gradient.at(to));
        if (wide) {
            gradient.transposeInto(tall, from, to, 0, gradient.columns);
        }
    }

    private void descend(int member, Kernels kernels) {
        int from = firstRow(member);
        int to = firstRow(member + 1);
        Matrix tall = orthogonaliser.matrix();
        if (wide) {
            tall.transposeInto(gradient, 0, tall.rows, from, to);
        }
        int at = weights.at(from);
        kernels.addScaled(-rate, wide ? gradient.data : tall.data, at, weights.data, at, weights.at(to) - at);
        gradient.clearRows(from, to);
    }

    private int firstRow(int member) {
        return team.share(member, weights.rows, Matrix.LINE);
    }
}
