package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.internal.kernel.KernelChoice;
import dev.pgfn.core.internal.kernel.KernelThreads;
import dev.pgfn.core.internal.kernel.Kernels;
import dev.pgfn.core.internal.shared.SharedNetwork;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.InputException;
import java.util.function.Supplier;

/** The default engine. It has the MLP and the shared network, and allocates nothing in a steady step. */
public final class VectorEngine implements Engine {
    private final KernelThreads threads;

    public VectorEngine(int threads) {
        this(threads, KernelChoice::best);
    }

    VectorEngine(int threads, Supplier<Kernels> kernels) {
        this.threads = new KernelThreads(threads, kernels);
    }

    @Override
    public Network create(NetworkSpec spec) {
        if (spec.architecture().equals(NetworkSpec.SHARED)) {
            return new SharedNetwork(spec, KernelChoice.best(), KernelChoice.bestForActions());
        }
        if (!spec.architecture().equals(NetworkSpec.MLP)) {
            throw new InputException(
                    "Engine vector has only the networks 'mlp' and 'shared', not '" + spec.architecture() + "'.");
        }
        Mlp network = new Mlp(threads, spec);
        network.load(FirstWeights.of(spec));
        return network;
    }

    @Override
    public String description() {
        return "vector, " + KernelChoice.description() + ", threads: " + threads.size();
    }

    @Override
    public void close() {
        threads.close();
    }
}
