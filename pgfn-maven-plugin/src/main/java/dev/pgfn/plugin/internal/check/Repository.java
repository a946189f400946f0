package dev.pgfn.plugin.internal.check;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.race.Command;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;

/** The git repository that a folder lies in. It is only ever read. */
public record Repository(Path top, Path folder) {
    /** A commit, and when it was made; {@code id} ends in +dirty for a checkout with changes. */
    public record Commit(String id, String date) {}

    public static Repository around(Path folder) throws InterruptedException {
        String up = Command.in(folder, "git", "rev-parse", "--show-cdup")
                .output(folder + " is not in a git repository, which this needs.");
        return new Repository(folder.resolve(up).normalize(), folder);
    }

    public String resolve(String ref) throws InterruptedException {
        Command.Ending ending = Command.in(
                        top, "git", "rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .run();
        if (!ending.succeeded()) {
            throw new InputException("git knows no commit " + Names.quote(ref)
                    + ". Check its name; in CI, fetch it first, as fetch-depth: 0 does.");
        }
        return ending.output().lines().reduce("", (earlier, last) -> last);
    }

    /** The checkout's commit. Changes to {@code ignored}, such as the history file, do not make it dirty. */
    public Commit head(Path ignored) throws InterruptedException {
        String[] fields =
                git(top, "log", "-1", "--no-show-signature", "--format=%H %ct").split(" ");
        boolean dirty = Stream.of(git(top, "diff", "--name-only", "-z", "HEAD").split("\0"))
                .anyMatch(file -> !file.isEmpty() && !top.resolve(file).equals(ignored));
        return new Commit(
                fields[0] + (dirty ? "+dirty" : ""),
                Instant.ofEpochSecond(Long.parseLong(fields[1])).toString());
    }

    /**
     * Makes a worktree of a commit, and returns this folder's place in it. It is a clone that borrows the objects, since
     * git worktree would leave a record in the user's repository if the build were killed.
     */
    Path checkOut(String commit, Path target) throws InterruptedException {
        git(top, "clone", "--quiet", "--shared", "--no-checkout", top.toString(), target.toString());
        // A shallow source cannot lend its objects, and its clone has only the branches.
        git(
                target,
                "fetch",
                "--quiet",
                "--update-shallow",
                "--upload-pack=git -c uploadpack.allowAnySHA1InWant=true upload-pack",
                "origin",
                commit);
        git(target, "checkout", "--quiet", "--detach", commit);
        return target.resolve(top.relativize(folder));
    }

    /** Copies the files as they are now, committed or not, and returns this folder's place in the copy. */
    Path copyCheckout(Path target) throws InterruptedException {
        for (String name : git(top, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .split("\0")) {
            try {
                if (Files.isRegularFile(top.resolve(name))) {
                    Files.createDirectories(requireNonNull(target.resolve(name).getParent()));
                    Files.copy(top.resolve(name), target.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                }
            } catch (IOException e) {
                throw AtomicFiles.cannotWrite(target.resolve(name), e);
            }
        }
        return target.resolve(top.relativize(folder));
    }

    private static String git(Path in, String... arguments) throws InterruptedException {
        return new Command(Stream.concat(Stream.of("git"), Stream.of(arguments)).toList(), in, Map.of())
                .output("git " + arguments[0] + " failed:");
    }
}
