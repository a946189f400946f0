package dev.pgfn.core.internal.mlp;

import dev.pgfn.core.network.Batch;
import dev.pgfn.core.task.Bits;
import java.util.Arrays;

/** The different inputs in a batch, numbered in order of appearance. Rollouts start alike, and each input is computed once. */
final class DistinctRows {
    private final Batch batch;
    private final int[] numbers;
    private final int[] firstRows;
    // Open addressing; an entry is a number plus 1.
    private final int[] table;
    private int count;

    DistinctRows(Batch batch) {
        this.batch = batch;
        numbers = new int[batch.capacity()];
        firstRows = new int[batch.capacity()];
        table = new int[4 * Integer.highestOneBit(Math.max(1, batch.capacity()))];
    }

    /** To be called when the batch has changed. */
    void find() {
        Arrays.fill(table, 0);
        count = 0;
        for (int row = 0; row < batch.rows(); row++) {
            Bits features = batch.features(row);
            int slot = features.hashCode() & (table.length - 1);
            while (table[slot] != 0 && !features(table[slot] - 1).equals(features)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                firstRows[count] = row;
                table[slot] = ++count;
            }
            numbers[row] = table[slot] - 1;
        }
    }

    Batch batch() {
        return batch;
    }

    int count() {
        return count;
    }

    Bits features(int number) {
        return batch.features(firstRows[number]);
    }

    int numberOf(int row) {
        return numbers[row];
    }
}
