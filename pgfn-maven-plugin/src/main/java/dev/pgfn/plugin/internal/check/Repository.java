package dev.pgfn.plugin.internal.check;

import static java.util.Objects.requireNonNull;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.AtomicFiles;
import dev.pgfn.core.internal.Names;
import dev.pgfn.core.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The git repository that a folder lies in. Its files, index and refs are only ever read. */
public record Repository(Path top, Path folder) {
    /** A commit, and when it was made; {@code id} ends in +dirty for a checkout with changes. */
    public record Commit(String id, String date) {}

    public static Repository around(Path folder) throws InterruptedException {
        String up = Command.in(folder, "git", "rev-parse", "--show-cdup")
                .output(folder + " is not in a git repository, which this needs.");
        return new Repository(folder.resolve(up).normalize(), folder);
    }

    /** A branch that was never checked out, as main is not in a pull request's job, is taken from origin. */
    public String resolve(String ref) throws InterruptedException {
        for (String name : List.of(ref, "origin/" + ref)) {
            Optional<String> commit = find(top, name);
            if (commit.isPresent()) {
                return commit.get();
            }
        }
        throw new InputException("git knows no commit " + Names.quote(ref)
                + (git(top, "rev-parse", "--is-shallow-repository").equals("true")
                        ? ", and this clone has only the latest commits. Fetch it first, as fetch-depth: 0 does in GitHub Actions."
                        : ", here or under origin. Check its name with git branch --all, or fetch it first."));
    }

    private static Optional<String> find(Path in, String ref) throws InterruptedException {
        Command.Ending ending = Command.in(
                        in, "git", "rev-parse", "--verify", "--quiet", "--end-of-options", ref + "^{commit}")
                .run();
        return ending.succeeded() ? ending.output().lines().reduce((earlier, last) -> last) : Optional.empty();
    }

    /** Whether the checkout merges something into a descendant of this commit, as a pull request's checkout may. */
    boolean mergesIntoSomethingAfter(String commit) throws InterruptedException {
        return find(top, "HEAD^2").isPresent()
                && !find(top, "HEAD^1").equals(Optional.of(commit))
                && Command.in(top, "git", "merge-base", "--is-ancestor", commit, "HEAD^1")
                        .run()
                        .succeeded();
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

    /** Writes out a commit with its submodules, and returns this folder's place in it. */
    Path checkOut(String commit, Path target) throws InterruptedException {
        // A partial clone fetches a file's content only when git needs it, which counting its lines does.
        if (Command.in(top, "git", "config", "--get-regexp", "remote\\..*\\.promisor|extensions\\.partialclone")
                .run()
                .succeeded()) {
            git(top, "diff", "--shortstat", git(top, "hash-object", "-t", "tree", "--stdin"), commit);
        }
        borrow(target);
        git(target, "checkout", "--quiet", "--detach", commit);
        String absent = git(target, "ls-files", "--deleted");
        if (!absent.isEmpty()) {
            throw new InputException("This clone lacks the content of "
                    + absent.lines().findFirst().orElse("") + " at " + commit
                    + ". Fetch it, or clone without a filter.");
        }
        for (String entry : git(target, "ls-files", "--stage", "-z").split("\0")) {
            String path = entry.substring(entry.indexOf('\t') + 1);
            if (entry.startsWith("160000 ") && Files.exists(top.resolve(path).resolve(".git"))) {
                String wanted = entry.split(" ")[1];
                if (find(top.resolve(path), wanted).isEmpty()) {
                    throw new InputException("The submodule " + path + " lacks the commit " + wanted
                            + ", which the base needs. Run git fetch in it.");
                }
                new Repository(top.resolve(path), top.resolve(path)).checkOut(wanted, target.resolve(path));
            }
        }
        return target.resolve(top.relativize(folder));
    }

    /**
     * Makes a repository that borrows this one's objects and tags, since some builds ask git for their version. git worktree
     * would leave a record in the user's repository if the build were killed.
     */
    private void borrow(Path target) throws InterruptedException {
        git(
                top,
                "init",
                "--quiet",
                "--template=",
                "--object-format=" + git(top, "rev-parse", "--show-object-format"),
                target.toString());
        Path own = target.resolve(".git");
        AtomicFiles.write(
                own.resolve("objects/info/alternates"),
                top.resolve(git(top, "rev-parse", "--git-path", "objects")) + "\n");
        String tags = git(top, "for-each-ref", "--format=%(objectname) %(refname)", "refs/tags");
        if (!tags.isEmpty()) {
            AtomicFiles.write(own.resolve("packed-refs"), tags + "\n");
        }
        Path shallow = top.resolve(git(top, "rev-parse", "--git-path", "shallow"));
        if (Files.exists(shallow)) {
            AtomicFiles.write(own.resolve("shallow"), TextFile.read(shallow).text());
        }
    }

    /** Copies the files as they are now, committed or not, and returns this folder's place in the copy. */
    Path copyCheckout(Path target) throws InterruptedException {
        borrow(target);
        Optional<String> head = find(top, "HEAD");
        if (head.isPresent()) {
            git(target, "update-ref", "--no-deref", "HEAD", head.get());
            git(target, "read-tree", "HEAD");
        }
        for (String name : git(top, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
                .split("\0")) {
            try {
                if (Files.isRegularFile(top.resolve(name))) {
                    Files.createDirectories(requireNonNull(target.resolve(name).getParent()));
                    Files.copy(
                            top.resolve(name),
                            target.resolve(name),
                            StandardCopyOption.REPLACE_EXISTING,
                            StandardCopyOption.COPY_ATTRIBUTES);
                } else if (!name.isEmpty() && Files.exists(top.resolve(name).resolve(".git"))) {
                    new Repository(top.resolve(name), top.resolve(name)).copyCheckout(target.resolve(name));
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
