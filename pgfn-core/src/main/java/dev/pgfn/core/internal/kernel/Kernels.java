package dev.pgfn.core.internal.kernel;

/**
 * The arithmetic of the {@code vector} engine. An instance belongs to one thread. Every sum is taken in a fixed order,
 * so results do not depend on when the JIT compiles a kernel.
 */
public interface Kernels {
    /** The slope of the leaky ReLU below zero. */
    float LEAK = 0.01f;

    /** Added and taken away again, this turns a decayed moment into zero before it becomes a slow subnormal. */
    float FLUSH = 1e-25f;

    /** Sets rows of c, from a multiple of 4 on, to those of a·b, or adds those to them. */
    void multiply(Matrix a, Panels b, Matrix c, int from, int to, boolean adds);

    /** Adds to rows of c, from a multiple of 4 on, those of a'·b. */
    void addTransposedProduct(Panels a, Panels b, Matrix c, int from, int to);

    /** Sets the 16 × 16 blocks of c that are on or above its diagonal to those of a'·b. The rest may hold anything. */
    void upperProduct(Panels a, Panels b, Matrix c);

    /** Lays runs of 16 floats, which are {@code stride} apart, end to end. */
    void gatherLines(float[] from, int fromAt, int stride, float[] into, int intoAt, int count);

    /** Writes the transpose of a block of finite numbers, whose rows are the given strides apart. */
    void transpose(
            float[] from, int fromAt, int fromStride, float[] into, int intoAt, int intoStride, int rows, int columns);

    /** y += scale · x. */
    void addScaled(float scale, float[] x, int xAt, float[] y, int yAt, int length);

    /** Adds the first rows of a matrix to y, which is as long as a padded row. */
    void addRows(Matrix matrix, int count, float[] y, int yAt);

    /**
     * Adds rows of a matrix to several rows of another. The row {@code firstTarget + i} gets the row {@code first + b} for
     * each bit b of {@code masks[i]}, in rising order and from the column {@code column} on.
     */
    void addMaskedRows(Matrix matrix, int first, long[] masks, int count, Matrix into, int firstTarget, int column);

    /** into = a · x + b · y, from {@code from} to {@code to} in all three; {@code into} may be x or y. */
    void combine(float a, float[] x, float b, float[] y, float[] into, int from, int to);

    float dot(float[] x, int xAt, float[] y, int yAt, int length);

    float max(float[] x, int at, int length);

    /** into = scale · exp(x - shift), for x no greater than shift; returns the sum before scaling. */
    float exp(float[] x, int at, float shift, float scale, float[] into, int intoAt, int length);

    /** Applies the leaky ReLU in place. */
    void activate(float[] x, int from, int to);

    /** Multiplies a gradient by the leaky ReLU's slope at the given activations. */
    void activateBackward(float[] activations, float[] gradient, int from, int to);

    /** Updates the moments and weights, and sets the gradient to zero. */
    void adam(AdamStep step, float[] weights, float[] gradient, float[] mean, float[] square, int from, int to);
}
