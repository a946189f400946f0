package dev.pgfn.core.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The shared network's kernels on the Vector API. A vector holds one number of several actions, so no sum crosses lanes. */
final class VectorActionKernels implements ActionKernels {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int UNITS = 8;
    // So many actions at a time that their descriptions and deltas stay in the first-level cache.
    private static final int CHUNK = 256;

    private final float[] deltas = new float[UNITS * CHUNK];
    private final int[] places = new int[CHUNK / LANES];
    private final int[] inputs = new int[CHUNK / LANES];

    @Override
    public void forward(Weights net, float[] x, int count, float[] outputs) {
        for (int from = 0; from < count; from += CHUNK) {
            int to = Math.min(count, from + CHUNK);
            linearPath(net.linear(), x, from, to, outputs);
            for (int unit = 0; unit < net.first().columns; unit += UNITS) {
                addUnits(net, unit, x, from, to, outputs);
            }
        }
    }

    private static void linearPath(Matrix linear, float[] x, int from, int to, float[] outputs) {
        for (int action = from; action < to; action += LANES) {
            int at = ActionKernels.at(action, linear.columns);
            FloatVector sum = FloatVector.zero(SPECIES);
            for (int f = 0; f < linear.columns; f++) {
                sum = FloatVector.fromArray(SPECIES, x, at + f * BLOCK)
                        .fma(FloatVector.broadcast(SPECIES, linear.data[linear.at(0) + f]), sum);
            }
            sum.intoArray(outputs, action);
        }
    }

    private static void addUnits(Weights net, int unit, float[] x, int from, int to, float[] outputs) {
        Matrix weights = net.first();
        float[] first = weights.data;
        float[] biases = net.biases().data;
        float[] last = net.last().data;
        int bias = net.biases().at(0) + unit;
        int size = weights.rows;
        int stride = weights.stride;
        for (int action = from; action < to; action += LANES) {
            FloatVector h0 = FloatVector.broadcast(SPECIES, biases[bias]);
            FloatVector h1 = FloatVector.broadcast(SPECIES, biases[bias + 1]);
            FloatVector h2 = FloatVector.broadcast(SPECIES, biases[bias + 2]);
            FloatVector h3 = FloatVector.broadcast(SPECIES, biases[bias + 3]);
            FloatVector h4 = FloatVector.broadcast(SPECIES, biases[bias + 4]);
            FloatVector h5 = FloatVector.broadcast(SPECIES, biases[bias + 5]);
            FloatVector h6 = FloatVector.broadcast(SPECIES, biases[bias + 6]);
            FloatVector h7 = FloatVector.broadcast(SPECIES, biases[bias + 7]);
            for (int i = ActionKernels.at(action, size), end = i + size * BLOCK, w = weights.at(0) + unit;
                    i < end;
                    i += BLOCK, w += stride) {
                FloatVector input = FloatVector.fromArray(SPECIES, x, i);
                h0 = input.fma(FloatVector.broadcast(SPECIES, first[w]), h0);
                h1 = input.fma(FloatVector.broadcast(SPECIES, first[w + 1]), h1);
                h2 = input.fma(FloatVector.broadcast(SPECIES, first[w + 2]), h2);
                h3 = input.fma(FloatVector.broadcast(SPECIES, first[w + 3]), h3);
                h4 = input.fma(FloatVector.broadcast(SPECIES, first[w + 4]), h4);
                h5 = input.fma(FloatVector.broadcast(SPECIES, first[w + 5]), h5);
                h6 = input.fma(FloatVector.broadcast(SPECIES, first[w + 6]), h6);
                h7 = input.fma(FloatVector.broadcast(SPECIES, first[w + 7]), h7);
            }
            FloatVector sum = FloatVector.fromArray(SPECIES, outputs, action);
            sum = h0.blend(h0.mul(Kernels.LEAK), h0.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias]), sum);
            sum = h1.blend(h1.mul(Kernels.LEAK), h1.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 1]), sum);
            sum = h2.blend(h2.mul(Kernels.LEAK), h2.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 2]), sum);
            sum = h3.blend(h3.mul(Kernels.LEAK), h3.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 3]), sum);
            sum = h4.blend(h4.mul(Kernels.LEAK), h4.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 4]), sum);
            sum = h5.blend(h5.mul(Kernels.LEAK), h5.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 5]), sum);
            sum = h6.blend(h6.mul(Kernels.LEAK), h6.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 6]), sum);
            sum = h7.blend(h7.mul(Kernels.LEAK), h7.lt(0)).fma(FloatVector.broadcast(SPECIES, last[bias + 7]), sum);
            sum.intoArray(outputs, action);
        }
    }

    @Override
    public void backward(Weights net, float[] x, int count, float[] gradients, float negligible, float[] sums) {
        int size = net.first().rows;
        for (int action = 0; action < count; ) {
            int vectors = 0;
            for (; action < count && vectors < places.length; action += LANES) {
                places[vectors] = action;
                inputs[vectors] = ActionKernels.at(action, size);
                vectors += matters(gradients, action, negligible) ? 1 : 0;
            }
            addLinearGradient(size, x, gradients, vectors, sums);
            for (int unit = 0; unit < net.first().columns; unit += UNITS) {
                activate(net, unit, x, vectors);
                for (int own = 0; own < UNITS; own++) {
                    toDeltas(
                            net.last().data[net.last().at(0) + unit + own],
                            own,
                            gradients,
                            vectors,
                            sums,
                            ActionKernels.sumsOf(unit + own, size) + size * BLOCK);
                }
                addWeightGradient(size, unit, x, vectors, sums);
            }
        }
    }

    private static boolean matters(float[] gradients, int at, float negligible) {
        return FloatVector.fromArray(SPECIES, gradients, at)
                .abs()
                .compare(VectorOperators.GT, negligible)
                .anyTrue();
    }

    private void addLinearGradient(int size, float[] x, float[] gradients, int vectors, float[] sums) {
        for (int f = 0; f < size; f++) {
            FloatVector sum = FloatVector.fromArray(SPECIES, sums, f * BLOCK);
            for (int v = 0; v < vectors; v++) {
                sum = FloatVector.fromArray(SPECIES, x, inputs[v] + f * BLOCK)
                        .fma(FloatVector.fromArray(SPECIES, gradients, places[v]), sum);
            }
            sum.intoArray(sums, f * BLOCK);
        }
    }

    /** Works the units' inputs out again, which is cheaper than keeping them from the forward pass. */
    private void activate(Weights net, int unit, float[] x, int vectors) {
        Matrix weights = net.first();
        float[] first = weights.data;
        float[] biases = net.biases().data;
        int bias = net.biases().at(0) + unit;
        int size = weights.rows;
        int stride = weights.stride;
        for (int v = 0; v < vectors; v++) {
            FloatVector h0 = FloatVector.broadcast(SPECIES, biases[bias]);
            FloatVector h1 = FloatVector.broadcast(SPECIES, biases[bias + 1]);
            FloatVector h2 = FloatVector.broadcast(SPECIES, biases[bias + 2]);
            FloatVector h3 = FloatVector.broadcast(SPECIES, biases[bias + 3]);
            FloatVector h4 = FloatVector.broadcast(SPECIES, biases[bias + 4]);
            FloatVector h5 = FloatVector.broadcast(SPECIES, biases[bias + 5]);
            FloatVector h6 = FloatVector.broadcast(SPECIES, biases[bias + 6]);
            FloatVector h7 = FloatVector.broadcast(SPECIES, biases[bias + 7]);
            for (int i = inputs[v], end = i + size * BLOCK, w = weights.at(0) + unit;
                    i < end;
                    i += BLOCK, w += stride) {
                FloatVector input = FloatVector.fromArray(SPECIES, x, i);
                h0 = input.fma(FloatVector.broadcast(SPECIES, first[w]), h0);
                h1 = input.fma(FloatVector.broadcast(SPECIES, first[w + 1]), h1);
                h2 = input.fma(FloatVector.broadcast(SPECIES, first[w + 2]), h2);
                h3 = input.fma(FloatVector.broadcast(SPECIES, first[w + 3]), h3);
                h4 = input.fma(FloatVector.broadcast(SPECIES, first[w + 4]), h4);
                h5 = input.fma(FloatVector.broadcast(SPECIES, first[w + 5]), h5);
                h6 = input.fma(FloatVector.broadcast(SPECIES, first[w + 6]), h6);
                h7 = input.fma(FloatVector.broadcast(SPECIES, first[w + 7]), h7);
            }
            h0.intoArray(deltas, v * UNITS * LANES);
            h1.intoArray(deltas, (v * UNITS + 1) * LANES);
            h2.intoArray(deltas, (v * UNITS + 2) * LANES);
            h3.intoArray(deltas, (v * UNITS + 3) * LANES);
            h4.intoArray(deltas, (v * UNITS + 4) * LANES);
            h5.intoArray(deltas, (v * UNITS + 5) * LANES);
            h6.intoArray(deltas, (v * UNITS + 6) * LANES);
            h7.intoArray(deltas, (v * UNITS + 7) * LANES);
        }
    }

    /** Turns one unit's inputs into its deltas, and adds the gradients of its bias and of its output weight. */
    private void toDeltas(float outputWeight, int own, float[] gradients, int vectors, float[] sums, int at) {
        FloatVector ofBias = FloatVector.fromArray(SPECIES, sums, at);
        FloatVector ofOutput = FloatVector.fromArray(SPECIES, sums, at + BLOCK);
        for (int v = 0; v < vectors; v++) {
            FloatVector input = FloatVector.fromArray(SPECIES, deltas, (v * UNITS + own) * LANES);
            FloatVector gradient = FloatVector.fromArray(SPECIES, gradients, places[v]);
            FloatVector sloped = gradient.blend(gradient.mul(Kernels.LEAK), input.lt(0));
            FloatVector delta = sloped.mul(outputWeight);
            ofOutput = sloped.fma(input, ofOutput);
            ofBias = ofBias.add(delta);
            delta.intoArray(deltas, (v * UNITS + own) * LANES);
        }
        ofBias.intoArray(sums, at);
        ofOutput.intoArray(sums, at + BLOCK);
    }

    private void addWeightGradient(int size, int unit, float[] x, int vectors, float[] sums) {
        int step = (size + 2) * BLOCK;
        for (int f = 0; f < size; f++) {
            FloatVector s0 = FloatVector.zero(SPECIES);
            FloatVector s1 = FloatVector.zero(SPECIES);
            FloatVector s2 = FloatVector.zero(SPECIES);
            FloatVector s3 = FloatVector.zero(SPECIES);
            FloatVector s4 = FloatVector.zero(SPECIES);
            FloatVector s5 = FloatVector.zero(SPECIES);
            FloatVector s6 = FloatVector.zero(SPECIES);
            FloatVector s7 = FloatVector.zero(SPECIES);
            for (int v = 0, d = 0; v < vectors; v++, d += UNITS * LANES) {
                FloatVector input = FloatVector.fromArray(SPECIES, x, inputs[v] + f * BLOCK);
                s0 = input.fma(FloatVector.fromArray(SPECIES, deltas, d), s0);
                s1 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + LANES), s1);
                s2 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 2 * LANES), s2);
                s3 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 3 * LANES), s3);
                s4 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 4 * LANES), s4);
                s5 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 5 * LANES), s5);
                s6 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 6 * LANES), s6);
                s7 = input.fma(FloatVector.fromArray(SPECIES, deltas, d + 7 * LANES), s7);
            }
            int at = ActionKernels.sumsOf(unit, size) + f * BLOCK;
            s0.add(FloatVector.fromArray(SPECIES, sums, at)).intoArray(sums, at);
            s1.add(FloatVector.fromArray(SPECIES, sums, at + step)).intoArray(sums, at + step);
            s2.add(FloatVector.fromArray(SPECIES, sums, at + 2 * step)).intoArray(sums, at + 2 * step);
            s3.add(FloatVector.fromArray(SPECIES, sums, at + 3 * step)).intoArray(sums, at + 3 * step);
            s4.add(FloatVector.fromArray(SPECIES, sums, at + 4 * step)).intoArray(sums, at + 4 * step);
            s5.add(FloatVector.fromArray(SPECIES, sums, at + 5 * step)).intoArray(sums, at + 5 * step);
            s6.add(FloatVector.fromArray(SPECIES, sums, at + 6 * step)).intoArray(sums, at + 6 * step);
            s7.add(FloatVector.fromArray(SPECIES, sums, at + 7 * step)).intoArray(sums, at + 7 * step);
        }
    }
}
