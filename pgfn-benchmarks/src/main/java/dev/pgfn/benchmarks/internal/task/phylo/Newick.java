package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.task.phylo.alignment.Alignment;
import dev.pgfn.benchmarks.internal.task.phylo.alignment.Tokens;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** A tree as Newick writes it. Branch lengths, inner labels and comments are read and dropped. */
public record Newick(String name, List<Newick> children) {
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\s()\\[\\]':;,\"]");

    public static Newick parse(String text) {
        Tokens tokens = new Tokens(text, "(),:;", (line, message) -> new InputException(message));
        Newick tree = subtree(tokens, 0);
        tokens.skip(";");
        tokens.peek().ifPresent(surplus -> {
            throw new InputException("the tree ends before " + Names.quote(surplus.text()) + ". Check its brackets.");
        });
        return tree;
    }

    private static Newick subtree(Tokens tokens, int depth) {
        if (depth > Alignment.MAX_TAXA) {
            throw new InputException(
                    "the tree is nested deeper than the limit of " + Alignment.MAX_TAXA + ". Check its brackets.");
        }
        List<Newick> children = new ArrayList<>();
        if (tokens.skip("(")) {
            do {
                children.add(subtree(tokens, depth + 1));
            } while (tokens.skip(","));
            Tokens.Token closing = tokens.next("a closing bracket");
            if (!closing.is(")")) {
                throw new InputException(
                        "a closing bracket is missing before " + Names.quote(closing.text()) + ". Add it.");
            }
        }
        String label = label(tokens);
        if (tokens.skip(":")) {
            label(tokens);
        }
        if (children.isEmpty() && label.isEmpty()) {
            throw new InputException("a leaf of the tree has no name. Check its commas and brackets.");
        }
        return children.size() == 1 ? children.get(0) : new Newick(children.isEmpty() ? label : "", children);
    }

    /** Words in a row are one name, since some programs do not quote its spaces. */
    private static String label(Tokens tokens) {
        StringJoiner words = new StringJoiner(" ");
        while (tokens.peek()
                .filter(token -> token.quoted() || !"(),:;".contains(token.text()))
                .isPresent()) {
            words.add(tokens.next("a name").text());
        }
        return words.toString();
    }

    static String quote(String name) {
        return NEEDS_QUOTES.matcher(name).find() ? "'" + name.replace("'", "''") + "'" : name;
    }
}
