package dev.pgfn.benchmarks.internal.task.phylo.alignment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pgfn.benchmarks.internal.Fixtures;
import dev.pgfn.benchmarks.internal.task.phylo.PhyloTask;
import dev.pgfn.benchmarks.internal.text.TextFile;
import dev.pgfn.core.settings.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
    private static final String FASTA =
            ">Homo sap\nACGTAC\nGT-N\n>Pan\nACGTTCGT-R\n>Gorilla\nAGGTACGTAA\n>Pongo\nTCGTACG?AA\n";
    private static final String STRICT_INTERLEAVED =
            " 4 10\nHomo sap  ACGTA\nPan       ACGTT\nGorilla   AGGTA\nPongo     TCGTA\n\nCGT-N\nCGT-R\nCGTAA\nCG?AA\n";
    private static final String NEXUS = """
            #nexus
            [a [nested] comment; with 'quotes]
            BEGIN TAXA; DIMENSIONS NTAX=4; END;
            BEGIN CHARACTERS; DIMENSIONS NCHAR = 10;
            FORMAT DATATYPE=DNA SYMBOLS="A C G T" MATCHCHAR=~ GAP=: MISSING=0 INTERLEAVE;
            MATRIX
            'Homo sap' ACG[3]TA
            Pan ~~~~T
            Gorilla ~G~ ~~
            Pongo T~~~~

            Homo_sap CGT:N
            Pan ~~~~{A G}
            Gorilla ~~~AA
            Pongo ~~0AA;
            END;
            BEGIN TREES; TREE t = (a,b); END;
            """;

    private static final String CLUSTAL = """
    CLUSTAL O(1.2.4) multiple sequence alignment

    Homo_sap  ACGTAC 6
    Pan       ACGTTC 6
    Gorilla   AGGTAC 6
    Pongo     TCGTAC 6
                ** *

    Homo_sap  GT-N 9
    Pan       GT-R 9
    Gorilla   GTAA 10
    Pongo     G?AA 10
    """;
    private static final String MEGA = """
    #mega
    !Title Four apes;
    !Format
       DataType=Nucleotide Identical=. Missing=? Indel=~;
    #Homo_sap_{hominins} ACG TAC [6]
    #Pan ... .T.
    #Gorilla .G. ...
    #Pongo T.. ...
    !Domain=second;
    #Homo_sap GT~N
    #Pan ...R "a remark"
    #Gorilla ..AA
    #Pongo .?AA
    """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
    exset * doubtful = 1-3 10                     | 4 5 6 7 8 9     | 4 | 4 of its 10 sites were excluded
    charset third = 3 - .\\3; EXSET *x = third 1  | 2 4 5 7 8 10    | 4 | sites were excluded
    exset* v (vector) = 11111 00001               | 6 7 8 9         | 4 | sites were excluded
    exclude 1-8; include 2, 4                     | 2 4 9 10        | 4 | sites were excluded
    exclude 1; include 1-2 / only                 | 1 2             | 4 | sites were excluded
    exset ends = 2-9; assume exset=ends           | 1 10            | 4 | sites were excluded
    exclude 3-. ; exclude uninf                   | 1 2             | 4 | 'exclude' on line 19 was not applied
    exclude 2-10; wtset * w = 2: 1-3, 1: 4-10     | 1               | 4 | 'wtset' on line 19 was not applied
    exclude 2-10; ctype ord: all                  | 1               | 4 | 'ctype' on line 19 was not applied
    """)
    void whatANexusFileAsksForIsAppliedOrNamed(String commands, String sites, int taxa, String note) {
        Alignment alignment = read(NEXUS + "begin paup;\n" + commands + ";\nend;");
        byte[] whole = read(FASTA).sites()[1];
        assertThat(alignment.taxa()).hasSize(taxa);
        assertThat(alignment.sites()[1])
                .containsExactly(Stream.of(sites.split(" "))
                        .mapToInt(site -> whole[Integer.parseInt(site) - 1])
                        .toArray());
        assertThat(alignment.notes()).anyMatch(line -> line.contains(note));
    }

    @Test
    void deletedTaxaAndTheGapModeAreAppliedUnlessTheTaskSetsGaps() {
        TextFile file = Fixtures.text(
                "#NEXUS\nbegin data; dimensions ntax=6 nchar=2; options gapmode=missing; matrix\nu1 A-\nv1 AC\nw1 CC\nx1 GC\ny1 GT\nz1 TT;end; begin paup; taxset far = V1 6; delete far; end;");
        assertThat(Alignment.read(file).taxa()).containsExactly("u1", "w1", "x1", "y1");
        assertThat(Alignment.read(file).sites()[0]).containsExactly(1, Alignment.ANY_BASE);
        assertThat(Alignment.read(file, true).sites()[0]).containsExactly(1, Alignment.GAP);
    }

    private static Alignment read(String text) {
        return Alignment.read(Fixtures.text(text));
    }

    @Test
    void codesAreSetsOfStates() {
        assertThat(read(FASTA).taxa()).containsExactly("Homo sap", "Pan", "Gorilla", "Pongo");
        assertThat(read(FASTA).sites()[1]).containsExactly(1, 2, 4, 8, 8, 2, 4, 8, 16, 5);
        assertThat(read(">a\nMRWSYKVHDBN\n>b\nAAAAAAAAAAA\n>c\nAAAAAAAAAAA\n>d\nAAAAAAAAAAA")
                        .sites()[0])
                .containsExactly(3, 5, 9, 6, 10, 12, 7, 11, 13, 14, 15);
    }

    static Stream<String> spellings() {
        return Stream.of(
                "\uFEFF" + FASTA.replace("\n", "  \r\n\r\n"),
                FASTA.replace("ACGT", "acgu"),
                "My alignment\n" + FASTA,
                STRICT_INTERLEAVED,
                NEXUS,
                NEXUS.replace("\n", "\r\n"),
                NEXUS.replace("=DNA", "=Mixed(DNA:1-4, rna : 5-10)"),
                NEXUS
                        + "BEGIN ASSUMPTIONS; EXSET * UNTITLED = ; EXSET spare = 1-4; END; begin mrbayes; exclude 1-5; delete Pan; include all; restore 2; end;",
                CLUSTAL,
                MEGA,
                MEGA.replace("!Title Four apes;", "TITLE: Four apes"),
                "4 10\nHomo_sap ACGTACGT-N\nPan ....T....R\nGorilla   AGGTA CGTAA\nPongo\tTCGTACG?AA\n",
                "4 10\nHomo_sap\nACGTAC\nGT-N\nPan\nACGTTC\nGT-R\nGorilla\nAGGTAC\nGTAA\nPongo\nTCGTAC\nG?AA\n",
                "4 10\nHomo sap  ACGTA\nCGT-N\nPan       ACGTT\nCGT-R\nGorilla   AGGTA\nCGTAA\nPongo     TCGTA\nCG?AA\n",
                "4 10 I\nHomo_sap ACGTA\nPan ACGTT\nGorilla AGGTA\nPongo TCGTA\nHomo_sap CGT-N\nPan CGT-R\nGorilla CGTAA\nPongo CG?AA\n",
                "#NEXUS\nbegin data; dimensions ntax=4 nchar=10; format datatype=rna; matrix\nHomo_sap\nACGUA\nCGU-N\nPan ACGUUCGU-(AG)\nGorilla AGGUACGUAA\nPongo UCGUACG?AA\n;end;");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameMatrix(String text) {
        assertThat(read(text).digest()).isEqualTo(read(FASTA).digest());
    }

    @Test
    void gzipIsRecognisedByContent() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(NEXUS.getBytes(UTF_8));
        }
        assertThat(Alignment.read(TextFile.decode("file", packed.toByteArray(), Optional.empty()))
                        .digest())
                .isEqualTo(read(FASTA).digest());
        assertThatThrownBy(() -> TextFile.decode("file", Arrays.copyOf(packed.toByteArray(), 60), Optional.empty()))
                .hasMessageContaining("cut short");
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(FASTA.replace("GT-N", "GT"), "line 1: 'Homo sap' has 8 sites, but others have 10"),
                arguments(
                        FASTA.replace("Pongo", "Pan"),
                        "line 8: the taxon name 'Pan' is repeated; it is also on line 4"),
                arguments(
                        FASTA.replace("AGGT", "MPEL"),
                        "line 7: 'P' in 'Gorilla' is no DNA or RNA code: this looks like a protein"),
                arguments(FASTA.replace("AGGT", "A..T"), "line 7: '.' in 'Gorilla' may be a gap"),
                arguments(FASTA.replace("AGGT", "A**T"), "line 7: '*' in 'Gorilla' is no DNA or RNA code. Write -"),
                arguments(
                        NEXUS.replace("=DNA", "=mixed(dna:1-4,standard:5-10)"), "line 5: the data type is 'standard'"),
                arguments(NEXUS + "begin assumptions; exset * x = 4-11; end;", "line 18: the sites of this EXSET"),
                arguments(NEXUS + "begin paup; delete Pan; end;", "line 18: after this command fewer than 4 taxa"),
                arguments(">a\nAC\n>b\nAC\n", "line 3: there are too few taxa: 2"),
                arguments("ACGTACGTACGT\n" + FASTA, "line 1: this sequence has no name"),
                arguments("a,b\n1,2", "line 1: this is not FASTA"),
                arguments("4 4\nw1 ACGT\nx1 ACGT\ny1 ACG\nz1 ACGT\n", "line 4: 'y1' has 3 sites"),
                arguments("4 4\nw1 ACGT\nx1 ACGT\nw1 ACGT\nz1 ACGT\n", "line 4: the taxon name 'w1' is repeated"),
                arguments(
                        "5 4\nw1 ACGT\nx1 ACGT\ny1 ACGT\nz1 ACGT\n",
                        "line 1: the header promises 5 taxa, but the file has 4"),
                arguments("4 4\nw1 ACGT\nx1 ACGT\ny1 ACGT\nz1 ACGT\nv1 ACGT\n", "line 6: the file goes on after"),
                arguments(
                        STRICT_INTERLEAVED.replace("CG?AA\n", ""),
                        "line 5: 'Pongo' has 5 sites, but the header promises 10"),
                arguments(
                        NEXUS.substring(0, NEXUS.indexOf("Gorilla ~~~AA")),
                        "line 14: the text ends before the ; that ends the matrix"),
                arguments(NEXUS.replace("=DNA", "=protein"), "line 5: the data type is 'protein'"),
                arguments(NEXUS.replace("Pongo T", "Pan T"), "line 10: the taxon name 'Pan' is repeated"),
                arguments(NEXUS.replace("Pongo ~", "Pango ~"), "line 15: 'Pango' is one taxon more"),
                arguments(NEXUS.replace("INTERLEAVE", "TRANSPOSE"), "line 5: 'TRANSPOSE' is not supported"),
                arguments(NEXUS.replace("'quotes]", ""), "line 2: a comment opens"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("file, " + message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                FASTA,
                STRICT_INTERLEAVED,
                NEXUS,
                CLUSTAL,
                MEGA,
                NEXUS + "begin paup; charset c = 1-.\\3; exset * e = c 2; include 4/only; end;"
            })
    void everyMutantIsReadOrRefused(String good) {
        Fixtures.fuzz(good, file -> new PhyloTask(Alignment.read(file), false, 1));
    }

    @Test
    void tenTimesTheSitesAllocateAboutTenTimesTheMemory() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] bytes = IntStream.of(100, 100, 1000)
                .mapToLong(lines -> {
                    String text = "4 " + 60 * (lines + 1) + "\n"
                            + Stream.of("w1 ", "x1 ", "y1 ", "z1 ")
                                    .map(name -> name + "ACG".repeat(20) + "\n")
                                    .collect(Collectors.joining())
                            + ("CGT".repeat(20) + "\n").repeat(4 * lines);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    read(text);
                    return threads.getCurrentThreadAllocatedBytes() - before;
                })
                .toArray();
        assertThat(bytes[2]).isLessThan(12 * bytes[1]);
    }

    @ParameterizedTest
    @CsvSource({
        "dendropy_rna.fasta,15,256",
        "biopython_reference_dna.phy,6,13",
        "biopython_reference_dna2.phy,6,39",
        "biopython_horses.phy,10,40",
        "biopython_test_Nexus_input.nex,9,48",
        "mrbayes_primates.nex,12,898"
    })
    void publishedFilesHaveTheirShapes(String file, int taxa, int sites) {
        assertThat(published(file).sites()).hasDimensions(taxa, sites);
    }

    @Test
    void onePublishedMatrixInThreeFormatsHasOneDigest() {
        assertThat(Stream.of("fasta", "interleaved.nexus", "relaxed.phylip")
                        .map(format -> published("dendropy_dna." + format).digest())
                        .distinct())
                .hasSize(1);
        assertThatThrownBy(() -> published("biopython_interlaced2.phy"))
                .hasMessageContaining("line 2")
                .hasMessageContaining("protein");
    }

    private static Alignment published(String file) {
        return Alignment.read(
                TextFile.read(Fixtures.publishedData().resolve("alignments").resolve(file)));
    }
}
