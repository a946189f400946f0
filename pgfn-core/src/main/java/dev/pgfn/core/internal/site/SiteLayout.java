package dev.pgfn.core.internal.site;

import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.task.FrontierTask;
import dev.pgfn.core.task.SequenceTask;
import dev.pgfn.core.task.Task;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Where everything of a task's site network lies. A place is a site's number in the order. A site holds a slot from when the first of its
 * neighbours is about to be set until it is set itself, and the slots are the network's inputs.
 */
public final class SiteLayout {
    /** The limit of the frontier, which a torus of 128 rows reaches. */
    public static final int WIDEST = 256;

    private static final Map<Task, SiteLayout> KNOWN = Collections.synchronizedMap(new WeakHashMap<>());

    final SiteGraph graph;
    final SiteOrder order;
    final int sites;
    final int colours;
    /** How many inputs come before the slots: one for each colour that a field may favour, and one at least. */
    final int biases;
    /** By site. */
    final int[] places;

    final int[] slots;
    final int[] opensAt;
    /** By place, one more than the highest slot that is held. */
    final int[] slotCounts;

    private SiteLayout(SiteGraph graph) {
        this.graph = graph;
        order = SiteOrder.of(graph.neighbours, graph.parts);
        sites = graph.parts.length;
        colours = graph.colours;
        biases = colours > 2 && !graph.hasFields.isEmpty() ? colours : 1;
        places = new int[sites];
        slots = new int[sites];
        opensAt = new int[sites];
        slotCounts = new int[sites + 1];
        Arrays.fill(slots, -1);
        BitSet held = new BitSet();
        for (int place = 0; place < sites; place++) {
            int site = order.sites()[place];
            places[site] = place;
            for (int other : ArrayUtils.insert(0, graph.neighbours[site], site)) {
                if (slots[other] < 0) {
                    slots[other] = held.nextClearBit(0);
                    opensAt[other] = place;
                    held.set(slots[other]);
                }
            }
            slotCounts[place] = held.length();
            held.clear(slots[site]);
        }
    }

    /** For a sequence task that has a frontier. It is worked out once for each task. */
    public static SiteLayout of(Task task) {
        return KNOWN.computeIfAbsent(
                task,
                unseen -> new SiteLayout(new SiteGraph(
                        ((FrontierTask) task).interactions(), task.horizon(), ((SequenceTask) task).alphabet())));
    }

    public int[] sites() {
        return order.sites();
    }

    public int widestFrontier() {
        return order.widest();
    }

    public double firstTemperature() {
        return graph.firstTemperature();
    }

    /** How many inputs each site's weights have room for. */
    public int inputs() {
        return Matrix.roundUp(biases + Arrays.stream(slotCounts).max().orElseThrow(), Matrix.LINE);
    }
}
