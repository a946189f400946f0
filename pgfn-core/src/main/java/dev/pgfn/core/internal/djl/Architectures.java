package dev.pgfn.core.internal.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import ai.djl.nn.Block;
import ai.djl.nn.Blocks;
import ai.djl.nn.ParallelBlock;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import ai.djl.nn.transformer.ScaledDotProductAttentionBlock;
import dev.pgfn.core.network.NetworkSpec;
import java.math.BigInteger;
import java.util.List;

/** The built-in networks as DJL blocks. */
final class Architectures {
    private static final int MOST_TOKENS = 16;
    private static final int MOST_HEADS = 4;

    private Architectures() {}

    static Block mlp(NetworkSpec spec) {
        SequentialBlock mlp = new SequentialBlock();
        for (int layer = 0; layer < spec.layers(); layer++) {
            mlp.add(linear(spec.width())).add(new LeakyRelu());
        }
        return mlp.add(head(spec));
    }

    /**
     * A pre-norm encoder. The inputs are cut into at most 16 consecutive runs; each is embedded as a token by weights of
     * its own, which also tell the tokens' places apart, and the tokens' mean is the last hidden layer.
     */
    static Block transformer(NetworkSpec spec) {
        int width = spec.width();
        SequentialBlock encoder = new SequentialBlock().add(new TokenEmbedding(spec.inputs(), MOST_TOKENS, width));
        for (int layer = 0; layer < spec.layers(); layer++) {
            encoder.add(residual(new SequentialBlock()
                    .add(norm())
                    .add(ScaledDotProductAttentionBlock.builder()
                            .setEmbeddingSize(width)
                            .setHeadCount(BigInteger.valueOf(width)
                                    .gcd(BigInteger.valueOf(MOST_HEADS))
                                    .intValue())
                            .optAttentionProbsDropoutProb(0)
                            .build())));
            encoder.add(residual(new SequentialBlock()
                    .add(norm())
                    .add(linear(2 * width))
                    .add(Activation.reluBlock())
                    .add(linear(width))));
        }
        return encoder.add(norm())
                .addSingleton(tokens -> tokens.mean(new int[] {1}))
                .add(head(spec));
    }

    private static Block linear(int units) {
        return Linear.builder().setUnits(units).build();
    }

    private static Block norm() {
        return LayerNorm.builder().axis(2).build();
    }

    private static Block residual(Block branch) {
        return new ParallelBlock(
                both -> new NDList(only(both.get(0)).add(only(both.get(1)))), List.of(branch, Blocks.identityBlock()));
    }

    /** Gives the outputs, and then the hidden layer that they came from. */
    private static Block head(NetworkSpec spec) {
        return new ParallelBlock(
                both -> new NDList(only(both.get(0)), only(both.get(1))),
                List.of(linear(spec.outputs()), Blocks.identityBlock()));
    }

    private static NDArray only(NDList list) {
        return list.singletonOrThrow();
    }
}
