package dev.pgfn.core;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pgfn.core.method.LogPartition;
import dev.pgfn.core.method.Method;
import dev.pgfn.core.method.MethodType;
import dev.pgfn.core.method.Sampler;
import dev.pgfn.core.method.Trajectories;
import dev.pgfn.core.settings.InputException;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MethodCheckTest {
    /** Trajectory balance plus a penalty on log p_F, with its derivative as the test says. */
    private static MethodType balance(DoubleBinaryOperator derivative, boolean trainsLogZ, double penalty) {
        return MethodType.of("mine", "", training -> new Method() {
            private final Trajectories batch = new Trajectories(training, training.newPolicy(), training.batchSize());
            private final LogPartition logZ = training.newLogPartition();

            @Override
            public void step() {
                batch.rollOut(0);
                double loss = 0;
                for (int i = 0; i < batch.size(); i++) {
                    double residual = logZ.value() + batch.residual(i);
                    loss += (residual * residual + penalty * batch.logRatio(i) * batch.logRatio(i)) / batch.size();
                    batch.addGradient(i, derivative.applyAsDouble(residual, batch.logRatio(i)) / batch.size());
                    logZ.addGradient(trainsLogZ ? 2 * residual / batch.size() : 0);
                }
                training.descend(loss, batch.policy(), logZ);
            }

            @Override
            public Sampler snapshot() {
                return batch.policy().snapshot();
            }
        });
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments(
                        balance((residual, logRatio) -> -2 * residual, true, 0),
                        "gradient of network 1",
                        "sign is flipped"),
                arguments(
                        balance((residual, logRatio) -> residual, true, 0),
                        "gradient of network 1",
                        "0.500 times the true gradient"),
                arguments(
                        balance((residual, logRatio) -> 2 * residual, true, 0.3),
                        "gradient of network 1",
                        "a term of the gradient is missing"),
                arguments(
                        balance((residual, logRatio) -> 2 * residual, false, 0),
                        "gradient of log Z 1",
                        "gets no gradient"),
                arguments(
                        balance((residual, logRatio) -> 2 * residual + 10 * logRatio, true, 5),
                        "gradients fit its loss",
                        "total variation"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultIsNamed(MethodType type, String where, String what) {
        assertThatThrownBy(() -> MethodCheck.verify(type))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(where, what);
    }

    @Test
    void aSoundMethodPasses() {
        assertThatCode(() -> MethodCheck.verify(balance((residual, logRatio) -> 2 * residual, true, 0)))
                .doesNotThrowAnyException();
    }
}
