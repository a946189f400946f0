package dev.pgfn.core.internal.djl;

import static java.util.Objects.requireNonNull;

import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.Block;
import ai.djl.util.Utils;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.internal.NativeLibraries;
import dev.pgfn.core.internal.mlp.FirstWeights;
import dev.pgfn.core.network.BlockProvider;
import dev.pgfn.core.network.Engine;
import dev.pgfn.core.network.Network;
import dev.pgfn.core.network.NetworkSpec;
import dev.pgfn.core.settings.InputException;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.function.Function;

/** An engine on DJL, on its first GPU if it finds one. It must be opened through {@code Engines}, which sets it offline. */
public final class DjlEngine implements Engine {
    private final String name;
    private final NDManager manager;
    private final int threads;

    private DjlEngine(String name, NDManager manager, int threads) {
        this.name = name;
        this.manager = manager;
        this.threads = threads;
    }

    public static Engine open(String name, int threads) {
        if (!Utils.isOfflineMode()) {
            throw new InputException(
                    "The environment variable DJL_OFFLINE turns DJL's offline mode off, and pgfn runs DJL only offline. Unset it.");
        }
        boolean pytorch = name.equals("pytorch");
        try {
            if (!pytorch) {
                MxnetThreads.prepare(threads);
            }
            ai.djl.engine.Engine djl = ai.djl.engine.Engine.getEngine(pytorch ? "PyTorch" : "MXNet");
            int inUse = pytorch ? PytorchThreads.set(threads) : MxnetThreads.set(threads);
            if (inUse != threads) {
                throw new InputException("The engine " + name + " was asked for " + threads + " thread(s), but uses "
                        + inUse + ". Set 'threads' to that, or use another engine.");
            }
            return new DjlEngine(name, djl.newBaseManager(djl.defaultDevice()), inUse);
        } catch (EngineException | IllegalArgumentException | IllegalStateException | LinkageError e) {
            throw NativeLibraries.current().unavailable(name, "its native library did not load (" + rootCause(e) + ")");
        }
    }

    private static String rootCause(Throwable thrown) {
        return thrown.getCause() == null ? String.valueOf(thrown.getMessage()) : rootCause(thrown.getCause());
    }

    @Override
    public Network create(NetworkSpec spec) {
        Network network = new DjlNetwork(manager, block(spec), spec);
        if (spec.architecture().equals(NetworkSpec.MLP)) {
            network.load(FirstWeights.of(spec));
        }
        return network;
    }

    private static Block block(NetworkSpec spec) {
        Map<String, Function<NetworkSpec, Block>> known =
                new TreeMap<>(Map.of(NetworkSpec.MLP, Architectures::mlp, "transformer", Architectures::transformer));
        ServiceLoader.load(BlockProvider.class).forEach(provider -> {
            if (known.put(provider.name(), provider::create) != null) {
                throw new InputException("Two networks are named '" + provider.name() + "'. Rename that of "
                        + provider.getClass().getName() + ".");
            }
        });
        return requireNonNull(known.get(Names.resolve("network", spec.architecture(), known.keySet())))
                .apply(spec);
    }

    @Override
    public String description() {
        return name + " " + manager.getEngine().getVersion() + " through DJL on "
                + manager.getDevice().getDeviceType() + ", threads: " + threads;
    }

    @Override
    public void close() {
        manager.close();
    }
}
