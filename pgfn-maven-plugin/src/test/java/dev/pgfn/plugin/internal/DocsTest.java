package dev.pgfn.plugin.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pgfn.benchmarks.internal.process.Command;
import dev.pgfn.benchmarks.internal.race.CodeVersion;
import dev.pgfn.benchmarks.internal.result.Plan;
import dev.pgfn.benchmarks.internal.suite.Overrides;
import dev.pgfn.benchmarks.internal.suite.SuiteReader;
import dev.pgfn.benchmarks.internal.suite.SuiteSource;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.internal.engine.Engines;
import dev.pgfn.core.internal.registry.Registry;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Observer;
import dev.pgfn.core.method.Training;
import dev.pgfn.core.settings.Setting;
import dev.pgfn.core.settings.Settings;
import dev.pgfn.core.task.TaskType;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Runs the docs' snippets, and holds the references to the code. */
class DocsTest {
    private static final Path ROOT = Path.of(System.getProperty("pgfn.test.root"));
    private static final Registry REGISTRY = Registry.load();

    private static String docs() throws IOException {
        StringBuilder text = new StringBuilder(Files.readString(ROOT.resolve("README.md")));
        try (Stream<Path> pages = Files.list(ROOT.resolve("docs"))) {
            for (Path page : pages.filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList()) {
                text.append(Files.readString(page));
            }
        }
        return text.toString();
    }

    private static String descriptor() throws IOException {
        return Files.readString(ROOT.resolve("pgfn-maven-plugin/target/classes/META-INF/maven/plugin.xml"));
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex, Pattern.DOTALL)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    static List<String> javaSnippets() throws IOException {
        return matches("```java\n(.*?)```", docs());
    }

    static List<String> yamlSnippets() throws IOException {
        return matches("```yaml\n(.*?)```", docs());
    }

    @ParameterizedTest
    @MethodSource("javaSnippets")
    void aJavaSnippetCompilesAndRuns(String snippet, @TempDir Path folder) throws Exception {
        Map<Boolean, String> imports = snippet.lines()
                .collect(Collectors.partitioningBy(line -> line.startsWith("import "), Collectors.joining("\n")));
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                imports.get(true) + "\nclass Snippet { public static void main(String[] arguments) {\n"
                        + imports.get(false) + "\n}}");
        String classpath = System.getProperty("java.class.path") + File.pathSeparator + folder;
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classpath, source.toString()))
                .isZero();
        Command.Ending ending = Command.in(
                        folder,
                        Command.currentJava(),
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        classpath,
                        "Snippet")
                .run();
        assertThat(ending.exitCode()).as(ending.output()).isZero();
    }

    @ParameterizedTest
    @MethodSource("yamlSnippets")
    void aSuiteSnippetTrainsAndAWorkflowSnippetParses(String snippet) {
        if (snippet.contains("runs-on:")) {
            assertThat(new Load(LoadSettings.builder().build()).loadFromString(snippet))
                    .isInstanceOf(Map.class);
            return;
        }
        if (snippet.contains("design.py")) {
            assertThat(ROOT.resolve("examples/python/design.yaml")).hasContent(snippet);
            return;
        }
        assumeFalse(snippet.contains("type: program"), "GoalsIT runs this one, beside its script");
        Path folder = ROOT.resolve("examples");
        Plan plan = SuiteReader.read(
                        new SuiteSource("snippet", new TextFile("snippet", snippet, List.of()), folder),
                        new Overrides(null, "1", null, null, null, Map.of()),
                        REGISTRY,
                        CodeVersion.NONE)
                .plan();
        assertThat(plan.runs()).isNotEmpty().allSatisfy(run -> {
            TaskType task = REGISTRY.task(run.task().type());
            MethodType type = REGISTRY.method(run.training().type());
            Method method = type.create(new Training(
                    task.create(Settings.restore(task.settings(), run.task().settings(), folder)),
                    Settings.of(type.settings(), run.training().settings()),
                    Engines.open("vector", 1),
                    1,
                    Observer.NONE));
            assertThatCode(method::step).doesNotThrowAnyException();
        });
    }

    private static String commands() throws IOException {
        return String.join("", matches("```sh\n(.*?)```", docs()));
    }

    /** The arguments that a shell gives Maven for the docs' commands, one a line. It finds no real program to run. */
    private static List<String> mavenArguments(Path folder, String... shell) throws Exception {
        Path script = Files.writeString(
                folder.resolve("script"),
                "PATH=/nowhere\ncd() { :; }\nmvn() { printf '%s\\n' \"$@\" >> arguments; }\n: > arguments\n"
                        + commands());
        assumeTrue(Command.onPath(shell[0]).isPresent(), shell[0] + " is not installed");
        Command.in(
                        folder,
                        Stream.concat(Stream.of(shell), Stream.of(script.toString()))
                                .toArray(String[]::new))
                .run();
        return Files.readAllLines(folder.resolve("arguments"));
    }

    @Test
    void aCommandGivesAGoalsFullNameSoThatItWorksInAnyFolder(@TempDir Path folder) throws Exception {
        String version = matches("<version>(.*?)</version>", descriptor()).get(0);
        assertThat(mavenArguments(folder, "bash"))
                .filteredOn(argument -> argument.matches("[^- ]\\S*:\\w+|:\\w+"))
                .isNotEmpty()
                .allSatisfy(goal -> assertThat(goal).startsWith("dev.pgfn:pgfn-maven-plugin:" + version + ":"));
    }

    @Test
    void theCommandsMeanTheSameInZshAsInBash(@TempDir Path folder) throws Exception {
        assertThat(commands().lines())
                .as("at its prompt, zsh takes a comment for arguments")
                .noneMatch(line -> line.matches("(.*\\s)?#.*"));
        assertThat(mavenArguments(folder, "zsh", "-f")).isNotEmpty().isEqualTo(mavenArguments(folder, "bash"));
    }

    @Test
    void everyTaskMethodAndSettingIsDocumented() throws IOException {
        List<String> names = Stream.concat(
                        REGISTRY.tasks().stream()
                                .flatMap(type -> Stream.concat(
                                        Stream.of(type.name()),
                                        type.settings().stream().map(Setting::name))),
                        REGISTRY.methods().stream()
                                .flatMap(type -> Stream.concat(
                                        Stream.of(type.name()),
                                        type.settings().stream().map(Setting::name))))
                .distinct()
                .toList();
        assertThat(Pattern.compile("`([\\w-]+)[`:]").matcher(docs()).results().map(match -> match.group(1)))
                .containsAll(names);
    }

    @Test
    void theDocsAndTheWorkflowNameExactlyTheGoalsAndPropertiesThatExist() throws IOException {
        String descriptor = descriptor();
        // The Python client's names start the same way.
        String text = docs().replaceAll("`pgfn\\.(py|serve|join|data\\.)", "")
                + Files.readString(ROOT.resolve(".github/workflows/ci.yml"));
        assertThat(matches("(?:-D|`)(pgfn\\.[a-zA-Z.]*[a-z])", text))
                .containsExactlyInAnyOrderElementsOf(matches("\\$\\{(pgfn\\.[\\w.]+)}", descriptor));
        assertThat(matches("(?:[ `]pgfn|\\{pgfn}|pgfn-maven-plugin:[^\\s:]+):([a-z]+)", text))
                .containsExactlyInAnyOrderElementsOf(matches("<goal>(\\w+)</goal>", descriptor));
    }
}
