package dev.pgfn.core.task;

import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.Arrays;
import java.util.stream.Collectors;

/** The text form of subsets and sequences. */
final class NumberLists {
    private NumberLists() {}

    static String write(int[] numbers, String separator) {
        return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(separator));
    }

    static int[] read(String[] words, int count, int bound) {
        int[] numbers = new int[words.length];
        for (int i = 0; i < words.length; i++) {
            numbers[i] = words[i].matches("[0-9]{1,9}") ? Integer.parseInt(words[i]) : bound;
            if (numbers[i] >= bound) {
                throw new InputException(Names.quote(words[i]) + " is not a value. Use 0 to " + (bound - 1) + ".");
            }
        }
        if (words.length != count) {
            throw new InputException("the object has " + words.length + " values, but this task's have " + count + ".");
        }
        return numbers;
    }
}
