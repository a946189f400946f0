package dev.pgfn.core.internal.djl;

import ai.djl.pytorch.jni.JniUtils;

/** PyTorch's thread count, in a class of its own because its jar may be absent. */
final class PytorchThreads {
    private PytorchThreads() {}

    /** Returns the count that PyTorch then reports. */
    static int set(int threads) {
        JniUtils.setNumThreads(threads);
        return JniUtils.getNumThreads();
    }
}
