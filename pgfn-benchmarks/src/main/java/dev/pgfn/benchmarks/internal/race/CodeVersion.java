package dev.pgfn.benchmarks.internal.race;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pgfn.core.Extension;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Digests of the code that can change a run's numbers.
 *
 * @param ours for a run of built-in parts alone
 * @param withUsers for a run that uses a user's task, method or network
 */
public record CodeVersion(String ours, String withUsers) {
    private static final String EXTENSIONS = ClasspathEntry.SERVICES + Extension.class.getName();
    // A reader can change a run only through the data, which has a digest of its own.
    private static final Pattern BESIDE_RUNS = Pattern.compile(
            "dev/pgfn/benchmarks/(.*\\.yaml|internal/((slurm|jmh|suite|text|task/phylo/alignment)/.*"
                    + "|process/(?!Cores).*|race/(?!JvmFlags|WorkerJvm).*|task/\\w+/(\\w+Reader|\\w+File)[.$].*))|META-INF/.*");

    /** Of those of our entries that offer tasks or methods, and of the user's libraries, resources and reachable classes. */
    public static CodeVersion of(List<Path> ours, List<Path> users) {
        NavigableMap<String, Long> checksums = new TreeMap<>();
        ours.stream()
                .map(ClasspathEntry::of)
                .filter(entry -> entry.checksums().containsKey(EXTENSIONS))
                .forEach(entry -> entry.checksums().forEach(checksums::putIfAbsent));
        checksums.keySet().removeIf(BESIDE_RUNS.asMatchPredicate());
        String own = new ClasspathEntry(Path.of(""), checksums).digest();

        List<ClasspathEntry> entries = users.stream().map(ClasspathEntry::of).toList();
        Set<String> reached = reachable(entries.stream()
                .filter(entry -> Files.isDirectory(entry.path()))
                .toList());
        Digest digest = new Digest().add(own);
        for (ClasspathEntry entry : entries) {
            if (Files.isDirectory(entry.path())) {
                entry.checksums().keySet().removeIf(name -> name.endsWith(".class") && !reached.contains(name));
            }
            digest.add(entry.digest());
        }
        return new CodeVersion(own, digest.hex());
    }

    /** The classes that a service file names, and all that their class files name in turn, also in a string. */
    private static Set<String> reachable(List<ClasspathEntry> folders) {
        Map<String, Path> classes = new HashMap<>();
        Deque<Path> unread = new ArrayDeque<>();
        folders.forEach(folder -> folder.checksums().keySet().forEach(name -> {
            if (name.startsWith(ClasspathEntry.SERVICES)) {
                unread.add(folder.path().resolve(name));
            } else if (name.endsWith(".class")) {
                classes.putIfAbsent(name, folder.path().resolve(name));
            }
        }));
        Set<String> reached = new HashSet<>();
        while (!unread.isEmpty()) {
            String content = content(unread.remove());
            classes.forEach((name, file) -> {
                String spelling = new String(
                        name.substring(0, name.length() - ".class".length()).getBytes(UTF_8),
                        StandardCharsets.ISO_8859_1);
                if (!reached.contains(name)
                        && (content.contains(spelling) || content.contains(spelling.replace('/', '.')))) {
                    reached.add(name);
                    unread.add(file);
                }
            });
        }
        return reached;
    }

    private static String content(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw AtomicFiles.cannotRead(file, e);
        }
    }
}
