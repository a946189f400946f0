package dev.pgfn.benchmarks.internal.result;

import dev.pgfn.core.internal.Digest;
import java.util.List;

/** All that decides a reference. A stored one is reused while this is unchanged. */
public record ReferenceSpec(Configuration task, String dataDigest, String codeVersion, Effort effort) {
    /**
     * What a suite asks of a reference.
     *
     * @param way one of {@link #WAYS}
     * @param limitSeconds how long an estimate may take
     */
    public record Effort(String way, double limitSeconds) {
        public static final String AUTO = "auto";
        public static final String ESTIMATED = "estimated";
        public static final String NONE = "none";
        public static final List<String> WAYS = List.of(AUTO, ESTIMATED, NONE);
        public static final Effort DEFAULT = new Effort(AUTO, 40);

        void addTo(Digest digest) {
            digest.add(way).add(new double[] {limitSeconds});
        }
    }

    /** The stem of its file. Stored plans find their references by it, so it must never change. */
    public String id() {
        Digest digest = new Digest().add(dataDigest).add(codeVersion);
        task.addTo(digest);
        effort.addTo(digest);
        return RunSpec.slug(task.type()) + "_" + digest.hex();
    }
}
