package dev.pgfn.core.internal.djl;

import ai.djl.mxnet.jna.LibUtils;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** MXNet's thread count, which lies partly in the environment and partly in the libraries under it. */
final class MxnetThreads {
    private MxnetThreads() {}

    /** Before MXNet loads. Its default scheduler works on threads of its own, which would escape the count. */
    static void prepare(int threads) {
        Map.of(
                        "MXNET_ENGINE_TYPE",
                        "NaiveEngine",
                        "OMP_NUM_THREADS",
                        "" + threads,
                        "OPENBLAS_NUM_THREADS",
                        "" + threads)
                .forEach((name, value) -> {
                    NativeLibrary c = NativeLibrary.getInstance(Platform.C_LIBRARY_NAME);
                    c.getFunction(Platform.isWindows() ? "_putenv_s" : "setenv")
                            .invokeInt(new Object[] {name, value, 1});
                });
    }

    /** Returns the larger of the counts that OpenMP and OpenBLAS then report, where the build shows them. */
    static int set(int threads) {

        NativeLibrary mxnet = NativeLibrary.getInstance(LibUtils.getLibName());
        call(mxnet, "MXSetNumOMPThreads", threads);
        call(mxnet, "openblas_set_num_threads", threads);
        return IntStream.concat(
                        call(mxnet, "omp_get_max_threads").stream(), call(mxnet, "openblas_get_num_threads").stream())
                .max()
                .orElse(threads);
    }

    private static OptionalInt call(NativeLibrary library, String function, Object... arguments) {
        try {
            return OptionalInt.of(library.getFunction(function).invokeInt(arguments));
        } catch (UnsatisfiedLinkError notInThisBuild) {
            return OptionalInt.empty();
        }
    }
}
