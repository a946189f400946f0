package dev.pgfn.plugin.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pgfn.benchmarks.internal.process.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepositoryTest {
    @TempDir
    Path scratch;

    private Path origin;

    private static String git(Path in, String arguments) throws InterruptedException {
        return Command.in(
                        in,
                        ("git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false -c protocol.file.allow=always "
                                        + arguments)
                                .split(" "))
                .output("");
    }

    private static void commit(Path in, String file, String text) throws Exception {
        Files.writeString(in.resolve(file), text);
        git(in, "add .");
        git(in, "commit -m change");
    }

    @BeforeEach
    void makeHistory() throws Exception {
        git(scratch, "init -b main origin");
        origin = scratch.resolve("origin");
        commit(origin, "code", "old");
        git(origin, "tag v1");
        git(origin, "checkout -b request");
        commit(origin, "code", "new");
    }

    @Test
    void aBranchOfOriginIsFoundAndACloneWithoutBlobsGivesEveryFileAndItsTags() throws Exception {
        git(origin, "config uploadpack.allowFilter true");
        git(scratch, "clone --filter=blob:none --no-local origin clone");
        Repository clone = Repository.around(scratch.resolve("clone"));
        Path base = clone.checkOut(clone.resolve("main"), scratch.resolve("base"));
        assertThat(base.resolve("code")).hasContent("old");
        assertThat(git(base, "describe --tags")).isEqualTo("v1");
        assertThat(git(clone.copyCheckout(scratch.resolve("head")), "describe --tags"))
                .startsWith("v1-1-");
    }

    @Test
    void aShallowCloneSaysWhatItLacks() throws Exception {
        git(scratch, "clone --depth=1 --no-local origin clone");
        Repository clone = Repository.around(scratch.resolve("clone"));
        assertThatThrownBy(() -> clone.resolve("main")).hasMessageContaining("fetch-depth: 0");
        assertThat(clone.checkOut(clone.resolve("HEAD"), scratch.resolve("base"))
                        .resolve("code"))
                .hasContent("new");
    }

    @Test
    void eachSideGetsItsOwnCommitOfASubmodule() throws Exception {
        git(scratch, "init library");
        commit(scratch.resolve("library"), "part", "first");
        git(origin, "submodule add ../library");
        git(origin, "commit -m library");
        commit(origin.resolve("library"), "part", "second");
        Repository repository = Repository.around(origin);
        assertThat(repository
                        .checkOut(repository.resolve("HEAD"), scratch.resolve("base"))
                        .resolve("library/part"))
                .hasContent("first");
        assertThat(repository.copyCheckout(scratch.resolve("head")).resolve("library/part"))
                .hasContent("second");
    }

    @Test
    void aMergeIntoANewerMainIsNoticed() throws Exception {
        git(origin, "checkout main");
        commit(origin, "other", "someone else's");
        git(origin, "merge -m merge request");
        Repository repository = Repository.around(origin);
        assertThat(repository.mergesIntoSomethingAfter(repository.resolve("v1")))
                .isTrue();
        assertThat(repository.mergesIntoSomethingAfter(repository.resolve("HEAD^1")))
                .isFalse();
    }
}
