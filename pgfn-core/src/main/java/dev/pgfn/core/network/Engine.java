package dev.pgfn.core.network;

/** Makes networks, and owns the threads and native memory that they use until it is closed. */
public interface Engine extends AutoCloseable {
    Network create(NetworkSpec spec);

    /** What does the arithmetic and on how many threads, for a result's record. */
    String description();

    @Override
    void close();
}
