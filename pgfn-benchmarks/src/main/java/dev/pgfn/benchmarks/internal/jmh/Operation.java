package dev.pgfn.benchmarks.internal.jmh;

import dev.pgfn.core.internal.registry.Registry;

/**
 * A benchmark that is set up and can be called without JMH.
 *
 * @param perCall how many operations one call is
 * @param cycle after how many calls the work repeats itself; a power of two
 */
record Operation(Runnable call, int perCall, int cycle) {
    static Operation of(BenchmarkPath cell) {
        return switch (cell.kind()) {
            case BenchmarkPath.STEP -> step(cell);
            case BenchmarkPath.KERNEL -> kernel(cell);
            case BenchmarkPath.REWARD -> reward(cell);
            default -> sampler(cell);
        };
    }

    private static Operation step(BenchmarkPath cell) {
        StepBenchmark benchmark = new StepBenchmark();
        benchmark.task = cell.get("task");
        benchmark.method = cell.get("method");
        benchmark.optimizer = cell.get("optimizer");
        benchmark.engine = cell.get("engine");
        benchmark.threads = cell.get("threads");
        benchmark.start();
        boolean wholeWindows = StepBenchmark.hasRareWork(Registry.load().method(benchmark.method));
        return new Operation(benchmark::step, 1, wholeWindows ? StepBenchmark.WINDOW : 1);
    }

    private static Operation kernel(BenchmarkPath cell) {
        KernelBenchmark benchmark = new KernelBenchmark();
        benchmark.rows = Integer.parseInt(cell.get("rows"));
        benchmark.kernels = cell.get("kernels");
        benchmark.start();
        Runnable call = switch (cell.get("")) {
            case "product" -> benchmark::product;
            case "softmax" -> benchmark::softmax;
            case "adam" -> benchmark::adam;
            default -> benchmark::muon;
        };
        return new Operation(call, 1, 1);
    }

    private static Operation reward(BenchmarkPath cell) {
        RewardBenchmark benchmark = new RewardBenchmark();
        benchmark.task = cell.get("task");
        benchmark.algorithm = cell.get("algorithm");
        benchmark.start();
        // A reward that went nowhere might not be computed.
        double[] sum = {0};
        return new Operation(() -> sum[0] += benchmark.reward(), 1, 1);
    }

    private static Operation sampler(BenchmarkPath cell) {
        SamplerBenchmark benchmark = new SamplerBenchmark();
        benchmark.task = cell.get("task");
        benchmark.start();
        return new Operation(
                cell.get("").equals("chain") ? benchmark::chain : benchmark::independent, SamplerBenchmark.BATCH, 1);
    }

    /** How long that many calls take. */
    double seconds(long calls) {
        long start = System.nanoTime();
        for (long i = 0; i < calls; i++) {
            call.run();
        }
        return (System.nanoTime() - start) / 1e9;
    }
}
