package dev.pgfn.core.internal.optimizer;

import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.Team;

/**
 * Muon's five iterations on a tall matrix T, each T ← T·P(T'T). All factors are polynomials in T'T, so they commute and
 * their products are symmetric. When T is much taller than wide, several iterations run on T'T alone.
 */
final class NewtonSchulz {
    // Rounding errors in T'T grow twelvefold an iteration, so it is formed afresh after this many.
    private static final int RESTART_AFTER = 2;
    private static final double GRAM_ASPECT = 1.5;

    private final Products products;
    private final boolean onGram;
    private final Matrix gram;
    private Matrix tall;
    private Matrix nextTall;
    private Matrix factor;
    private Matrix product;
    private Matrix spare;

    NewtonSchulz(Team team, int rows, int columns) {
        products = new Products(team);
        onGram = rows >= GRAM_ASPECT * columns;
        tall = new Matrix(rows, columns);
        nextTall = new Matrix(rows, columns);
        gram = new Matrix(columns, columns);
        factor = new Matrix(columns, columns);
        product = new Matrix(columns, columns);
        spare = new Matrix(onGram ? columns : 0, columns);
    }

    /** Holds the input, of norm at most 1, before {@link #orthogonalise}; ask again for the output after it. */
    Matrix matrix() {
        return tall;
    }

    void orthogonalise() {
        if (onGram) {
            iterate(RESTART_AFTER);
            iterate(MuonConstants.ITERATIONS - RESTART_AFTER);
        } else {
            for (int i = 0; i < MuonConstants.ITERATIONS; i++) {
                iterate(1);
            }
        }
    }

    private void iterate(int iterations) {
        products.gram(tall, gram);
        products.polynomial(gram, product);
        for (int i = 1; i < iterations; i++) {
            Matrix latest = i == 1 ? product : factor;
            products.symmetric(latest, gram, spare);
            products.symmetric(spare, latest, gram);
            products.polynomial(gram, factor);
            products.symmetric(product, factor, spare);
            Matrix free = product;
            product = spare;
            spare = free;
        }
        products.general(tall, product, nextTall);
        Matrix free = tall;
        tall = nextTall;
        nextTall = free;
    }
}
