package dev.pgfn.benchmarks.internal.race;

import dev.pgfn.core.Extension;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Digest;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A digest of the code that a run executes, the same whether that lies in a jar or in a folder. */
public final class CodeVersion {
    private static final String EXTENSIONS = "META-INF/services/" + Extension.class.getName();
    private static final Pattern NOT_CODE = Pattern.compile("META-INF/(?!services/).*|dev/pgfn/benchmarks/.*\\.yaml");

    private CodeVersion() {}

    /** Covers those of our entries that offer tasks or methods, and all of the user's. */
    public static String of(List<Path> ours, List<Path> users) {
        Map<String, Long> checksums = new TreeMap<>();
        for (Path entry : Stream.concat(users.stream(), ours.stream())
                .filter(Files::exists)
                .toList()) {
            try {
                Map<String, Long> inside = Files.isDirectory(entry) ? ofFolder(entry) : ofJar(entry);
                if (users.contains(entry) || inside.containsKey(EXTENSIONS)) {
                    inside.forEach(checksums::putIfAbsent);
                }
            } catch (IOException e) {
                throw AtomicFiles.cannotRead(entry, e);
            }
        }
        Digest digest = new Digest();
        checksums.forEach((name, checksum) -> {
            if (!NOT_CODE.matcher(name).matches() && !name.equals(EXTENSIONS)) {
                digest.add(name).add(checksum);
            }
        });
        return digest.hex();
    }

    private static Map<String, Long> ofJar(Path jar) throws IOException {
        if (!jar.toString().endsWith(".jar")) {
            return Map.of();
        }
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .filter(entry -> !entry.isDirectory())
                    .collect(Collectors.toMap(ZipEntry::getName, ZipEntry::getCrc, (first, second) -> first));
        }
    }

    private static Map<String, Long> ofFolder(Path folder) throws IOException {
        Map<String, Long> checksums = new HashMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                CRC32 checksum = new CRC32();
                checksum.update(Files.readAllBytes(file));
                checksums.put(folder.relativize(file).toString().replace(File.separatorChar, '/'), checksum.getValue());
            }
        }
        return checksums;
    }
}
