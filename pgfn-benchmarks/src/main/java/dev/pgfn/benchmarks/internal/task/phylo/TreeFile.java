package dev.pgfn.benchmarks.internal.task.phylo;

import dev.pgfn.benchmarks.internal.task.phylo.alignment.Tokens;
import dev.pgfn.benchmarks.internal.text.TextFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the trees in a Newick file of any layout or in a NEXUS file, and writes each as one line with no comments. */
final class TreeFile {
    private static final String PUNCTUATION = "(),:;";

    private final TextFile file;
    private final Tokens tokens;
    private final Map<String, String> translation = new HashMap<>();
    private final List<TextFile.Line> trees = new ArrayList<>();

    private TreeFile(TextFile file, boolean nexus) {
        this.file = file;
        tokens = new Tokens(file.text(), nexus ? PUNCTUATION + "=" : PUNCTUATION, file::error);
    }

    static List<TextFile.Line> trees(TextFile file) {
        boolean nexus =
                Pattern.compile("(?im)^[ \\t]*+#NEXUS").matcher(file.text()).find();
        TreeFile reader = new TreeFile(file, nexus);
        if (nexus) {
            reader.readNexus();
        } else {
            // A title, or PHYLIP's count of trees, may come first.
            reader.skipUntil("(");
            while (reader.tokens.peek().isPresent()) {
                reader.readTree();
            }
        }
        if (reader.trees.isEmpty()) {
            throw file.error(
                    1, "there is no tree here. Write trees in Newick, as in ((a,b),c,d); or in a NEXUS TREES block.");
        }
        return reader.trees;
    }

    private boolean before(String... marks) {
        return tokens.peek()
                .filter(token -> Stream.of(marks).noneMatch(token::is))
                .isPresent();
    }

    private void skipUntil(String... marks) {
        while (before(marks)) {
            tokens.next("a tree");
        }
    }

    private void readNexus() {
        skipUntil("#NEXUS");
        tokens.skip("#NEXUS");
        while (tokens.peek().isPresent()) {
            Tokens.Token command = tokens.next("a command");
            if (command.is("tree") || command.is("utree")) {
                skipUntil("=", ";");
                if (!tokens.skip("=")) {
                    throw file.error(command.line(), "a tree's name is followed by = and the tree. Add them.");
                }
                readTree();
            } else if (!command.is(";")) {
                // Trees may number the taxa as TAXLABELS lists them, unless TRANSLATE gives other numbers.
                for (int number = 1; command.is("taxlabels") && before(";"); number++) {
                    translation.put("" + number, tokens.next("a taxon").text());
                }
                if (command.is("translate")) {
                    readTranslation();
                }
                skipUntil(";");
                tokens.skip(";");
            }
        }
    }

    private void readTranslation() {
        translation.clear();
        while (before(";")) {
            String key = tokens.next("a taxon's number").text();
            StringJoiner name = new StringJoiner(" ");
            while (before(",", ";")) {
                name.add(tokens.next("a taxon").text());
            }
            translation.put(key, name.toString());
            tokens.skip(",");
        }
    }

    /** A tree goes on until its brackets close, and then to its semicolon or to the next tree. */
    private void readTree() {
        int line = tokens.peek().map(Tokens.Token::line).orElse(1);
        StringJoiner text = new StringJoiner(" ");
        int depth = 0;
        boolean closed = false;
        boolean atLeaf = false;
        while (before(";") && (!closed || before("("))) {
            Tokens.Token token = tokens.next("a tree");
            boolean mark = !token.quoted() && token.text().length() == 1 && PUNCTUATION.contains(token.text());
            text.add(
                    mark
                            ? token.text()
                            : Newick.quote(
                                    atLeaf ? translation.getOrDefault(token.text(), token.text()) : token.text()));
            atLeaf = token.is("(") || token.is(",");
            depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
            closed = depth == 0 && (closed || token.is(")"));
        }
        tokens.skip(";");
        if (text.length() > 0) {
            trees.add(new TextFile.Line(line, text.toString()));
        }
    }
}
