package example;

import ai.djl.nn.Activation;
import ai.djl.nn.Block;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.core.Linear;
import dev.pgfn.core.network.BlockProvider;
import dev.pgfn.core.network.NetworkSpec;

/** One hidden layer of tanh units, for the DJL engines. */
public final class TanhNetwork implements BlockProvider {
    @Override
    public String name() {
        return "tanh";
    }

    @Override
    public Block create(NetworkSpec spec) {
        return new SequentialBlock()
                .add(Linear.builder().setUnits(spec.width()).build())
                .add(Activation.tanhBlock())
                .add(Linear.builder().setUnits(spec.outputs()).build());
    }
}
