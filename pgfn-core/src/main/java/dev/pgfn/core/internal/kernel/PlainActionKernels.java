package dev.pgfn.core.internal.kernel;

/** The shared network's kernels in plain Java: the fallback, and the reference for tests. */
public final class PlainActionKernels implements ActionKernels {
    private static float input(Weights net, int unit, float[] x, int at) {
        float sum = net.biases().data[net.biases().at(0) + unit];
        for (int f = 0; f < net.first().rows; f++) {
            sum += x[at + f * BLOCK] * net.first().data[net.first().at(f) + unit];
        }
        return sum;
    }

    @Override
    public void forward(Weights net, float[] x, int count, float[] outputs) {
        int size = net.first().rows;
        for (int action = 0; action < count; action++) {
            int at = ActionKernels.at(action, size);
            float sum = 0;
            for (int f = 0; f < size; f++) {
                sum += x[at + f * BLOCK] * net.linear().data[net.linear().at(0) + f];
            }
            for (int unit = 0; unit < net.first().columns; unit++) {
                float input = input(net, unit, x, at);
                sum += Math.max(input, Kernels.LEAK * input)
                        * net.last().data[net.last().at(0) + unit];
            }
            outputs[action] = sum;
        }
    }

    @Override
    public void backward(Weights net, float[] x, int count, float[] gradients, float negligible, float[] sums) {
        int size = net.first().rows;
        for (int action = 0; action < count; action++) {
            int at = ActionKernels.at(action, size);
            for (int f = 0; f < size; f++) {
                sums[f * BLOCK] += gradients[action] * x[at + f * BLOCK];
            }
            for (int unit = 0; unit < net.first().columns; unit++) {
                float input = input(net, unit, x, at);
                float sloped = gradients[action] * (input < 0 ? Kernels.LEAK : 1);
                float delta = sloped * net.last().data[net.last().at(0) + unit];
                int own = ActionKernels.sumsOf(unit, size);
                for (int f = 0; f < size; f++) {
                    sums[own + f * BLOCK] += delta * x[at + f * BLOCK];
                }
                sums[own + size * BLOCK] += delta;
                sums[own + (size + 1) * BLOCK] += sloped * input;
            }
        }
    }
}
