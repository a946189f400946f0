package dev.pgfn.core.internal.site;

import dev.pgfn.core.internal.LogSpace;
import dev.pgfn.core.internal.kernel.Matrix;
import dev.pgfn.core.internal.kernel.SiteKernels;
import dev.pgfn.core.task.Bits;
import dev.pgfn.core.task.State;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The fields on the frontier of a batch of states at one place, with the batch in the vector lanes. Where the next batch is the same one
 * site further on, as in a rollout, only that site's neighbours change. Columns go channel by channel, and a channel is a colour; a policy
 * of two colours needs only one, since its network is odd.
 */
final class SiteFields {
    // The one shared input of a flow, scaled so that a step of its weight moves a transition about as much as one of a
    // site's own.
    private static final float FLOW_INPUT_A_SITE = 0.25f;

    private final SiteLayout layout;
    private final SiteGraph graph;
    private final SiteKernels kernels;
    private final boolean ofFlow;
    private final int colours;
    private final int firstColour;
    private final int size;
    private final Bits seen;
    private final double[] ahead;

    // By slot and colour: the tempered field, and the log of the summed exponentials of the other colours' fields.
    private final float[][][] fields;
    private final float[][][] rests;
    private float[] inputs = {};
    private float[] transposed = {};
    private float[] line = {};
    private float[] baseline = {};
    private Bits[] known = {};
    private int[] taken = {};
    private double[] earned = {};

    private int place = -2;
    private int count;
    private int lanes;
    private double beta = Double.NaN;

    SiteFields(SiteLayout layout, boolean ofFlow, SiteKernels kernels) {
        this.layout = layout;
        this.kernels = kernels;
        this.ofFlow = ofFlow;
        graph = layout.graph;
        colours = layout.colours;
        firstColour = colours == 2 && !ofFlow ? 1 : 0;
        size = layout.inputs();
        seen = new Bits(layout.sites * colours);
        ahead = new double[ofFlow ? layout.sites + 1 : 0];
        fields = new float[size - layout.biases][][];
        rests = new float[fields.length][][];
    }

    int firstColour() {
        return firstColour;
    }

    /** With a row for each input. */
    float[] inputs() {
        return inputs;
    }

    /** Takes in the pass's states, and gives it what its way back will need. */
    void describe(State[] states, SitePass pass, double newBeta) {
        if (newBeta == beta && pass.place == place + 1 && pass.count == count && haveOneMoreSite(states, pass.rows)) {
            advance();
        } else {
            restart(states, pass, newBeta);
        }
        pass.reserve(lanes, (colours - firstColour) * lanes, size);
        System.arraycopy(transposed, 0, pass.transposed, 0, pass.columns * size);
        if (ofFlow) {
            Arrays.fill(pass.direct, FLOW_INPUT_A_SITE * (layout.sites - place));
        } else {
            describeSite(layout.sites()[place], pass);
        }
    }

    private boolean haveOneMoreSite(State[] states, int[] rows) {
        int site = layout.sites()[place];
        for (int lane = 0; lane < count; lane++) {
            states[rows[lane]].features(seen);
            int value = valueOf(site, seen);
            known[lane].set(site * colours + value);
            if (!known[lane].equals(seen)) {
                return false;
            }
            taken[lane] = value ^ graph.flips[site];
        }
        return true;
    }

    private int valueOf(int site, Bits features) {
        int value = features.get(site * colours + 1) ? 1 : 0;
        for (int other = 2; other < colours; other++) {
            value += features.get(site * colours + other) ? other : 0;
        }
        return value;
    }

    private void advance() {
        int site = layout.sites()[place++];
        int slot = layout.slots[site];
        for (int lane = 0; lane < count && ofFlow; lane++) {
            earned[lane] += fields[slot][taken[lane]][lane];
        }
        for (int i = 0; i < graph.neighbours[site].length; i++) {
            int other = graph.neighbours[site][i];
            if (layout.places[other] >= place) {
                float[][] own = fields[layout.slots[other]];
                float weight = (float) (beta * graph.weights[site][i]);
                for (int lane = 0; lane < count; lane++) {
                    own[taken[lane]][lane] += weight;
                }
                refresh(layout.slots[other]);
            }
        }
        Arrays.fill(line, 0);
        for (int channel = 0; channel < colours - firstColour; channel++) {
            setInput(layout.biases + slot, channel);
        }
        if (place < layout.sites) {
            int next = layout.sites()[place];
            if (layout.opensAt[next] == place) {
                open(next);
            }
            for (int other : graph.neighbours[next]) {
                if (layout.opensAt[other] == place) {
                    open(other);
                }
            }
            if (graph.parts[next] != graph.parts[site]) {
                setBiases();
            }
        }
    }

    private void restart(State[] states, SitePass pass, double newBeta) {
        if (newBeta != beta) {
            beta = newBeta;
            lookAhead();
        }
        place = pass.place;
        count = pass.count;
        lanes = Matrix.roundUp(count, Matrix.LINE);
        reserve();
        Arrays.fill(inputs, 0, size * (colours - firstColour) * lanes, 0);
        Arrays.fill(transposed, 0, size * (colours - firstColour) * lanes, 0);
        for (int lane = 0; lane < count; lane++) {
            states[pass.rows[lane]].features(known[lane]);
            earned[lane] = beta * graph.constant;
            for (int before = 0; before < place && ofFlow; before++) {
                int site = layout.sites()[before];
                earned[lane] +=
                        beta * fieldOn(site, valueOf(site, known[lane]) ^ graph.flips[site], before, known[lane]);
            }
        }
        for (int later = place; later < layout.sites; later++) {
            if (layout.opensAt[layout.sites()[later]] <= place) {
                open(layout.sites()[later]);
            }
        }
        if (place < layout.sites) {
            setBiases();
        }
    }

    private void reserve() {
        if (line.length < lanes) {
            Arrays.setAll(fields, slot -> new float[colours][lanes]);
            Arrays.setAll(rests, slot -> new float[colours][lanes]);
            inputs = new float[size * (colours - firstColour) * lanes];
            transposed = new float[inputs.length];
            line = new float[lanes];
            baseline = new float[lanes];
            known = Stream.generate(seen::copy).limit(lanes).toArray(Bits[]::new);
            taken = new int[lanes];
            earned = new double[lanes];
        }
    }

    /** Untempered, from the sites before a place. */
    private double fieldOn(int site, int colour, int before, Bits features) {
        double field = graph.fields[site][colour];
        for (int i = 0; i < graph.neighbours[site].length; i++) {
            int other = graph.neighbours[site][i];
            if (layout.places[other] < before && features.get(other * colours + (colour ^ graph.flips[other]))) {
                field += graph.weights[site][i];
            }
        }
        return field;
    }

    private void open(int site) {
        for (int colour = 0; colour < colours; colour++) {
            float[] own = fields[layout.slots[site]][colour];
            Arrays.fill(own, 0, lanes, (float) (beta * graph.fields[site][colour]));
            for (int lane = 0; lane < count && layout.opensAt[site] < place; lane++) {
                own[lane] = (float) (beta * fieldOn(site, colour, place, known[lane]));
            }
        }
        refresh(layout.slots[site]);
    }

    /** A slot's input is 2 (softmax - 1/q), which for two colours is the tanh of the field. */
    private void refresh(int slot) {
        float[][] own = fields[slot];
        float[][] rest = rests[slot];
        System.arraycopy(own[0], 0, rest[1], 0, lanes);
        System.arraycopy(own[colours - 1], 0, rest[0], 0, lanes);
        for (int colour = 2; colour < colours; colour++) {
            kernels.logAdd(rest[colour - 1], 0, own[colour - 1], rest[colour], lanes);
        }
        for (int colour = colours - 2; colour > 0; colour--) {
            kernels.logAdd(rest[colour], 0, rest[0], rest[colour], lanes);
            kernels.logAdd(own[colour], 0, rest[0], rest[0], lanes);
        }
        for (int colour = firstColour; colour < colours; colour++) {
            halve(own[colour], rest[colour], line, lanes);
            kernels.tanh(line, 0, lanes, 1 - 2f / colours);
            setInput(layout.biases + slot, colour - firstColour);
        }
    }

    private static void halve(float[] x, float[] y, float[] into, int length) {
        for (int i = 0; i < length; i++) {
            into[i] = 0.5f * (x[i] - y[i]);
        }
    }

    private void setInput(int input, int channel) {
        System.arraycopy(line, 0, inputs, (input * (colours - firstColour) + channel) * lanes, lanes);
        for (int lane = 0, at = channel * lanes * size + input; lane < lanes; lane++, at += size) {
            transposed[at] = line[lane];
        }
    }

    /** Where the target treats all colours alike, a policy must too, so a lone channel has none. */
    private void setBiases() {
        boolean on = ofFlow
                || (colours > 2 && layout.biases == 1)
                || graph.hasFields.get(graph.parts[layout.sites()[place]]);
        for (int bias = 0; bias < layout.biases; bias++) {
            for (int channel = 0; channel < colours - firstColour; channel++) {
                Arrays.fill(line, on && (layout.biases == 1 || bias == channel) ? 1 : 0);
                setInput(bias, channel);
            }
        }
    }

    /** Each colour's field against the first's, and the same for what belief propagation passes on from the blank neighbours. */
    private void describeSite(int site, SitePass pass) {
        float[][] own = fields[layout.slots[site]];
        Arrays.fill(pass.passed, 0);
        for (int colour = 1; colour < colours; colour++) {
            for (int lane = 0, at = (colour - firstColour) * lanes; lane < lanes; lane++) {
                pass.direct[at + lane] = own[colour][lane] - own[0][lane];
            }
        }
        Arrays.fill(pass.direct, 0, (1 - firstColour) * lanes, 0);
        for (int i = 0; i < graph.neighbours[site].length; i++) {
            int other = graph.neighbours[site][i];
            if (layout.places[other] > place) {
                int slot = layout.slots[other];
                float weight = (float) (beta * graph.weights[site][i]);
                kernels.logAdd(fields[slot][0], weight, rests[slot][0], baseline, lanes);
                for (int colour = 1; colour < colours; colour++) {
                    kernels.logAdd(fields[slot][colour], weight, rests[slot][colour], line, lanes);
                    for (int lane = 0, at = (colour - firstColour) * lanes; lane < lanes; lane++) {
                        pass.passed[at + lane] += line[lane] - baseline[lane];
                    }
                }
            }
        }
    }

    /** For each place, what the sites with no slot and the pairs of blank sites would add to log Z if each stood alone. */
    private void lookAhead() {
        Arrays.fill(ahead, 0);
        for (int site = 0; site < layout.sites && ofFlow; site++) {
            double alone = Double.NEGATIVE_INFINITY;
            for (double field : graph.fields[site]) {
                alone = LogSpace.add(alone, beta * field);
            }
            if (layout.opensAt[site] > 0) {
                ahead[layout.opensAt[site] - 1] += alone;
            }
            for (int i = 0; i < graph.neighbours[site].length; i++) {
                if (layout.places[graph.neighbours[site][i]] > layout.places[site]) {
                    ahead[layout.places[site]] +=
                            LogSpace.add(beta * graph.weights[site][i], Math.log(colours - 1.0)) - Math.log(colours);
                }
            }
        }
        for (int at = ahead.length - 2; at >= 0; at--) {
            ahead[at] += ahead[at + 1];
        }
    }

    /** Writes, by row, the estimate of the log flow on which a network builds: what is earned, and each blank site and pair on its own. */
    void estimateFlows(int[] rows, double[] into) {
        for (int lane = 0; lane < count; lane++) {
            into[rows[lane]] = earned[lane] + ahead[place];
        }
        Arrays.fill(baseline, 0);
        for (int later = place, found = 0; later < layout.sites && found < layout.slotCounts[place]; later++) {
            int site = layout.sites()[later];
            if (layout.opensAt[site] <= place) {
                found++;
                kernels.logAdd(fields[layout.slots[site]][0], 0, rests[layout.slots[site]][0], line, lanes);
                for (int lane = 0; lane < lanes; lane++) {
                    baseline[lane] += line[lane];
                }
            }
        }
        for (int lane = 0; lane < count; lane++) {
            into[rows[lane]] += baseline[lane];
        }
    }
}
