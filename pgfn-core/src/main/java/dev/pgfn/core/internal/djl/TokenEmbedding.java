package dev.pgfn.core.internal.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Parameter;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;

/** Turns (rows, inputs) into (rows, tokens, width): a token is its place's vector plus those of its inputs that are on. */
final class TokenEmbedding extends AbstractBlock {
    private final int tokens;
    private final int run;
    private final int padding;
    private final int width;
    private final Parameter inputVectors;
    private final Parameter placeVectors;

    TokenEmbedding(int inputs, int mostTokens, int width) {
        this.width = width;
        run = (inputs + mostTokens - 1) / mostTokens;
        tokens = (inputs + run - 1) / run;
        padding = tokens * run - inputs;
        inputVectors = addParameter(weights("inputs", tokens * run));
        placeVectors = addParameter(weights("places", tokens));
    }

    private Parameter weights(String name, int columns) {
        return Parameter.builder()
                .setName(name)
                .setType(Parameter.Type.WEIGHT)
                .optShape(new Shape(width, columns))
                .build();
    }

    @Override
    protected NDList forwardInternal(
            ParameterStore store, NDList inputs, boolean training, PairList<String, Object> unused) {
        NDArray input = inputs.singletonOrThrow();
        long rows = input.size(0);
        NDArray padded = padding == 0 ? input : input.concat(input.getManager().zeros(new Shape(rows, padding)), 1);
        NDArray byToken = padded.reshape(rows, tokens, run)
                .transpose(1, 0, 2)
                .matMul(store.getValue(inputVectors, input.getDevice(), training)
                        .transpose()
                        .reshape(tokens, run, width));
        return new NDList(byToken.transpose(1, 0, 2)
                .add(store.getValue(placeVectors, input.getDevice(), training).transpose()));
    }

    @Override
    public Shape[] getOutputShapes(Shape[] inputShapes) {
        return new Shape[] {new Shape(inputShapes[0].get(0), tokens, width)};
    }
}
